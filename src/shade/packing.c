#include "shade/packing.h"

#include <endian.h>
#include <string.h>

void ct_samples_resolve(const struct ct_colors *sums, int samples, const struct ct_colors *out)
{
    for (int x = 0; x < out->count; x++) {
        float sum[CT_CHANNELS] = {0};
        for (int i = 0; i < CT_CHANNELS; i++) {
            for (int part = 0; part < samples; part++)
                sum[i] += sums->channel[i][x * samples + part];
        }
        for (int i = 0; i < CT_ALPHA; i++)
            out->channel[i][x] = sum[i] / sum[CT_ALPHA];
        out->channel[CT_ALPHA][x] = sum[CT_ALPHA] / (float)(samples * samples);
    }
}

/* The step of the dither's threshold from a pixel to the next, out of 2^32. On a tile it goes round
 * a whole number of times from one side to the other. */
static uint32_t dither_step(double turns, int side, bool tile)
{
    return (uint32_t)(uint64_t)((tile ? floor(turns * side + 0.5) / side : turns) * 0x1p32 + 0.5);
}

/* Thresholds follow Martin Roberts's R2 sequence, which has no clumps and no coarse pattern. */
static void aim_dither(const struct ct_shader *shader, int y, uint32_t dither[2])
{
    const struct celltex_spec *spec = shader->spec;
    uint32_t across = dither_step(0.7548776662466927, shader->raster.width, spec->tile);
    uint32_t down = dither_step(0.5698402909980532, shader->raster.height, spec->tile);
    int64_t left = (shader->canvas.x + shader->canvas.border) / spec->samples;
    int64_t top = shader->canvas.y / spec->samples + y;
    dither[0] = (uint32_t)left * across + (uint32_t)top * down + 0x80000000U;
    dither[1] = across;
}

static void pack_words(const struct ct_shader *shader, const struct ct_colors *colors,
                       uint32_t *whole, uint8_t *restrict out)
{
    struct ct_raster raster = shader->raster;
    size_t step = 2 * (size_t)raster.channels;
    for (size_t channel = 0; channel < (size_t)raster.channels; channel++) {
        shader->kernels->quantize(colors->channel[channel], 65535, whole, raster.width);
        uint8_t *sample = out + 2 * channel;
        for (int x = 0; x < raster.width; x++, sample += step) {
            sample[0] = (uint8_t)(whole[x] >> 8);
            sample[1] = (uint8_t)whole[x];
        }
    }
}

static void pack_bytes(const struct ct_shader *shader, const struct ct_colors *colors,
                       uint32_t *restrict whole, uint8_t *restrict out)
{
    size_t width = (size_t)shader->raster.width;
    if (shader->raster.channels == 1) {
        shader->kernels->tone_bytes(&(struct ct_tone){.scale = 1}, colors->channel[CT_RED], out,
                                    (int)width);
        return;
    }
    shader->kernels->pack(colors, whole);
    if (shader->raster.channels == CT_CHANNELS) {
        uint32_t alpha = shader->raster.opaque ? 0xff000000U : 0;
        for (size_t x = 0; x < width; x++)
            memcpy(out + 4 * x, &(uint32_t){htole32(whole[x] | alpha)}, 4);
        return;
    }
    /* Two pixels a store; the next overwrites the excess. None may run past the row. */
    size_t x = 0;
    for (; x + 3 <= width; x += 2) {
        uint64_t pair = htole64((whole[x] & 0xffffffU) | (uint64_t)whole[x + 1] << 24);
        memcpy(out + 3 * x, &pair, sizeof pair);
    }
    for (; x < width; x++)
        memcpy(out + 3 * x, &(uint32_t){htole32(whole[x])}, 3);
}

void ct_row_pack(const struct ct_shader *shader, int y, const struct ct_colors *colors,
                 uint32_t *whole, uint8_t *out)
{
    if (!shader->spec->needs.shrinks) /* the painter has done so */
        ct_shader_finish(shader, colors);
    if (shader->spec->needs.fades)
        shader->kernels->fade(&shader->fade, y, colors);
    uint32_t dither[2];
    if (shader->spec->dither)
        aim_dither(shader, y, dither);
    ct_shader_ground(shader, shader->spec->dither ? dither : NULL, colors);
    (shader->raster.depth == 8 ? pack_bytes : pack_words)(shader, colors, whole, out);
}
