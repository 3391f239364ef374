/* The plane is cut into buckets, and a hash of a bucket's column and row seeds its points. So a
 * window places only the buckets near it, and every window agrees. `even` then lets points push
 * each other away for a fixed number of rounds. A round looks one bucket far, so as many more rings
 * of buckets are placed, and thrown away. */
#include "points/plane.h"

#include <math.h>

#include "base/memory.h"
#include "points/random.h"
#include "simd/lanes.h"

/* Lengths here are in cells. `random` and `even` put four
 * points in each bucket of 2 x 2; `grid` and `hex` put one. */
enum { ROUNDS = 4, STOP_CHECK_BUCKETS = 4096 };

struct buckets {
    double width, height;
    size_t crowd;
    int rounds; /* each round spoils the outermost ring of buckets */
    int64_t left, top;
    double columns, rows; /* they may be past any limit */
};

/* In cells of the first octave: how far samples and points move, and shadows look. */
static double wander(const struct celltex_spec *spec, const struct ct_canvas *canvas)
{
    double narrow = fmin(canvas->cell_width, canvas->cell_height);
    double pixels =
        0.2 * spec->grain * canvas->cell + (spec->needs.shadows ? 0.5 * canvas->cell + 12 : 2);
    return spec->needs.wander + pixels / narrow;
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
                              .crowd = lattice ? 1 : CT_CROWD,
                              .rounds = spec->layout == CT_LAYOUT_EVEN ? ROUNDS : 0};
    if (spec->layout == CT_LAYOUT_HEX) {
        buckets.width = hex;
        buckets.height = 1 / hex;
    }
    double margin = spec->needs.reach + ldexp(wander(spec, canvas), octave);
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

struct ct_bytes ct_plane_bytes(const struct celltex_spec *spec, double count)
{
    double copies = spec->layout == CT_LAYOUT_EVEN ? 2 : 1;
    return (struct ct_bytes){.held = count * (sizeof(double[2]) + sizeof(uint32_t)),
                             .passing =
                                 (count + CT_CROWD * CT_MAX_LANES) * copies * sizeof(float[2])};
}

static uint64_t state_of(uint64_t key, int64_t column, int64_t row)
{
    key += (uint64_t)column * 0xd1b54a32d192ed03U;
    key = ct_random_next(&key) + (uint64_t)row * 0x8cb92ba72f3d8dd7U;
    return ct_random_next(&key);
}

/* This and the next two return false if stopped. */
static bool scatter(const struct celltex_spec *spec, const struct buckets *buckets, uint64_t key,
                    const struct ct_crowds *crowds)
{
    double spread = buckets->crowd == 1 ? spec->jitter : 1;
    ptrdiff_t bucket = 0;
    for (int64_t row = buckets->top; row < buckets->top + (int64_t)buckets->rows; row++) {
        double shift = spec->layout != CT_LAYOUT_HEX ? 0.5 : row % 2 == 0 ? 0.25 : 0.75;
        for (int64_t column = 0; column < crowds->columns; column++, bucket++) {
            if (ct_stopped_at((size_t)bucket))
                return false;
            uint64_t state = state_of(key, buckets->left + column, row);
            for (size_t i = 0; i < buckets->crowd; i++) {
                ptrdiff_t at = bucket + (ptrdiff_t)i * crowds->plane_size;
                crowds->x[at] =
                    (float)((shift + (ct_random_unit(&state) - 0.5) * spread) * buckets->width);
                crowds->y[at] =
                    (float)((0.5 + (ct_random_unit(&state) - 0.5) * spread) * buckets->height);
            }
        }
    }
    return true;
}

/* Goes from one of `crowds` to the other and back, and ends in the first. */
static bool spread_evenly(ct_repel_kernel *repel, const struct ct_crowds crowds[2],
                          const struct buckets *buckets)
{
    _Static_assert(ROUNDS % 2 == 0, "the last round must write the first crowds");
    for (int round = 1; round <= buckets->rounds; round++) {
        /* The spoilt buckets at the ends of the rows go along, which keeps the vectors full. */
        ptrdiff_t first = round * (crowds->columns + 1);
        ptrdiff_t end = (ptrdiff_t)buckets->rows * crowds->columns - first;
        for (; first < end; first += STOP_CHECK_BUCKETS) {
            if (ct_stopped())
                return false;
            repel(&crowds[1 - round % 2], &crowds[round % 2], first,
                  CT_MIN(end - first, (ptrdiff_t)STOP_CHECK_BUCKETS));
        }
    }
    return true;
}

static bool list_points(const struct ct_crowds *crowds, const struct buckets *buckets, uint64_t key,
                        const double cell[2], struct ct_points *points)
{
    int64_t columns = (int64_t)buckets->columns;
    size_t done = 0;
    for (int64_t row = buckets->rounds; row < (int64_t)buckets->rows - buckets->rounds; row++) {
        for (int64_t column = buckets->rounds; column < columns - buckets->rounds; column++) {
            ptrdiff_t from = (ptrdiff_t)(row * columns + column);
            if (ct_stopped_at(done++))
                return false;
            double left = (double)(buckets->left + column) * buckets->width;
            double top = (double)(buckets->top + row) * buckets->height;
            uint64_t name = state_of(key, buckets->left + column, buckets->top + row) >> 42;
            for (size_t i = 0; i < buckets->crowd; i++, from += crowds->plane_size) {
                size_t at = points->sites.count++;
                points->sites.uv[2 * at] = (left + crowds->x[from]) * cell[0];
                points->sites.uv[2 * at + 1] = (top + crowds->y[from]) * cell[1];
                points->ids[at] = (uint32_t)(name * CT_CROWD + i);
            }
        }
    }
    return true;
}

enum celltex_status ct_plane_place(ct_repel_kernel *repel, const struct celltex_spec *spec,
                                   int octave, struct ct_points *points)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    struct buckets buckets = buckets_of(spec, &canvas, octave);
    size_t count = (size_t)(buckets.columns * buckets.rows);
    *points = (struct ct_points){.sites.uv = ct_alloc(count * buckets.crowd * sizeof(double[2])),
                                 .ids = ct_alloc(count * buckets.crowd * sizeof *points->ids)};
    size_t plane_size = count + CT_MAX_LANES;
    size_t axis_size = plane_size * buckets.crowd;
    size_t copies = buckets.rounds > 0 ? 2 : 1;
    float *memory = ct_calloc(copies * 2 * axis_size, sizeof *memory);
    if (!memory || !points->sites.uv || !points->ids) {
        ct_free(memory);
        return CELLTEX_NO_MEMORY;
    }
    struct ct_crowds crowds[2] = {0};
    for (size_t i = 0; i < copies; i++)
        crowds[i] = (struct ct_crowds){memory + 2 * i * axis_size, memory + (2 * i + 1) * axis_size,
                                       (ptrdiff_t)buckets.columns, (ptrdiff_t)plane_size};
    uint64_t key = ct_random_stream(spec->seed, CT_STREAM_POINTS + octave);
    const double cell[2] = {ldexp(canvas.cell_width, -octave), ldexp(canvas.cell_height, -octave)};
    bool placed = scatter(spec, &buckets, key, crowds) && spread_evenly(repel, crowds, &buckets) &&
                  list_points(crowds, &buckets, key, cell, points);
    ct_free(memory);
    return placed ? CELLTEX_OK : CELLTEX_CANCELLED;
}
