#include "cells/warp.h"

#include "cells/random.h"

enum { TAPS = 4, AXES = 2 };

struct ct_warp ct_warp_make(const struct celltex_spec *spec)
{
    /* In lattice steps at warp=1. The first lattice has at least three steps a side and each next
     * one twice as many, so together they reach (0.85 + 0.75 / 2 + 0.6 / 4) / 3 of the image. */
    static const double reach[CT_WARP_WAVES] = {0.85, 0.75, 0.6};
    struct ct_warp warp = {.width = celltex_spec_width(spec), .height = celltex_spec_height(spec)};
    struct ct_lattice lattice =
        ct_spec_lattice(spec, CT_LAYOUT_GRID, (double)ct_spec_placed_points(spec, 0));
    for (int i = 0; i < CT_WARP_WAVES; i++) {
        struct ct_wave *wave = &warp.waves[i];
        wave->lattice.columns = CT_MAX(lattice.columns, 3) << i;
        wave->lattice.rows = CT_MAX(lattice.rows, 3) << i;
        wave->reach[0] = (float)(spec->warp * reach[i] * warp.width / wave->lattice.columns);
        wave->reach[1] = (float)(spec->warp * reach[i] * warp.height / wave->lattice.rows);
        wave->key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_WARP + i);
    }
    return warp;
}

/* The first of the four lattice lines that bear on a pixel, and their weights. */
static int spline_at(int pixel, int pixels, int steps, float weights[TAPS])
{
    double place = (pixel + 0.5) * ((double)steps / pixels);
    int line = (int)place;
    float past = (float)(place - line);
    float before = 1 - past;
    weights[0] = before * before * before * (1.0F / 6);
    weights[1] = 2.0F / 3 - past * past * (1 - 0.5F * past);
    weights[2] = 2.0F / 3 - before * before * (1 - 0.5F * before);
    weights[3] = past * past * past * (1.0F / 6);
    return line;
}

struct column {
    float weights[TAPS];
    int line;
};

/* The shifts along one lattice row, at every pixel column: x first, y a stride later. */
static void sample_line(const struct ct_wave *wave, int line, const struct column *columns,
                        int width, size_t stride, float *out)
{
    int row_start = line % wave->lattice.rows * wave->lattice.columns;
    float knots[AXES][TAPS] = {{0}};
    for (int x = 0; x < width; x++) {
        const struct column *column = &columns[x];
        for (int tap = 0; tap < TAPS && (x == 0 || column->line != column[-1].line); tap++) {
            uint32_t bits = (uint32_t)(row_start + (column->line + tap) % wave->lattice.columns);
            CT_RANDOM_HASH(bits, wave->key);
            knots[0][tap] = ((float)(bits & 0xffff) * 0x1p-15F - 1) * wave->reach[0];
            knots[1][tap] = ((float)(bits >> 16) * 0x1p-15F - 1) * wave->reach[1];
        }
        const float *weights = column->weights;
        for (size_t axis = 0; axis < AXES; axis++)
            out[axis * stride + (size_t)x] =
                (weights[0] * knots[axis][0] + weights[1] * knots[axis][1]) +
                (weights[2] * knots[axis][2] + weights[3] * knots[axis][3]);
    }
    for (size_t x = (size_t)width; x % CT_MAX_LANES != 0; x++)
        out[x] = out[stride + x] = 0;
}

/* The four lattice rows of a wave that are in use, each in the place of its number modulo four. */
struct ring {
    const struct ct_wave *wave;
    struct column *columns;
    float *lines;
    int held[TAPS];
};

static void add_wave(const struct ct_cell_kernels *kernels, const struct ct_warp *warp,
                     struct ring *ring, int y, size_t stride, float *const at[AXES])
{
    float weights[TAPS];
    const float *lines[AXES][TAPS];
    int line = spline_at(y, warp->height, ring->wave->lattice.rows, weights);
    for (int tap = 0; tap < TAPS; tap++, line++) {
        float *place = ring->lines + (size_t)(line % TAPS) * AXES * stride;
        if (ring->held[line % TAPS] != line)
            sample_line(ring->wave, line, ring->columns, warp->width, stride, place);
        ring->held[line % TAPS] = line;
        lines[0][tap] = place;
        lines[1][tap] = place + stride;
    }
    for (int axis = 0; axis < AXES; axis++)
        kernels->add_blend(lines[axis], weights, at[axis], warp->width);
}

static void measure_squares(const struct ct_cell_kernels *kernels, int width,
                            const struct ct_block *rows, struct ct_extent *extents)
{
    for (int y = 0; y < rows->height; y += CT_MIN_BLOCK, extents += rows->stride / CT_MIN_BLOCK) {
        int down = CT_MIN(CT_MIN_BLOCK, rows->height - y);
        for (int x = 0; x < width; x += CT_MIN_BLOCK) {
            size_t at = (size_t)y * rows->stride + (size_t)x;
            int across = CT_MIN(CT_MIN_BLOCK, width - x);
            extents[x / CT_MIN_BLOCK] = (struct ct_extent){
                kernels->for_small_blocks->range(rows->at_x + at, rows->stride, across, down),
                kernels->for_small_blocks->range(rows->at_y + at, rows->stride, across, down)};
        }
    }
}

bool ct_warp_rows(const struct ct_cell_kernels *kernels, const struct ct_warp *warp,
                  struct ct_block *rows, struct ct_scratch *scratch)
{
    size_t stride = rows->stride;
    size_t plane_size = (size_t)rows->height * stride;
    size_t ring_size = stride * AXES * TAPS;
    size_t floats = AXES * plane_size + CT_WARP_WAVES * ring_size;
    size_t squares = (size_t)ct_divide_up(rows->height, CT_MIN_BLOCK) * (stride / CT_MIN_BLOCK);
    float *planes =
        ct_scratch_get(scratch, CT_AREA_WARP,
                       floats * sizeof *planes + CT_WARP_WAVES * stride * sizeof(struct column));
    struct ct_extent *extents = ct_scratch_get(scratch, CT_AREA_EXTENTS, squares * sizeof *extents);
    if (!planes || !extents)
        return false;
    struct ring rings[CT_WARP_WAVES];
    for (size_t i = 0; i < CT_WARP_WAVES; i++) {
        struct column *columns = (struct column *)(planes + floats) + i * stride;
        for (int x = 0; x < warp->width; x++)
            columns[x].line =
                spline_at(x, warp->width, warp->waves[i].lattice.columns, columns[x].weights);
        rings[i] = (struct ring){
            &warp->waves[i], columns, planes + AXES * plane_size + i * ring_size, {-1, -1, -1, -1}};
    }
    for (int y = 0; y < rows->height; y++) {
        float *at_x = planes + (size_t)y * stride;
        float *at_y = at_x + plane_size;
        for (int x = 0; x < (int)stride; x++) {
            at_x[x] = (float)x + 0.5F;
            at_y[x] = (float)(rows->y + y) + 0.5F;
        }
        for (int i = 0; i < CT_WARP_WAVES; i++)
            add_wave(kernels, warp, &rings[i], rows->y + y, stride, (float *const[]){at_x, at_y});
    }
    rows->at_x = planes;
    rows->at_y = planes + plane_size;
    rows->extents = extents;
    measure_squares(kernels, warp->width, rows, extents);
    return true;
}
