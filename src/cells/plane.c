#include "cells/plane.h"

#include <math.h>
#include <stdlib.h>

#include "cells/random.h"

/* The plane is cut into buckets, and lengths here are in cells. `random` and `even` put four
 * points in each bucket of 2 x 2; `grid` and `hex` put one. */
enum { CROWD = 4, ROUNDS = 4 };

/* For `even`: in each round, two points nearer than this move apart by a share of the lack. */
#define SPACING 1.12F
#define PUSH 0.46F

struct buckets {
    double width, height;
    size_t crowd;
    int rounds; /* each round spoils the outermost ring of buckets */
    int64_t left, top;
    double columns, rows; /* they may be past any limit */
};

void ct_points_free(struct ct_points *points)
{
    free(points->sites.uv);
    free(points->ids);
    *points = (struct ct_points){0};
}

/* How far from a sample a point can matter. No layout has a hole of radius 2.4 at more than 1 place
 * in 10^20, and only `random` has one of radius 1.7. A border depends on points up to three times
 * as far as the nearest, and any other value on the four nearest. */
static double margin_of(const struct celltex_spec *spec)
{
    double hole = spec->layout == CT_LAYOUT_RANDOM ? 2.4 : 1.7;
    return spec->mode == CT_MODE_EDGE || spec->stroke.given ? 3 * hole : 1.5 * hole + 1;
}

/* In cells of the first octave: how far samples and points move, and shadows look. */
static double wander(const struct celltex_spec *spec, const struct ct_canvas *canvas)
{
    double narrow = fmin(canvas->cell_width, canvas->cell_height);
    bool shadows = spec->shadow > 0 || spec->map == CT_MAP_AO;
    double pixels = 0.2 * spec->grain * canvas->cell + (shadows ? 0.5 * canvas->cell + 12 : 2);
    bool moves = spec->time > 0 || spec->frames > 1;
    return 1.4 * spec->warp + (moves ? 2 * spec->motion : 0) + pixels / narrow;
}

double ct_plane_extent(const struct ct_canvas *canvas)
{
    /* The margin, the most that `wander` gives, a bucket, and how far a point may move. */
    return CT_MAX_SAMPLED_SIDE + 128 + 20 * fmax(canvas->cell_width, canvas->cell_height);
}

static struct buckets buckets_of(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                                 int octave)
{
    /* Regular hexagons of area 1 stand this far apart. */
    const double hex = 1.074569931823542;
    bool lattice = spec->layout == CT_LAYOUT_GRID || spec->layout == CT_LAYOUT_HEX;
    struct buckets buckets = {.width = lattice ? 1 : 2,
                              .height = lattice ? 1 : 2,
                              .crowd = lattice ? 1 : CROWD,
                              .rounds = spec->layout == CT_LAYOUT_EVEN ? ROUNDS : 0};
    if (spec->layout == CT_LAYOUT_HEX) {
        buckets.width = hex;
        buckets.height = 1 / hex;
    }
    double margin = margin_of(spec) + ldexp(wander(spec, canvas), octave);
    double across = ldexp(canvas->cell_width, -octave);
    double down = ldexp(canvas->cell_height, -octave);
    double left = floor(((double)canvas->x / across - margin) / buckets.width) - buckets.rounds;
    double top = floor(((double)canvas->y / down - margin) / buckets.height) - buckets.rounds;
    buckets.left = (int64_t)left;
    buckets.top = (int64_t)top;
    buckets.columns =
        ceil(((double)(canvas->x + canvas->width) / across + margin) / buckets.width) +
        buckets.rounds - left;
    buckets.rows = ceil(((double)(canvas->y + canvas->height) / down + margin) / buckets.height) +
                   buckets.rounds - top;
    return buckets;
}

double ct_plane_count(const struct celltex_spec *spec, int octave)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    struct buckets buckets = buckets_of(spec, &canvas, octave);
    return buckets.columns * buckets.rows * (double)buckets.crowd;
}

/* A bucket's points, from its corner. */
struct bucket {
    float x[CROWD], y[CROWD];
};

static uint64_t state_of(uint64_t key, int64_t column, int64_t row)
{
    key += (uint64_t)column * 0xd1b54a32d192ed03U;
    key = ct_random_next(&key) + (uint64_t)row * 0x8cb92ba72f3d8dd7U;
    return ct_random_next(&key);
}

static struct bucket scatter(const struct celltex_spec *spec, const struct buckets *buckets,
                             uint64_t state, int64_t row)
{
    struct bucket bucket = {{0}, {0}};
    double shift = spec->layout != CT_LAYOUT_HEX ? 0.5 : row % 2 == 0 ? 0.25 : 0.75;
    double spread = buckets->crowd == 1 ? spec->jitter : 1;
    for (size_t i = 0; i < buckets->crowd; i++) {
        bucket.x[i] = (float)((shift + (ct_random_unit(&state) - 0.5) * spread) * buckets->width);
        bucket.y[i] = (float)((0.5 + (ct_random_unit(&state) - 0.5) * spread) * buckets->height);
    }
    return bucket;
}

/* Moves a bucket's points away from those of its eight neighbours, and from each other. */
static struct bucket repel(const struct bucket *own, ptrdiff_t columns)
{
    struct bucket push = {{0}, {0}};
    for (ptrdiff_t down = -1; down <= 1; down++) {
        for (ptrdiff_t across = -1; across <= 1; across++) {
            const struct bucket *other = own + down * columns + across;
            for (int j = 0; j < CROWD; j++) {
                float x = other->x[j] + 2 * (float)across;
                float y = other->y[j] + 2 * (float)down;
#pragma GCC unroll 1 /* so that it becomes one vector */
                for (int i = 0; i < CROWD; i++) {
                    float dx = own->x[i] - x;
                    float dy = own->y[i] - y;
                    float lack = SPACING / sqrtf(dx * dx + dy * dy + 1e-12F) - 1;
                    lack += fabsf(lack); /* twice the positive part */
                    push.x[i] += dx * lack;
                    push.y[i] += dy * lack;
                }
            }
        }
    }
    for (int i = 0; i < CROWD; i++) {
        push.x[i] = own->x[i] + push.x[i] * (PUSH / 2);
        push.y[i] = own->y[i] + push.y[i] * (PUSH / 2);
    }
    return push;
}

/* Uses both halves of `memory` in turn, and returns the one that has the result; NULL if stopped.
 */
static const struct bucket *spread_evenly(struct bucket *memory, const struct buckets *buckets,
                                          const struct ct_stop *stop)
{
    ptrdiff_t columns = (ptrdiff_t)buckets->columns;
    ptrdiff_t rows = (ptrdiff_t)buckets->rows;
    struct bucket *from = memory;
    for (int round = 1; round <= buckets->rounds; round++) {
        struct bucket *to = from == memory ? memory + columns * rows : memory;
        for (ptrdiff_t row = round; row < rows - round; row++) {
            if (ct_stop_due(stop))
                return NULL;
            for (ptrdiff_t at = row * columns + round; at < (row + 1) * columns - round; at++)
                to[at] = repel(from + at, columns);
        }
        from = to;
    }
    return from;
}

static void list_points(const struct bucket *all, const struct buckets *buckets, uint64_t key,
                        const double cell[2], struct ct_points *points)
{
    int64_t columns = (int64_t)buckets->columns;
    for (int64_t row = buckets->rounds; row < (int64_t)buckets->rows - buckets->rounds; row++) {
        for (int64_t column = buckets->rounds; column < columns - buckets->rounds; column++) {
            const struct bucket *bucket = &all[row * columns + column];
            double left = (double)(buckets->left + column) * buckets->width;
            double top = (double)(buckets->top + row) * buckets->height;
            uint64_t name = state_of(key, buckets->left + column, buckets->top + row) >> 42;
            for (size_t i = 0; i < buckets->crowd; i++) {
                size_t at = points->sites.count++;
                points->sites.uv[2 * at] = (left + bucket->x[i]) * cell[0];
                points->sites.uv[2 * at + 1] = (top + bucket->y[i]) * cell[1];
                points->ids[at] = (uint32_t)(name * CROWD + i);
            }
        }
    }
}

enum celltex_status ct_plane_place(const struct celltex_spec *spec, int octave,
                                   const struct ct_stop *stop, struct ct_points *points)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    struct buckets buckets = buckets_of(spec, &canvas, octave);
    size_t count = (size_t)(buckets.columns * buckets.rows);
    *points = (struct ct_points){.sites.uv = malloc(count * buckets.crowd * sizeof(double[2])),
                                 .ids = malloc(count * buckets.crowd * sizeof *points->ids)};
    struct bucket *memory = calloc(count * (buckets.rounds > 0 ? 2 : 1), sizeof *memory);
    if (!memory || !points->sites.uv || !points->ids) {
        free(memory);
        return CELLTEX_NO_MEMORY;
    }
    uint64_t key = ct_random_stream(spec->seed, CT_STREAM_POINTS + octave);
    struct bucket *bucket = memory;
    for (int64_t row = buckets.top; row < buckets.top + (int64_t)buckets.rows; row++) {
        for (int64_t column = 0; column < (int64_t)buckets.columns; column++)
            *bucket++ = scatter(spec, &buckets, state_of(key, buckets.left + column, row), row);
    }
    const struct bucket *placed = spread_evenly(memory, &buckets, stop);
    const double cell[2] = {ldexp(canvas.cell_width, -octave), ldexp(canvas.cell_height, -octave)};
    if (placed)
        list_points(placed, &buckets, key, cell, points);
    free(memory);
    return placed ? CELLTEX_OK : CELLTEX_CANCELLED;
}
