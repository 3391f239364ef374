/* The inner loops that shading needs; src/kernels builds them. They read and write whole vectors,
 * and tone_bytes whole groups of CT_BYTE_VECTORS. */
#ifndef CT_SHADE_KERNELS_H
#define CT_SHADE_KERNELS_H

#include "shade/palette.h"
#include "simd/lanes.h"

struct ct_shade_kernels {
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

#endif
