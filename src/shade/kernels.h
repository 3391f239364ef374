/* The inner loops that shading needs; src/kernels builds them. They read and write whole vectors,
 * and tone_bytes whole groups of CT_BYTE_VECTORS. */
#ifndef CT_SHADE_KERNELS_H
#define CT_SHADE_KERNELS_H

#include "field/layer.h"
#include "shade/legible.h"
#include "simd/lanes.h"

/* A point has no weight where its squared distance exceeds the nearest's by this many w^2. */
#define CT_BLEND_END 13.0F

/* The points near a block, for mode=blend. */
struct ct_blend {
    struct ct_space space;
    float per_square; /* 1 / w^2 */
    bool opaque;
    const float *x, *y;
    struct ct_colors colors; /* one for each point, from to_cones */
};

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
    void (*stroke)(const float color[CT_CHANNELS], bool opaque, const float *shares,
                   const struct ct_colors *colors);
    void (*finish)(const struct ct_finish *finish, const struct ct_colors *colors);
    /* Adds under half an 8-bit level either way. A pixel's share of that, out of 2^32, is `first`
     * and then `step` more for each pixel. */
    void (*dither)(uint32_t first, uint32_t step, const struct ct_colors *colors);
    /* Adds `colors`, clamped and premultiplied, to `sums`. */
    void (*accumulate)(const struct ct_colors *colors, const struct ct_colors *sums);

    /* `gradient`: t, moved towards the given positions, or towards those of the pixels of row `y`.
     * `out` may be `t`. */
    void (*steer)(const float *positions, float scatter, const float *t, float *out, int count);
    void (*steer_row)(const struct ct_course *course, int y, float scatter, const float *t,
                      float *out, int count);
    /* The positions of the pixels' cells, blended across borders. */
    void (*cell_positions)(const struct ct_owners *owners, float *out, int count);
    /* These change a row of colours. */
    void (*fade)(const struct ct_fade *fade, int y, const struct ct_colors *colors);
    void (*underlay)(const float color[CT_CHANNELS], const struct ct_colors *colors);
    /* `legible`: changes all colours, or only those that fail once rounded to 0..`top`. */
    void (*compress)(const struct ct_legible *legible, const struct ct_colors *colors);
    void (*restrain)(const struct ct_legible *legible, float top, const struct ct_colors *colors);

    /* mode=blend: from sRGB to premultiplied colours in which a mean is that of OKLab; the means
     * for a block, a plane for each channel, with a vector of `work` for each point; and from those
     * back to sRGB. */
    void (*to_cones)(const struct ct_colors *colors);
    void (*melt)(const struct ct_blend *blend, const struct ct_block *block, float *work);
    void (*from_cones)(const struct ct_colors *roots, const struct ct_colors *out);

    /* The surface. `out` may be `values`. */
    void (*add_scaled)(const float *values, const float *more, float scale, float *out, int count);
    void (*heights)(const struct ct_detail *detail, const float *t, float *out, int count);
    void (*roughness)(const struct ct_detail *detail, float gloss, const float *t, float *out,
                      int count);
    /* The share of the light that reaches each pixel. */
    /* 1 - value, for values kept from 0 to 1. */
    void (*complement)(const float *values, float *out, int count);
    /* `metal`, but for the gaps: where `t` is near 0, and under `stroke`. Either may be NULL. */
    void (*metalness)(float metal, const float *t, const float *stroke, float *out, int count);
    /* Blackens the colours that do not glow. */
    void (*glow)(const struct ct_glow *glow, const struct ct_colors *colors);
    void (*occlusion)(const struct ct_surroundings *around, const float *heights, float *out,
                      int count);
    void (*normals)(const struct ct_slopes *slopes, const struct ct_colors *out);
    /* These change a row of colours. */
    void (*vary)(const struct ct_detail *detail, const float *t, const struct ct_colors *colors);
    void (*mottle)(const float *noise, const struct ct_colors *colors);
    void (*relief)(const struct ct_slopes *slopes, const struct ct_light *light,
                   const struct ct_colors *colors);
    void (*darken)(float amount, const float *light, const struct ct_colors *colors);

    /* Rounds levels in 0..1 to whole numbers in 0..`top`. */
    void (*quantize)(const float *levels, float top, uint32_t *out, int count);
    /* The same to 0..255 for all four channels, red in the lowest byte. */
    void (*pack)(const struct ct_colors *colors, uint32_t *out);
};

#endif
