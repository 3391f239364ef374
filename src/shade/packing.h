/* From a finished row of the canvas's colours to the bytes of the image. */
#ifndef CT_PACKING_H
#define CT_PACKING_H

#include "shade/shader.h"

/* Sets `out` to the means of squares of `samples` a side, from the sums of their rows. */
void ct_samples_resolve(const struct ct_colors *sums, int samples, const struct ct_colors *out);

/* Applies `contrast`, `opacity`, `fade`, `background`, `legible` and `dither` to row `y` of the
 * image, and writes it as the raster says, in whole groups of CT_MAX_GROUP. `whole` is a row to
 * work in. */
void ct_row_pack(const struct ct_shader *shader, int y, const struct ct_colors *colors,
                 uint32_t *whole, uint8_t *out);

#endif
