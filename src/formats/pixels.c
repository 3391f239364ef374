#include "formats/pixels.h"

int celltex_spec_depth(const struct celltex_spec *spec)
{
    return ct_raster_of(spec).depth;
}

static size_t row_size_of(const struct ct_raster *raster)
{
    return (size_t)raster->width * CT_CHANNELS * (size_t)(raster->depth / 8);
}

int celltex_spec_frames(const struct celltex_spec *spec)
{
    return spec->frames;
}

static size_t frame_size_of(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    return row_size_of(&raster) * (size_t)raster.height;
}

/* Where size_t has 32 bits, all frames may be more than it can count, and than any buffer has. */
size_t celltex_spec_pixels_size(const struct celltex_spec *spec)
{
    size_t size = frame_size_of(spec);
    return size > SIZE_MAX / (size_t)spec->frames ? SIZE_MAX : size * (size_t)spec->frames;
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    size_t bytes = frame_size_of(spec);
    return (struct ct_estimate){.output_bytes = bytes, .bands_ms = (double)bytes * 0.2 / 1e6};
}

static void expand_16(const struct ct_raster *raster, const uint8_t *in, uint8_t *out)
{
    for (int x = 0; x < raster->width; x++) {
        uint16_t pixel[CT_CHANNELS] = {[CT_ALPHA] = UINT16_MAX};
        for (int channel = 0; channel < raster->channels; channel++, in += 2)
            pixel[channel] = (uint16_t)(in[0] << 8 | in[1]);
        if (raster->channels == 1)
            pixel[CT_GREEN] = pixel[CT_BLUE] = pixel[CT_RED];
        memcpy(out + (size_t)x * sizeof pixel, pixel, sizeof pixel);
    }
}

/* Pixels move as whole words, which compilers turn into vectors. */
static void expand_8(const struct ct_shader *shader, const uint8_t *restrict in,
                     uint8_t *restrict out)
{
    const struct ct_raster *raster = &shader->raster;
    const size_t width = (size_t)raster->width;
    uint32_t opaque = 0;
    memcpy(&opaque, (uint8_t[CT_CHANNELS]){[CT_ALPHA] = UINT8_MAX}, sizeof opaque);
    if (raster->indexed) {
        for (size_t x = 0; x < width; x++)
            memcpy(out + x * CT_CHANNELS, shader->palette[in[x]], CT_CHANNELS);
    } else if (raster->channels == 1) {
        for (size_t x = 0; x < width; x++) {
            uint32_t word = in[x] * 0x01010101U | opaque;
            memcpy(out + x * CT_CHANNELS, &word, sizeof word);
        }
    } else {
        memcpy(out, in, width * CT_CHANNELS);
    }
}

struct ct_painted ct_pixels_expand(const struct ct_shader *shader, const struct ct_painted *painted,
                                   uint8_t *out)
{
    struct ct_painted copy = *painted;
    copy.pixels = out;
    copy.stride = row_size_of(&shader->raster);
    for (size_t y = 0; y < (size_t)painted->rows; y++, out += copy.stride) {
        const uint8_t *in = painted->pixels + y * painted->stride;
        if (shader->raster.depth == 16)
            expand_16(&shader->raster, in, out);
        else
            expand_8(shader, in, out);
    }
    return copy;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)scratch;
    size_t size = row_size_of(&encoding->shader->raster) * (size_t)painted->rows;
    *piece = ct_chunk_create(size);
    if (!*piece)
        return CELLTEX_NO_MEMORY;
    ct_pixels_expand(encoding->shader, painted, (*piece)->bytes);
    (*piece)->size = size;
    return CELLTEX_OK;
}

const struct ct_format ct_format_pixels = {
    .name = "pixels",
    .media_type = "application/octet-stream",
    .has_pixels = true,
    .pads_pixels = true,
    .can_stream = true,
    .estimate = estimate,
    .add_band = add_band,
};
