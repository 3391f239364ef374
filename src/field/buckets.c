/* A two-pass counting sort: first into rows of buckets, then each row, which fits in the CPU's
 * cache, into its columns. A run of buckets in one row is then one run of points, so a search
 * copies a few runs and tests nothing. */
#include "field/buckets.h"

#include <string.h>

#include "base/memory.h"

enum { BUCKET_POINTS = 4 };

static double length_of(float half, float period)
{
    return period == CT_ENDLESS ? 2.0 * half + 1 : period;
}

static struct ct_buckets_axis make_axis(float centre, float half, float period, double count)
{
    bool wraps = period != CT_ENDLESS;
    return (struct ct_buckets_axis){wraps ? 0 : (double)centre - half,
                                    (int)count / length_of(half, period), (int)count, wraps};
}

static int bucket_of(const struct ct_buckets_axis *axis, float at)
{
    return CT_MIN((int)((at - axis->origin) * axis->per_pixel), axis->count - 1);
}

/* Sets each row's first point, and then the end. Returns the most points in a row. */
static size_t count_rows(const struct ct_buckets_axis *down, const struct ct_list *points,
                         uint32_t *firsts)
{
    for (size_t i = 0; i < points->count; i++)
        firsts[bucket_of(down, points->y[i]) + 1]++;
    size_t most = 0;
    for (int row = 0; row < down->count; row++) {
        most = CT_MAX(most, firsts[row + 1]);
        firsts[row + 1] += firsts[row];
    }
    return most;
}

/* In place, since the first touch of a second copy would cost more than the sorting. Each swap puts
 * one point in its row for good. The point that it displaces waits for the next round, so that no
 * swap waits for another. False if stopped. */
static bool sort_into_rows(struct ct_buckets_axis down, struct ct_list points,
                           const uint32_t *firsts, uint32_t *next)
{
    memcpy(next, firsts, (size_t)down.count * sizeof *next);
    for (size_t left = points.count; left > 0;) {
        for (int row = 0; row < down.count; row++) {
            for (size_t i = next[row], end = firsts[row + 1]; i < end; i++, left--) {
                if (ct_stopped_at(left))
                    return false;
                ct_list_swap(&points, i, next[bucket_of(&down, points.y[i])]++);
            }
        }
    }
    return true;
}

/* A counting sort of the points from `first` to `end`, with room for four floats for each. */
static void sort_row(struct ct_buckets_axis across, struct ct_list points, size_t first, size_t end,
                     uint32_t *starts, float *room)
{
    size_t count = end - first;
    struct ct_list row = ct_list_at(room, count);
    memcpy(row.x, points.x + first, count * sizeof *room);
    memcpy(row.y, points.y + first, count * sizeof *room);
    memcpy(row.id, points.id + first, count * sizeof *room);
    int *columns = (int *)(room + 3 * count);
    for (size_t i = 0; i < count; i++)
        columns[i] = bucket_of(&across, row.x[i]);
    for (size_t i = 0; i < count; i++)
        starts[columns[i]]++;
    starts[0] += (uint32_t)first;
    for (int column = 1; column < across.count; column++)
        starts[column] += starts[column - 1];
    for (size_t i = 0; i < count; i++) {
        uint32_t place = --starts[columns[i]];
        points.x[place] = row.x[i];
        points.y[place] = row.y[i];
        points.id[place] = row.id[i];
    }
}

static bool sort(const struct ct_buckets *grid, const struct ct_list *points)
{
    size_t rows = (size_t)grid->down.count;
    size_t columns = (size_t)grid->across.count;
    uint32_t *firsts = ct_calloc(2 * rows + 1, sizeof *firsts);
    if (!firsts)
        return false;
    size_t most = count_rows(&grid->down, points, firsts);
    float *room = ct_stopped_after(points->count) ? NULL : ct_alloc((most + 1) * sizeof(float[4]));
    bool ok = room && sort_into_rows(grid->down, *points, firsts, firsts + rows + 1);
    for (size_t row = 0; ok && row < rows; row++) {
        sort_row(grid->across, *points, firsts[row], firsts[row + 1], grid->starts + row * columns,
                 room);
        ok = !ct_stopped_after(firsts[row + 1] - firsts[row]);
    }
    grid->starts[rows * columns] = firsts[rows];
    ct_free(room);
    ct_free(firsts);
    return ok;
}

static double rows_for(double buckets, double width, double height)
{
    return fmax(1, fmin(floor(sqrt(buckets * height / width)), buckets));
}

struct ct_bytes ct_buckets_bytes(double count, double aspect)
{
    double buckets = 1 + count / BUCKET_POINTS;
    double rows = rows_for(buckets, aspect, 1);
    /* A lattice's rows do not fall evenly among the buckets'. */
    double longest_row = fmin(count, 3 * count / rows + 64);
    return (struct ct_bytes){.held = (buckets + 1) * sizeof(uint32_t),
                             .passing =
                                 rows * sizeof(uint32_t[2]) + longest_row * sizeof(float[4])};
}

bool ct_buckets_build(struct ct_buckets *grid, const struct ct_space *space,
                      const struct ct_box *bounds, const struct ct_list *points)
{
    double width = length_of(bounds->half_width, space->period_x) * space->scale_x;
    double height = length_of(bounds->half_height, space->period_y);
    double buckets = 1 + (double)points->count / BUCKET_POINTS;
    double rows = rows_for(buckets, width, height);
    grid->across = make_axis(bounds->x, bounds->half_width, space->period_x, buckets / rows);
    grid->down = make_axis(bounds->y, bounds->half_height, space->period_y, rows);
    grid->side = (float)fmax(width / grid->across.count, height / grid->down.count);
    grid->starts = ct_calloc((size_t)buckets + 1, sizeof *grid->starts);
    return grid->starts && !ct_stopped_after(points->count) && sort(grid, points);
}

/* Sets the first of the buckets within `reach` of `centre`, and returns how many they are. */
static int span(const struct ct_buckets_axis *axis, float centre, double reach, int *first)
{
    double count = axis->count;
    double low = floor((centre - reach - axis->origin) * axis->per_pixel);
    double high = floor((centre + reach - axis->origin) * axis->per_pixel);
    if (!axis->wraps) {
        low = CT_MIN(CT_MAX(low, 0), count - 1);
        high = CT_MIN(CT_MAX(high, 0), count - 1);
    }
    if (high - low + 1 >= count) {
        *first = 0;
        return axis->count;
    }
    *first = (int)(low - floor(low / count) * count);
    return (int)(high - low) + 1;
}

struct ct_buckets_walk ct_buckets_walk(const struct ct_buckets *grid, const struct ct_space *space,
                                       const struct ct_box *box, float reach)
{
    struct ct_buckets_walk walk = {.grid = grid};
    walk.columns =
        span(&grid->across, box->x, box->half_width + (double)reach / space->scale_x, &walk.column);
    walk.rows = span(&grid->down, box->y, box->half_height + (double)reach, &walk.row);
    return walk;
}
