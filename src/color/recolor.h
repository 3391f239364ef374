/* What `color` and `contrast` work from. None of it depends on the seed or the size, so every
 * window, frame and format of a picture gets the same colours. */
#ifndef CT_RECOLOR_H
#define CT_RECOLOR_H

#include "color/ramp.h"

/* The parameters of these names. */
struct ct_coloring {
    const struct ct_ramp *colors;
    struct ct_paint color, stroke;
    enum ct_interpolate interpolate;
    bool invert;
    struct ct_levels levels;
    double bias;
    int rise, fall; /* the share of pixels at a value v goes roughly as v^rise (1 - v)^fall */
};

/* `colors`, recoloured if there is a `color`. */
struct ct_ramp ct_recolor_ramp(const struct ct_coloring *coloring);
/* Another colour of a picture that has `color`, changed as its ramp is. */
uint32_t ct_recolor_one(const struct ct_coloring *coloring, uint32_t rgba);

/* The picture's middle colour: `color`, or else the mean of the ramp over the mode's usual values.
 * Its alpha is always that of the recoloured ramp. */
uint32_t ct_middle_color(const struct ct_coloring *coloring);

#endif
