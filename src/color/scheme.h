/* A hero's colours, worked out from the one or few that the user gave. */
#ifndef CT_SCHEME_H
#define CT_SCHEME_H

#include "color/ramp.h"

struct ct_scheme {
    /* Where the first and last stop lie in the colour's family, from dark at 0 to light at 1. */
    double from, to;
    /* Their OKLab lightness. Both are 0 where the stops keep that of the family. */
    double first, last;
};

/* The parameters of these names. */
struct ct_paints {
    struct ct_ramp colors;
    struct ct_paint stroke, background;
};

/* A preset's paints in the family of one colour. Positions and alphas stay. */
struct ct_paints ct_scheme_from_color(const struct ct_scheme *scheme, struct ct_paints preset,
                                      uint32_t rgba);
/* The same with these very colours, and a stroke and a background to match. */
struct ct_paints ct_scheme_from_colors(struct ct_paints preset, const struct ct_ramp *colors);
/* The colours, with equally many between each two, up to `most` in all. */
struct ct_ramp ct_scheme_filled(const struct ct_ramp *colors, size_t most);

#endif
