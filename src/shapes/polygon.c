#include "shapes/polygon.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* A corner this near to a line is on it: far below what floats resolve, far above doubles. */
#define TOUCHING 1e-9

void ct_polygon_free(struct ct_polygon *polygon)
{
    ct_free(polygon->corners);
    *polygon = (struct ct_polygon){0};
}

static bool reserve(struct ct_polygon *polygon, size_t count)
{
    if (count <= polygon->capacity)
        return true;
    struct ct_corner *corners = ct_realloc(polygon->corners, (2 * count + 16) * sizeof *corners);
    if (!corners)
        return false;
    polygon->corners = corners;
    polygon->capacity = 2 * count + 16;
    return true;
}

static double beyond(const struct ct_corner *side, const struct ct_corner *corner)
{
    return side->normal_x * corner->x + side->normal_y * corner->y - side->distance;
}

/* Sets the place of *corner to where the line of `side` crosses from `inner` to `outer`. */
static void cross(const struct ct_corner *side, const struct ct_corner *inner,
                  const struct ct_corner *outer, struct ct_corner *corner)
{
    double within = CT_MIN(beyond(side, inner), 0.0);
    double along = within / (within - beyond(side, outer));
    corner->x = inner->x + (outer->x - inner->x) * along;
    corner->y = inner->y + (outer->y - inner->y) * along;
}

bool ct_polygon_clip(struct ct_polygon *polygon, struct ct_corner side)
{
    size_t count = polygon->count;
    size_t outermost = 0;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        double past = beyond(&side, &polygon->corners[i]);
        outermost = past > most ? i : outermost;
        most = CT_MAX(past, most);
    }
    if (most <= TOUCHING)
        return true;
    if (!reserve(polygon, 2 * count + 1))
        return false;
    /* Twice in a row, so that the corners that stay are one run. */
    struct ct_corner *corners = polygon->corners;
    memcpy(corners + count, corners, count * sizeof *corners);
    size_t first = outermost + 1;
    size_t end = outermost + count;
    while (first < end && beyond(&side, &corners[first]) > TOUCHING)
        first++;
    while (first < end && beyond(&side, &corners[end - 1]) > TOUCHING)
        end--;
    polygon->count = first < end ? end - first + 2 : 0;
    if (first == end)
        return true;
    struct ct_corner back_in = corners[first - 1];
    cross(&side, &corners[end - 1], &corners[end], &side);
    cross(&side, &corners[first], &corners[first - 1], &back_in);
    memmove(corners, corners + first, (end - first) * sizeof *corners);
    corners[end - first] = side;
    corners[end - first + 1] = back_in;
    return true;
}

static bool inset_by(const struct ct_polygon *cell, double inset, struct ct_polygon *out)
{
    if (!reserve(out, cell->count + 1))
        return false;
    out->count = cell->count;
    for (size_t i = 0; i < cell->count; i++)
        out->corners[i] = cell->corners[i];
    bool ok = true;
    for (size_t i = 0; ok && inset > 0 && i < cell->count; i++) {
        struct ct_corner side = cell->corners[i];
        side.distance -= inset;
        ok = ct_polygon_clip(out, side);
    }
    return ok;
}

bool ct_polygon_core(const struct ct_polygon *cell, double inset, double *radius,
                     struct ct_polygon *core)
{
    bool ok = inset_by(cell, inset + *radius, core);
    if (!ok || core->count > 0 || *radius == 0)
        return ok;
    double fits = 0;
    for (double too_much = *radius; ok && too_much - fits > 0.02;) {
        double middle = 0.5 * (fits + too_much);
        ok = inset_by(cell, inset + middle, core);
        *(core->count > 0 ? &fits : &too_much) = middle;
    }
    *radius = fits;
    return ok && inset_by(cell, inset + fits, core);
}

/* Another point as seen from the cell's own; x is as distances see it, after `stretch`. */
struct neighbour {
    double squared, x, y;
};

static int by_distance(const void *one, const void *other)
{
    const struct neighbour *a = one;
    const struct neighbour *b = other;
    if (a->squared != b->squared)
        return a->squared < b->squared ? -1 : 1;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool cuts(const struct ct_polygon *polygon, struct neighbour other, double scale_x)
{
    bool found = false;
    for (const struct ct_corner *at = polygon->corners; at < polygon->corners + polygon->count;
         at++)
        found |= at->x * scale_x * other.x + at->y * other.y > 0.5 * other.squared;
    return found;
}

/* The points of `found` that lie in a ring round point `index`, and cut the polygon. On a torus,
 * only the nearest copy each way can. Empties the polygon if a lower id has the same place. */
static size_t list_ring(const struct ct_tree *tree, size_t index, const struct ct_list *found,
                        const double ring[2], struct ct_polygon *polygon, struct neighbour *out)
{
    const struct ct_space *space = &tree->space;
    int copies = space->period_x == CT_ENDLESS ? 1 : 4;
    size_t count = 0;
    for (size_t i = 0; i < found->count; i++) {
        double x = (double)found->x[i] - tree->points.x[index];
        double y = (double)found->y[i] - tree->points.y[index];
        if (x == 0 && y == 0 && found->id[i] < tree->points.id[index])
            polygon->count = 0;
        /* No copy is nearer than the nearest. */
        double across = CT_MIN(fabs(x), space->period_x - fabs(x)) * space->scale_x;
        double down = CT_MIN(fabs(y), space->period_y - fabs(y));
        if (across * across + down * down > ring[1] * ring[1])
            continue;
        for (int copy = 0; copy < copies && (x != 0 || y != 0); copy++) {
            struct neighbour other = {.x = (copy & 1 ? x - copysign(space->period_x, x) : x) *
                                           space->scale_x,
                                      .y = copy & 2 ? y - copysign(space->period_y, y) : y};
            other.squared = other.x * other.x + other.y * other.y;
            if (other.squared > ring[0] * ring[0] && other.squared <= ring[1] * ring[1] &&
                cuts(polygon, other, space->scale_x))
                out[count++] = other;
        }
    }
    return count;
}

/* No point farther than this can cut the polygon. */
static double reach_of(const struct ct_polygon *polygon, double scale_x)
{
    double most = 0;
    for (const struct ct_corner *at = polygon->corners; at < polygon->corners + polygon->count;
         at++)
        most = CT_MAX(most, at->x * scale_x * at->x * scale_x + at->y * at->y);
    return 2 * sqrt(most);
}

static bool clip_by_neighbour(struct ct_polygon *polygon, struct neighbour other, double scale_x)
{
    if (!cuts(polygon, other, scale_x))
        return true;
    double x = other.x * scale_x;
    double scale = 1 / sqrt(x * x + other.y * other.y);
    return ct_polygon_clip(polygon, (struct ct_corner){.normal_x = x * scale,
                                                       .normal_y = other.y * scale,
                                                       .distance = 0.5 * other.squared * scale});
}

bool ct_polygon_of_cell(const struct ct_tree *tree, size_t index, struct ct_range across,
                        struct ct_range down, double cell_size, struct ct_scratch *scratch,
                        struct ct_polygon *polygon)
{
    if (!reserve(polygon, 4))
        return false;
    polygon->count = 4;
    polygon->corners[0] = (struct ct_corner){across.min, down.min, 0, -1, -down.min};
    polygon->corners[1] = (struct ct_corner){across.max, down.min, 1, 0, across.max};
    polygon->corners[2] = (struct ct_corner){across.max, down.max, 0, 1, down.max};
    polygon->corners[3] = (struct ct_corner){across.min, down.max, -1, 0, -across.min};
    double scale_x = tree->space.scale_x;
    struct ct_box spot = {tree->points.x[index], tree->points.y[index], 0, 0};
    double ring[2] = {0, 1.8 * cell_size};
    while (ring[0] < ring[1] && polygon->count > 0) {
        struct ct_list found;
        if (!ct_tree_gather(tree, &spot, (float)ring[1] + tree->grid_step, scratch, &found))
            return false;
        struct neighbour *others =
            ct_scratch_get(scratch, CT_AREA_LISTS, 4 * found.count * sizeof *others);
        if (!others)
            return false;
        size_t count = list_ring(tree, index, &found, ring, polygon, others);
        qsort(others, count, sizeof *others, by_distance);
        for (size_t i = 0; i < count; i++) {
            if (!clip_by_neighbour(polygon, others[i], scale_x))
                return false;
        }
        ring[0] = ring[1];
        ring[1] = fmin(2 * ring[1], reach_of(polygon, scale_x));
    }
    return true;
}
