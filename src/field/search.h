/* Fills rows of pixels from one layer: asks the tree once for each region, narrows the answer
 * while it quarters the region, and hands each block to a kernel. */
#ifndef CT_SEARCH_H
#define CT_SEARCH_H

#include "field/kernels.h"

/* False if out of memory. With `known` not NULL only the range is wanted: *known is widened to hold
 * every value, and blocks that cannot widen it are left unfilled. */
bool ct_search_fill(const struct ct_cell_kernels *kernels, const struct ct_layer *layer,
                    const struct ct_block *rows, struct ct_range *known,
                    struct ct_scratch *scratch);

/* The part of a block from `x` and `y` on, which are multiples of CT_MIN_BLOCK. */
struct ct_block ct_block_part(const struct ct_block *block, int x, int y, int width, int height);
/* A box round all of its samples. */
struct ct_box ct_block_box(const struct ct_block *block);

#endif
