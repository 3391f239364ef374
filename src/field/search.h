/* Fills rows of pixels from one layer. */
#ifndef CT_SEARCH_H
#define CT_SEARCH_H

#include "field/kernels.h"

/* From this many points in a pixel on, each sample is searched for by itself. */
#define CT_DENSE_POINTS 16.0F

/* False if stopped or out of memory. With `known` not NULL only the range is wanted: *known is
 * widened to hold every value, and blocks that cannot widen it are left unfilled. */
bool ct_search_fill(const struct ct_cell_kernels *kernels, const struct ct_layer *layer,
                    const struct ct_block *rows, struct ct_range *known,
                    struct ct_scratch *scratch);
/* The most scratch memory that it takes for `count` points; `spread` if a layout has placed them.
 * The layer's tree needs only its space. */
double ct_search_bytes(const struct ct_layer *layer, double count, bool spread);

/* The part of a block from `x` and `y` on, which are multiples of CT_MIN_BLOCK. */
struct ct_block ct_block_part(const struct ct_block *block, int x, int y, int width, int height);
/* A box round all of its samples. */
struct ct_box ct_block_box(const struct ct_block *block);

#endif
