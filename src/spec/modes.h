/* The modes. Each is one row here and one formula: in mode_value of kernels/distance_template.h,
 * or for `edge` and `cells` a kernel of kernels/border_template.h. `triangles` come from
 * shapes/triangles.c. `blend` has colours in place of values: see shade/blend.c. */
#ifndef CT_MODES_H
#define CT_MODES_H

#include "base/common.h"

struct ct_mode_traits {
    bool needs_second; /* its value uses the second-nearest point */
    bool has_bounds;   /* its values in a box can be bounded from the points near it */
    bool is_flat;      /* each shape has one random value */
    bool has_gaps;     /* it is 0 along the cells' borders */
    /* Makes octaves comparable: halving the cell size halves a distance and quarters an area. */
    int octave_scale;
    /* With random points, the share of pixels at t goes roughly as t^rise (1 - t)^fall. */
    int rise, fall;
};

/* `inverted` is never in a finished spec: it becomes `squared` and `invert`. */
/* clang-format off */
#define CT_MODE_ROWS(ROW)                                                                          \
    ROW(SQUARED,    "squared",    .octave_scale = 4, .rise = 0, .fall = 5, .has_bounds = true)     \
    ROW(INVERTED,   "inverted",   .octave_scale = 4, .rise = 0, .fall = 5, .has_bounds = true)     \
    ROW(DISTANCE,   "distance",   .octave_scale = 2, .rise = 1, .fall = 3, .has_bounds = true)     \
    ROW(DIFFERENCE, "difference", .octave_scale = 2, .rise = 0, .fall = 3, .needs_second = true,   \
        .has_gaps = true)                                                                          \
    ROW(PRODUCT,    "product",    .octave_scale = 4, .rise = 0, .fall = 3, .needs_second = true,   \
        .has_bounds = true)                                                                        \
    ROW(SECOND,     "second",     .octave_scale = 2, .rise = 2, .fall = 3, .needs_second = true)   \
    ROW(SUM,        "sum",        .octave_scale = 2, .rise = 1, .fall = 3, .needs_second = true,   \
        .has_bounds = true)                                                                        \
    ROW(RATIO,      "ratio",      .octave_scale = 1, .rise = 1, .fall = 0, .needs_second = true)   \
    ROW(EDGE,       "edge",       .octave_scale = 2, .rise = 0, .fall = 3, .has_gaps = true)       \
    ROW(CELLS,      "cells",      .octave_scale = 1, .rise = 0, .fall = 0, .has_bounds = true,     \
        .is_flat = true)                                                                           \
    ROW(TRIANGLES,  "triangles",  .octave_scale = 1, .rise = 0, .fall = 0, .is_flat = true)        \
    ROW(BLEND,      "blend",      .octave_scale = 1, .rise = 0, .fall = 0)
/* clang-format on */

#define CT_MODE_CONSTANT(id, ...) CT_MODE_##id,
enum ct_mode { CT_MODE_ROWS(CT_MODE_CONSTANT) CT_MODE_COUNT };

extern const struct ct_mode_traits ct_modes[CT_MODE_COUNT];
/* NULL after the last. */
extern const char *const ct_mode_names[CT_MODE_COUNT + 1];

#endif
