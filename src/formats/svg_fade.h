/* `fade` as an SVG gradient. */
#ifndef CT_SVG_FADE_H
#define CT_SVG_FADE_H

#include "formats/svg_path.h"
#include "points/course.h"

/* What fills a shape with that gradient; for ct_pen_named. */
#define CT_SVG_FADE_FILL " fill=\"url(#@f)\""

enum { CT_SVG_FADE_BYTES = 2560 /* the most that it takes */ };

/* Defines a gradient of one colour, whose opacity goes from `whole` where the picture is whole to
 * `gone` where it is gone. */
void ct_svg_fade(struct ct_pen *pen, const struct ct_fade *fade, uint32_t rgba, double whole,
                 double gone);

#endif
