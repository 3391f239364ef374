#include "field/warp.h"

#include "base/meter.h"

enum { TAPS = 4, AXES = 2 };

struct ct_warp ct_warp_make(const struct celltex_spec *spec, const struct ct_canvas *canvas)
{
    /* In lattice steps at warp=1. The first lattice has at least three steps a side and each next
     * one twice as many, so together they reach (0.85 + 0.75 / 2 + 0.6 / 4) / 3 of the image. */
    static const double reach[CT_WARP_WAVES] = {0.85, 0.75, 0.6};
    struct ct_warp warp;
    struct ct_lattice lattice =
        ct_spec_lattice(spec, CT_LAYOUT_GRID, (double)ct_spec_framed_points(spec, 0));
    bool endless = ct_spec_is_endless(spec);
    double width = endless ? canvas->cell_width : canvas->width;
    double height = endless ? canvas->cell_height : canvas->height;
    for (int i = 0; i < CT_WARP_WAVES; i++) {
        int columns = (endless ? 1 : CT_MAX(lattice.columns, 3)) << i;
        int rows = (endless ? 1 : CT_MAX(lattice.rows, 3)) << i;
        warp.waves[i] = (struct ct_wave){
            .knots = {.period = {endless ? 0 : columns, endless ? 0 : rows},
                      .per_x = columns / width,
                      .per_y = rows / height,
                      .key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_WARP + i)},
            .reach = {(float)(spec->warp * reach[i] * width / columns),
                      (float)(spec->warp * reach[i] * height / rows)}};
    }
    return warp;
}

/* The first of the four lattice lines that bear on a place, and their weights. */
static int64_t spline_at(double place, float weights[TAPS])
{
    int64_t line = ct_knot_before(place);
    float past = (float)(place - (double)line);
    float before = 1 - past;
    weights[0] = before * before * before * (1.0F / 6);
    weights[1] = 2.0F / 3 - past * past * (1 - 0.5F * past);
    weights[2] = 2.0F / 3 - before * before * (1 - 0.5F * before);
    weights[3] = past * past * past * (1.0F / 6);
    return line;
}

/* Neighbouring columns that lie between the same two lattice lines. */
struct run {
    int64_t line;
    size_t end;
};

/* The four lattice rows of a wave that are in use, each in the place of its number modulo four. */
struct ring {
    const struct ct_wave *wave;
    size_t stride, width;
    float *weights; /* for each tap, a row */
    float *lines;   /* for each of the four, a row of x and a row of y */
    struct run *runs;
    int64_t held[TAPS];
};

static void fill_columns(struct ring *ring, const struct ct_grid *grid)
{
    struct run *run = ring->runs;
    for (size_t x = 0; x < ring->stride; x++) {
        float weights[TAPS] = {0};
        if (x < ring->width) {
            int64_t line = spline_at(ct_grid_x(grid, (int)x) * ring->wave->knots.per_x, weights);
            run += x > 0 && line != run->line;
            *run = (struct run){line, x + 1};
        }
        for (size_t tap = 0; tap < TAPS; tap++)
            ring->weights[tap * ring->stride + x] = weights[tap];
    }
}

/* The shifts along one lattice row, at every column: x first, y a stride later. Each run writes
 * whole vectors, and the next overwrites the excess. */
static void sample_line(const struct ct_cell_kernels *kernels, const struct ring *ring,
                        int64_t line, float *out)
{
    const struct ct_wave *wave = ring->wave;
    uint32_t row_start = ct_knots_row(&wave->knots, line);
    size_t stride = ring->stride;
    float knots[AXES][TAPS] = {{0}};
    size_t x = 0;
    for (const struct run *run = ring->runs; x < ring->width; x = run++->end) {
        bool follows = x > 0 && run->line == run[-1].line + 1;
        for (int tap = 0; tap < TAPS; tap++) {
            if (follows && tap + 1 < TAPS) {
                knots[0][tap] = knots[0][tap + 1];
                knots[1][tap] = knots[1][tap + 1];
                continue;
            }
            uint32_t bits = row_start + ct_knots_column(&wave->knots, run->line + tap);
            CT_RANDOM_HASH(bits, wave->knots.key);
            knots[0][tap] = ((float)(bits & 0xffff) * 0x1p-15F - 1) * wave->reach[0];
            knots[1][tap] = ((float)(bits >> 16) * 0x1p-15F - 1) * wave->reach[1];
        }
        const float *weights = ring->weights + x;
        const float *const taps[TAPS] = {weights, weights + stride, weights + 2 * stride,
                                         weights + 3 * stride};
        for (size_t axis = 0; axis < AXES; axis++)
            kernels->blend(taps, knots[axis], out + axis * stride + x, (int)(run->end - x));
    }
    for (; x % CT_MAX_LANES != 0; x++)
        out[x] = out[stride + x] = 0;
}

/* Finds the strip that starts at row `y` of the grid, and each wave's first lattice line for it. */
static void find_strip(const struct ct_warp *warp, const struct ct_grid *grid, int y,
                       struct ct_strip *strip, int64_t firsts[CT_WARP_WAVES])
{
    for (strip->rows = 0; strip->rows < CT_MIN(grid->height - y, CT_MIN_BLOCK); strip->rows++) {
        for (size_t i = 0; i < CT_WARP_WAVES; i++) {
            int64_t line = spline_at(ct_grid_y(grid, y + strip->rows) * warp->waves[i].knots.per_y,
                                     strip->weights[strip->rows] + i * TAPS);
            if (strip->rows > 0 && line != firsts[i])
                return;
            firsts[i] = line;
        }
    }
}

/* The shifts along a lattice row, as sample_line leaves them. */
static const float *held_line(const struct ct_cell_kernels *kernels, struct ring *ring,
                              int64_t line)
{
    size_t slot = (size_t)((uint64_t)line % TAPS);
    float *place = ring->lines + slot * AXES * ring->stride;
    if (ring->held[slot] != line)
        sample_line(kernels, ring, line, place);
    ring->held[slot] = line;
    return place;
}

static size_t ring_size_for(size_t room)
{
    return room * (sizeof(float[TAPS][1 + AXES]) + sizeof(struct run));
}

size_t ct_warp_bytes(int width)
{
    return CT_WARP_WAVES * ring_size_for(ct_list_room((size_t)width));
}

bool ct_warp_add(const struct ct_cell_kernels *kernels, const struct ct_warp *warp,
                 const struct ct_grid *grid, float *const at[2], size_t stride,
                 struct ct_scratch *scratch)
{
    size_t room = ct_list_room((size_t)grid->width);
    size_t floats = room * TAPS * (1 + AXES);
    size_t ring_size = ring_size_for(room);
    char *memory = ct_scratch_get(scratch, CT_AREA_NOISE, CT_WARP_WAVES * ring_size);
    if (!memory)
        return false;
    struct ring rings[CT_WARP_WAVES];
    for (size_t i = 0; i < CT_WARP_WAVES; i++) {
        float *weights = (float *)(memory + i * ring_size);
        rings[i] = (struct ring){.wave = &warp->waves[i],
                                 .stride = room,
                                 .width = (size_t)grid->width,
                                 .weights = weights,
                                 .lines = weights + room * TAPS,
                                 .runs = (struct run *)(weights + floats),
                                 .held = {INT64_MIN, INT64_MIN, INT64_MIN, INT64_MIN}};
        fill_columns(&rings[i], grid);
    }
    struct ct_strip strip = {.width = grid->width, .stride = stride};
    for (int y = 0; y < grid->height; y += strip.rows) {
        int64_t firsts[CT_WARP_WAVES] = {0};
        find_strip(warp, grid, y, &strip, firsts);
        const float *lines[AXES][CT_WARP_TAPS];
        for (int tap = 0; tap < CT_WARP_TAPS; tap++) {
            lines[0][tap] = held_line(kernels, &rings[tap / TAPS], firsts[tap / TAPS] + tap % TAPS);
            lines[1][tap] = lines[0][tap] + room;
        }
        for (int axis = 0; axis < AXES; axis++)
            kernels->add_waves(lines[axis], &strip, at[axis] + (size_t)y * stride);
        if (ct_stopped_after((size_t)grid->width * CT_MIN_BLOCK))
            return false;
    }
    return true;
}
