/* The inner loops that a field needs; src/kernels builds them. They read and write whole vectors.
 */
#ifndef CT_CELL_KERNELS_H
#define CT_CELL_KERNELS_H

#include "cells/layer.h"

/* `work` has room for 4 floats for each point of `from`, which is padded; so is `to` afterwards. */
typedef void ct_narrow_kernel(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *from, struct ct_list *to, float *work);
/* `work` has room, for each point, for a vector and a float for each row in whole vectors. */
typedef void ct_fill_kernel(const struct ct_layer *layer, const struct ct_block *block,
                            const struct ct_list *list, float *work);

struct ct_cell_kernels {
    const char *name; /* of the instruction set */
    /* These, or narrower ones if a vector is wider than CT_MIN_BLOCK. */
    const struct ct_cell_kernels *for_small_blocks;

    ct_narrow_kernel *narrow_points, *narrow_borders;
    ct_fill_kernel *fill[CT_FILL_COUNT];
    /* A range that holds every value of a box, for a padded list and a spec that
     * ct_field_has_bounds. */
    struct ct_range (*bounds)(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *list);
    /* The least and greatest of a rectangle of floats. */
    struct ct_range (*range)(const float *values, size_t stride, int width, int height);

    /* Adds the weighted sum of four rows to `out`. */
    void (*add_blend)(const float *const rows[4], const float weights[4], float *out, int count);
};

#endif
