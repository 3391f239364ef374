/* Fills rows of pixels from one layer: asks the tree once for each region, narrows the answer
 * while it quarters the region, and hands each block to a kernel. */
#ifndef CT_SEARCH_H
#define CT_SEARCH_H

#include "simd/kernels.h"

/* `cell_size` is the side of a square with the mean area of a cell. False if out of memory. */
bool ct_search_fill(const struct ct_kernels *kernels, const struct ct_layer *layer, float cell_size,
                    const struct ct_block *rows, struct ct_scratch *scratch);

/* The side of the regions for cells of this size. */
int ct_search_region_side(float cell_size);

#endif
