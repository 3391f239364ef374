/* What `color` and `contrast` work from. None of it depends on the seed or the size, so every
 * window, frame and format of a picture gets the same colours. */
#ifndef CT_RECOLOR_H
#define CT_RECOLOR_H

#include "spec/spec.h"

/* The spec's `colors`, recoloured if it has `color`. */
struct ct_ramp ct_recolor_ramp(const struct celltex_spec *spec);
/* Another colour of a picture that has `color`, changed as its ramp is. */
uint32_t ct_recolor_one(const struct celltex_spec *spec, uint32_t rgba);

/* The picture's middle colour: `color`, or else the mean of the ramp over the mode's usual values.
 * Its alpha is always that of the recoloured ramp. */
uint32_t ct_middle_color(const struct celltex_spec *spec);

#endif
