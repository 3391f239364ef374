/* A hero's colours, worked out from the one or few that the user gave. */
#ifndef CT_SCHEME_H
#define CT_SCHEME_H

#include "color/ramp.h"

struct ct_scheme {
    /* Where the first and last stop lie in a colour's family, from dark at 0 to light at 1. */
    double from, to;
    /* Their OKLab lightness. Both are 0 where the stops keep that of the family. */
    double first, last;
    double
        cool; /* degrees that the first stop's hue turns further, for a mesh gradient's variety */
    double least; /* the user's own `colors` become at least this light */
};

/* The parameters of these names. */
struct ct_paints {
    struct ct_ramp colors;
    struct ct_paint stroke, background;
};

/* A preset's paints in the family of one colour. Positions and alphas stay. */
struct ct_paints ct_scheme_from_color(const struct ct_scheme *scheme, struct ct_paints preset,
                                      uint32_t rgba);

/* Whether these are two or three opaque colours with no positions of their own. */
bool ct_scheme_takes(const struct ct_ramp *colors);
/* A preset's paints in such colours. */
struct ct_paints ct_scheme_from_colors(const struct ct_scheme *scheme, struct ct_paints preset,
                                       const struct ct_ramp *colors);
/* The paints, with a stroke and a background that match their `colors`. */
struct ct_paints ct_scheme_matched(struct ct_paints paints);
/* The paints, made ready for `legible` to darken or lighten them under text of this colour. */
struct ct_paints ct_scheme_under_text(struct ct_paints paints, uint32_t text);

#endif
