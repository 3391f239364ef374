/* From rows of the field to rows of pixels. */
#ifndef CT_SHADER_H
#define CT_SHADER_H

#include "base/scratch.h"
#include "cells/layer.h"
#include "shade/kernels.h"

/* How pixels are stored: as in a PNG row, 16-bit samples with the high byte first. */
struct ct_raster {
    int width, height;
    int channels;    /* 1, 3 or 4 */
    int depth;       /* 8 or 16 */
    bool indexed;    /* the one channel is t, to be looked up in the palette */
    bool is_color;   /* it is meant to be seen, in sRGB, and is not grey */
    size_t row_size; /* in bytes */
};

struct ct_raster ct_raster_of(const struct celltex_spec *spec);

/* Whether shading needs to know which cells each pixel lies in. */
bool ct_shader_needs_owners(const struct celltex_spec *spec);

enum { CT_PALETTE_SIZE = 256 };

/* Read-only once made. */
struct ct_shader {
    const struct celltex_spec *spec;
    const struct ct_shade_kernels *kernels;
    struct ct_raster raster;
    struct ct_tone tone;
    struct ct_gradient gradient;
    uint32_t cell_key, tint_key;
    float bump_height; /* in pixels, at t = 1 */
    uint8_t palette[CT_PALETTE_SIZE][CT_CHANNELS];
};

/* `range` is that of the whole field. */
void ct_shader_init(struct ct_shader *shader, const struct celltex_spec *spec,
                    const struct ct_shade_kernels *kernels, struct ct_range range);

/* What a band of pixels is made from. */
struct ct_band {
    int rows;
    size_t stride; /* floats from a row to the next */
    const float *values;
    const float *above, *below; /* the rows beside the band, for slopes; NULL where none is */
    float *owners;              /* three planes of `rows` rows, where ct_shader_needs_owners */
};

/* Writes rows `out_stride` bytes apart, a multiple of CT_MAX_GROUP.
 * False if out of memory. */
bool ct_shader_paint(const struct ct_shader *shader, const struct ct_band *band, uint8_t *out,
                     size_t out_stride, struct ct_scratch *scratch);

#endif
