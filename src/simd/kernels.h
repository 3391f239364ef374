/* The inner loops, compiled from one template for each instruction set. All variants give the same
 * bits. They read and write whole vectors: see CT_MAX_LANES. */
#ifndef CT_KERNELS_H
#define CT_KERNELS_H

#include "cells/layer.h"
#include "image/palette.h"

/* `work` has room for 4 floats for each point of `from`, which is padded; so is `to` afterwards. */
typedef void ct_narrow_kernel(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *from, struct ct_list *to, float *work);
/* `work` has room, for each point, for a vector and a float for each row in whole vectors. */
typedef void ct_fill_kernel(const struct ct_layer *layer, const struct ct_block *block,
                            const struct ct_list *list, float *work);

/* tone_bytes alone works in groups of vectors, so its rows need room for whole groups. */
enum { CT_BYTE_VECTORS = 4, CT_MAX_GROUP = CT_BYTE_VECTORS * CT_MAX_LANES };

struct ct_kernels {
    const char *name;
    /* These, or narrower ones if a vector is wider than CT_MIN_BLOCK. */
    const struct ct_kernels *for_small_blocks;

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

    /* The random values of cells, from their ids. */
    void (*cell_values)(uint32_t key, const float *ids, float *values, int count);
    /* Field values to t, as floats or as 0..255. */
    void (*tone)(const struct ct_tone *tone, const float *values, float *t, int count);
    void (*tone_bytes)(const struct ct_tone *tone, const float *values, uint8_t *out, int count);
    /* These write or change a row of colours. */
    void (*ramp)(const struct ct_gradient *gradient, const float *t, const struct ct_colors *out);
    void (*mix)(const struct ct_colors *others, const float *shares,
                const struct ct_colors *colors);
    void (*tint)(float amount, uint32_t key, const struct ct_owners *owners,
                 const struct ct_colors *colors);
    void (*normals)(const struct ct_slopes *slopes, const struct ct_colors *out);
    void (*relief)(const struct ct_slopes *slopes, const struct ct_colors *colors);
    /* Rounds levels in 0..1 to whole numbers in 0..`top`. */
    void (*quantize)(const float *levels, float top, uint32_t *out, int count);
    /* The same to 0..255 for all four channels, red in the lowest byte. */
    void (*pack)(const struct ct_colors *colors, uint32_t *out);
};

/* Each exists only on its own kind of CPU. */
extern const struct ct_kernels ct_kernels_scalar, ct_kernels_sse2, ct_kernels_avx2,
    ct_kernels_avx512, ct_kernels_neon;

enum { CT_MAX_KERNELS = 4 };

/* Lists the variants that this CPU can run, slowest first, and returns how many there are. */
size_t ct_kernels_available(const struct ct_kernels *variants[CT_MAX_KERNELS]);
const struct ct_kernels *ct_kernels_best(void);

#endif
