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
 * swap waits for another. */
static void sort_into_rows(struct ct_buckets_axis down, struct ct_list points,
                           const uint32_t *firsts, uint32_t *next)
{
    memcpy(next, firsts, (size_t)down.count * sizeof *next);
    for (size_t left = points.count; left > 0;) {
        for (int row = 0; row < down.count; row++) {
            for (size_t i = next[row], end = firsts[row + 1]; i < end; i++, left--)
                ct_list_swap(&points, i, next[bucket_of(&down, points.y[i])]++);
        }
    }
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
    float *room = ct_alloc((most + 1) * sizeof(float[4]));
    bool has_room = room != NULL;
    if (has_room) {
        sort_into_rows(grid->down, *points, firsts, firsts + rows + 1);
        for (size_t row = 0; row < rows; row++)
            sort_row(grid->across, *points, firsts[row], firsts[row + 1],
                     grid->starts + row * columns, room);
        grid->starts[rows * columns] = firsts[rows];
    }
    ct_free(room);
    ct_free(firsts);
    return has_room;
}

bool ct_buckets_build(struct ct_buckets *grid, const struct ct_space *space,
                      const struct ct_box *bounds, const struct ct_list *points)
{
    double width = length_of(bounds->half_width, space->period_x) * space->scale_x;
    double height = length_of(bounds->half_height, space->period_y);
    double buckets = 1 + (double)points->count / BUCKET_POINTS;
    double rows = fmax(1, fmin(floor(sqrt(buckets * height / width)), buckets));
    grid->across = make_axis(bounds->x, bounds->half_width, space->period_x, buckets / rows);
    grid->down = make_axis(bounds->y, bounds->half_height, space->period_y, rows);
    grid->side = (float)fmax(width / grid->across.count, height / grid->down.count);
    grid->starts = ct_calloc((size_t)buckets + 1, sizeof *grid->starts);
    return grid->starts && sort(grid, points);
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
