#include "shade/shader.h"

#include <endian.h>
#include <string.h>

#include "cells/random.h"

static bool is_grey(uint32_t rgba)
{
    return rgba == (rgba >> 24) * 0x01010100U + 0xff;
}

static bool is_black_to_white(const struct ct_ramp *ramp)
{
    return ramp->count == 2 && ramp->rgba[0] == 0xff && ramp->rgba[1] == 0xffffffff &&
           ramp->position[0] == 0 && ramp->position[1] == 1;
}

/* Blending the values of two flat cells would fringe their border with the stops in between, so
 * their colours are blended instead. */
static bool mixes_cells(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_CELLS && spec->octaves == 1 && !is_black_to_white(&spec->colors);
}

bool ct_shader_needs_owners(const struct celltex_spec *spec)
{
    return spec->tint > 0 || mixes_cells(spec);
}

/* Whether a pixel's colour follows from its t alone, rounded to 8 bits. */
static bool is_lookup(const struct celltex_spec *spec)
{
    return spec->map == CT_MAP_COLOR && spec->depth == CT_DEPTH_8 && !ct_shader_needs_owners(spec);
}

struct ct_raster ct_raster_of(const struct celltex_spec *spec)
{
    bool grey = spec->tint == 0 && spec->map != CT_MAP_NORMAL;
    bool opaque = true;
    for (size_t i = 0; i < spec->colors.count; i++) {
        grey &= is_grey(spec->colors.rgba[i]);
        opaque &= (spec->colors.rgba[i] & 0xff) == 0xff;
    }
    struct ct_raster raster = {.width = celltex_spec_width(spec),
                               .height = celltex_spec_height(spec),
                               .channels = opaque ? 3 : 4,
                               .depth = spec->depth == CT_DEPTH_16 ? 16 : 8,
                               .indexed = is_lookup(spec) && !is_black_to_white(&spec->colors),
                               .is_color = !grey && spec->map != CT_MAP_NORMAL};
    if (grey || raster.indexed)
        raster.channels = 1;
    raster.row_size = (size_t)(raster.width * raster.channels * raster.depth / 8);
    return raster;
}

static void fill_palette(struct ct_shader *shader)
{
    float t[CT_PALETTE_SIZE];
    float levels[CT_CHANNELS][CT_PALETTE_SIZE];
    uint32_t whole[CT_PALETTE_SIZE];
    for (int i = 0; i < CT_PALETTE_SIZE; i++)
        t[i] = (float)i / 255;
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, CT_PALETTE_SIZE};
    shader->kernels->ramp(&shader->gradient, t, &colors);
    for (int channel = 0; channel < CT_CHANNELS; channel++) {
        shader->kernels->quantize(levels[channel], 255, whole, CT_PALETTE_SIZE);
        for (int i = 0; i < CT_PALETTE_SIZE; i++)
            shader->palette[i][channel] = (uint8_t)whole[i];
    }
}

void ct_shader_init(struct ct_shader *shader, const struct celltex_spec *spec,
                    const struct ct_shade_kernels *kernels, struct ct_range range)
{
    shader->spec = spec;
    shader->kernels = kernels;
    shader->raster = ct_raster_of(spec);
    shader->tone = ct_tone_make(spec, range.min, range.max);
    ct_gradient_make(&shader->gradient, &spec->colors);
    shader->cell_key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_CELLS);
    shader->tint_key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_TINT);
    /* Tied to the size of a cell, bumps look the same at any size and dpr. */
    double cell_area = (double)shader->raster.width * shader->raster.height /
                       (double)ct_spec_placed_points(spec, 0);
    shader->bump_height = (float)(spec->strength * 0.5 * sqrt(cell_area));
    fill_palette(shader);
}

/* Rows of working memory. Each row of t has room before its start and after its end. */
struct work_rows {
    float *t[3]; /* above, here, below */
    struct ct_colors colors, others;
    uint32_t *whole;
};

static void tone_row(const struct ct_shader *shader, const float *values, float *t)
{
    int last = shader->raster.width - 1;
    shader->kernels->tone(&shader->tone, values, t, last + 1);
    for (int x = last + 2; x <= last + CT_MAX_LANES; x++)
        t[x] = 0;
    /* Without `tile` the surface goes on at the slope it has at the frame. */
    t[-1] = shader->spec->tile ? t[last] : 2 * t[0] - t[CT_MIN(1, last)];
    t[last + 1] = shader->spec->tile ? t[0] : 2 * t[last] - t[CT_MAX(last - 1, 0)];
}

/* Moves the three rows of t on to row `y` of the band. */
static struct ct_slopes slopes_at(const struct ct_shader *shader, const struct ct_band *band, int y,
                                  float *t[3])
{
    const float *values = band->values + (size_t)y * band->stride;
    const float *below = y + 1 < band->rows ? values + band->stride : band->below;
    bool has_above = y > 0 || band->above;
    if (y == 0) {
        tone_row(shader, has_above ? band->above : values, t[0]);
        tone_row(shader, values, t[1]);
    } else {
        float *spare = t[0];
        t[0] = t[1];
        t[1] = t[2];
        t[2] = spare;
    }
    tone_row(shader, below ? below : values, t[2]);

    float up = shader->spec->normal == CT_NORMAL_DIRECTX ? -1 : 1;
    float per_row = has_above && below ? 0.5F : 1;
    return (struct ct_slopes){t[0], t[1], t[2], 0.5F * shader->bump_height,
                              up * per_row * shader->bump_height};
}

/* Uses the alpha channel of `out` as working room. */
static void color_cells(const struct ct_shader *shader, const float *ids,
                        const struct ct_colors *out)
{
    float *work = out->channel[CT_ALPHA];
    shader->kernels->cell_values(shader->cell_key, ids, work, out->count);
    shader->kernels->tone(&shader->tone, work, work, out->count);
    shader->kernels->ramp(&shader->gradient, work, out);
}

static void color_by_owners(const struct ct_shader *shader, const struct ct_band *band,
                            size_t offset, const struct work_rows *work)
{
    size_t plane_size = (size_t)band->rows * band->stride;
    const float *first = band->owners + offset;
    struct ct_owners owners = {first, first + plane_size, first + 2 * plane_size};
    if (mixes_cells(shader->spec)) {
        color_cells(shader, owners.own, &work->colors);
        color_cells(shader, owners.other, &work->others);
        shader->kernels->mix(&work->others, owners.share, &work->colors);
    } else {
        shader->kernels->ramp(&shader->gradient, work->t[1], &work->colors);
    }
    if (shader->spec->tint > 0)
        shader->kernels->tint((float)shader->spec->tint, shader->tint_key, &owners, &work->colors);
}

static void color_row(const struct ct_shader *shader, const struct ct_band *band, int y,
                      struct work_rows *work)
{
    const struct ct_shade_kernels *kernels = shader->kernels;
    size_t offset = (size_t)y * band->stride;
    struct ct_slopes slopes = {0};
    if (shader->spec->map == CT_MAP_COLOR)
        kernels->tone(&shader->tone, band->values + offset, work->t[1], shader->raster.width);
    else
        slopes = slopes_at(shader, band, y, work->t);
    if (shader->spec->map == CT_MAP_NORMAL) {
        kernels->normals(&slopes, &work->colors);
        return;
    }
    if (band->owners)
        color_by_owners(shader, band, offset, work);
    else
        kernels->ramp(&shader->gradient, work->t[1], &work->colors);
    if (shader->spec->map == CT_MAP_RELIEF)
        kernels->relief(&slopes, &work->colors);
}

static void pack_words(const struct ct_shader *shader, const struct work_rows *work,
                       uint8_t *restrict out)
{
    struct ct_raster raster = shader->raster;
    size_t step = 2 * (size_t)raster.channels;
    for (size_t channel = 0; channel < (size_t)raster.channels; channel++) {
        const uint32_t *whole = work->whole;
        shader->kernels->quantize(work->colors.channel[channel], 65535, work->whole, raster.width);
        uint8_t *sample = out + 2 * channel;
        for (int x = 0; x < raster.width; x++, sample += step) {
            sample[0] = (uint8_t)(whole[x] >> 8);
            sample[1] = (uint8_t)whole[x];
        }
    }
}

static void pack_bytes(const struct ct_shader *shader, const struct work_rows *work,
                       uint8_t *restrict out)
{
    size_t step = (size_t)shader->raster.channels;
    shader->kernels->pack(&work->colors, work->whole);
    /* One store a pixel; the next overwrites the excess. None may run past the row. */
    const uint32_t *pixel = work->whole;
    for (size_t left = shader->raster.row_size; left > 0; left -= step, out += step, pixel++) {
        uint32_t bytes = htole32(*pixel);
        if (left >= sizeof bytes)
            memcpy(out, &bytes, sizeof bytes);
        else
            memcpy(out, &bytes, step);
    }
}

bool ct_shader_paint(const struct ct_shader *shader, const struct ct_band *band, uint8_t *out,
                     size_t out_stride, struct ct_scratch *scratch)
{
    int width = shader->raster.width;
    if (is_lookup(shader->spec)) {
        for (size_t y = 0; y < (size_t)band->rows; y++)
            shader->kernels->tone_bytes(&shader->tone, band->values + y * band->stride,
                                        out + y * out_stride, width);
        return true;
    }

    size_t room = ct_round_up((size_t)width, CT_MAX_LANES) + 2 * (size_t)CT_MAX_LANES;
    float *memory =
        ct_scratch_get(scratch, CT_AREA_SHADE, (3 + 2 * CT_CHANNELS + 1) * room * sizeof *memory);
    if (!memory)
        return false;
    struct work_rows work = {.colors.count = width, .others.count = width};
    for (int i = 0; i < 3; i++, memory += room)
        work.t[i] = memory + CT_MAX_LANES;
    for (int i = 0; i < CT_CHANNELS; i++, memory += 2 * room) {
        work.colors.channel[i] = memory;
        work.others.channel[i] = memory + room;
    }
    work.whole = (uint32_t *)memory;
    for (int y = 0; y < band->rows; y++, out += out_stride) {
        color_row(shader, band, y, &work);
        (shader->raster.depth == 8 ? pack_bytes : pack_words)(shader, &work, out);
    }
    return true;
}
