#include "shapes/polygon.h"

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

bool ct_polygon_set(struct ct_polygon *polygon, const struct ct_corner *corners, size_t count)
{
    if (!reserve(polygon, count + 1))
        return false;
    polygon->count = count;
    for (size_t i = 0; i < count; i++)
        polygon->corners[i] = corners[i];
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
    if (ct_stopped_after(8 + count))
        return false;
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
    bool ok = ct_polygon_set(out, cell->corners, cell->count);
    for (size_t i = 0; ok && inset > 0 && i < cell->count && out->count > 0; i++) {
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

void ct_polygon_scale(struct ct_polygon *polygon, double x, double y, double factor)
{
    for (size_t i = 0; i < polygon->count; i++) {
        struct ct_corner *corner = &polygon->corners[i];
        corner->x = x + (corner->x - x) * factor;
        corner->y = y + (corner->y - y) * factor;
        corner->distance = corner->normal_x * corner->x + corner->normal_y * corner->y;
    }
}
