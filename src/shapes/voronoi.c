/* A cell starts as a rectangle, and the other points cut it along their bisectors, nearest first.
 * That order fixes the rounding, so all the rest only leaves out points that cannot cut.
 *
 * A point cuts the polygon exactly if it lies in the circle that has one of the corners as its
 * centre and goes through the cell's own point. Points are fetched in rings of doubling radius
 * until a ring holds all those circles, which for most cells is the first or the second.
 *
 * A long cell has large circles with next to nothing in them. At the frame they lie mostly outside
 * the rectangle that holds the points, so only their part within it is fetched. Among sites on a
 * line they only graze that line, so the tree is asked for the circles themselves. */
#include "shapes/voronoi.h"

#include <stdlib.h>

#include "base/meter.h"

enum {
    MANY_POINTS = 48, /* more than the first two rings of an ordinary cell hold */
    /* Past this, rings are given up for circles. It is more than a few rows of the largest lattice
     * of sites, whose circles on a thin image hold every point until a ring has met the next row.
     */
    FULL_RING = 256,
    FEW_CORNERS = 12,
    TRIES_BEFORE_SORTING = 6
};

/* Another point as seen from the cell's own; x is as distances see it, after `stretch`. */
struct neighbour {
    double squared, x, y;
};

/* One cell in the making. Lengths are from its point, as distances see them. */
struct cutting {
    struct ct_voronoi *voronoi;
    struct ct_polygon *polygon;
    double x, y, scale_x;
    float id;
    double inner, outer; /* the radii of the ring; all points within it have had their turn */
    struct neighbour *others;
    size_t count;
};

void ct_voronoi_init(struct ct_voronoi *voronoi, const struct ct_tree *tree, double cell_size,
                     bool uneven)
{
    struct ct_range across = {CT_FAR, -CT_FAR};
    struct ct_range down = across;
    for (size_t i = 0; i < tree->points.count && !ct_stopped_at(i); i++) {
        across = (struct ct_range){CT_MIN(across.min, tree->points.x[i]),
                                   CT_MAX(across.max, tree->points.x[i])};
        down = (struct ct_range){CT_MIN(down.min, tree->points.y[i]),
                                 CT_MAX(down.max, tree->points.y[i])};
    }
    *voronoi = (struct ct_voronoi){
        .tree = tree, .across = across, .down = down, .cell_size = cell_size, .uneven = uneven};
}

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

/* Lists point `i` of `found` if it lies in the ring and cuts. On a torus, only its nearest copy
 * each way can. A lower id in the same place empties the polygon. */
static void consider(struct cutting *cutting, const struct ct_list *found, size_t i)
{
    const struct ct_space *space = &cutting->voronoi->tree->space;
    double x = found->x[i] - cutting->x;
    double y = found->y[i] - cutting->y;
    double most = cutting->outer * cutting->outer;
    if (x == 0 && y == 0 && found->id[i] < cutting->id)
        cutting->polygon->count = 0;
    double across = CT_MIN(fabs(x), space->period_x - fabs(x)) * space->scale_x;
    double down = CT_MIN(fabs(y), space->period_y - fabs(y));
    if (across * across + down * down > most || (x == 0 && y == 0))
        return;
    for (int copy = 0; copy < (space->period_x == CT_ENDLESS ? 1 : 4); copy++) {
        struct neighbour other = {.x = (copy & 1 ? x - copysign(space->period_x, x) : x) *
                                       space->scale_x,
                                  .y = copy & 2 ? y - copysign(space->period_y, y) : y};
        other.squared = other.x * other.x + other.y * other.y;
        if (other.squared > cutting->inner * cutting->inner && other.squared <= most &&
            cuts(cutting->polygon, other, space->scale_x))
            cutting->others[cutting->count++] = other;
    }
}

static bool make_room(struct cutting *cutting, size_t points)
{
    cutting->others = ct_scratch_get(&cutting->voronoi->scratch, CT_AREA_LISTS,
                                     4 * points * sizeof *cutting->others);
    cutting->count = 0;
    return cutting->others != NULL;
}

static bool fetch(const struct cutting *cutting, struct ct_box box, double reach,
                  struct ct_list *found)
{
    struct ct_voronoi *voronoi = cutting->voronoi;
    if (!ct_tree_gather(voronoi->tree, &box, (float)reach + voronoi->tree->grid_step,
                        &voronoi->scratch, found))
        return false;
    voronoi->looked_at += found->count;
    return true;
}

static bool consider_all(struct cutting *cutting, const struct ct_list *found)
{
    for (size_t first = 0; first < found->count; first += MANY_POINTS) {
        size_t end = CT_MIN(first + MANY_POINTS, found->count);
        for (size_t i = first; i < end; i++)
            consider(cutting, found, i);
        if (ct_stopped_after((end - first) * (4 + cutting->polygon->count)))
            return false;
    }
    return true;
}

static bool clip_by(const struct cutting *cutting, struct neighbour other)
{
    if (!cuts(cutting->polygon, other, cutting->scale_x))
        return !ct_stopped_after(cutting->polygon->count);
    double x = other.x * cutting->scale_x;
    double scale = 1 / sqrt(x * x + other.y * other.y);
    return ct_polygon_clip(cutting->polygon,
                           (struct ct_corner){.normal_x = x * scale,
                                              .normal_y = other.y * scale,
                                              .distance = 0.5 * other.squared * scale});
}

/* Clips by the nearest of the list, and drops those that no longer cut. */
static bool clip_by_nearest(struct cutting *cutting)
{
    struct neighbour *others = cutting->others;
    size_t nearest = 0;
    for (size_t i = 1; i < cutting->count; i++)
        nearest = by_distance(&others[i], &others[nearest]) < 0 ? i : nearest;
    if (!clip_by(cutting, others[nearest]))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < cutting->count; i++) {
        if (i != nearest && cuts(cutting->polygon, others[i], cutting->scale_x))
            others[kept++] = others[i];
    }
    cutting->count = kept;
    return true;
}

static bool clip_by_all(struct cutting *cutting)
{
    /* The first few cuts mostly leave little of a long list to be sorted. */
    for (int i = 0; i < TRIES_BEFORE_SORTING && cutting->count > MANY_POINTS &&
                    cutting->polygon->count <= FEW_CORNERS;
         i++) {
        if (!clip_by_nearest(cutting))
            return false;
    }
    qsort(cutting->others, cutting->count, sizeof *cutting->others, by_distance);
    for (size_t i = 0; i < cutting->count; i++) {
        if (!clip_by(cutting, cutting->others[i]))
            return false;
    }
    return true;
}

static double squared_radius(const struct cutting *cutting, const struct ct_corner *corner)
{
    double x = corner->x * cutting->scale_x;
    return x * x + corner->y * corner->y;
}

/* No point farther than this can cut the polygon. */
static double reach_of(const struct cutting *cutting)
{
    double most = 0;
    for (size_t i = 0; i < cutting->polygon->count; i++)
        most = CT_MAX(most, squared_radius(cutting, &cutting->polygon->corners[i]));
    return 2 * sqrt(most);
}

struct span {
    double low, high;
};

/* For each axis, where the corners' circles reach within the rectangle of all points. */
static void span_circles(const struct cutting *cutting, struct span spans[2])
{
    const struct ct_voronoi *voronoi = cutting->voronoi;
    const struct span all[2] = {{(voronoi->across.min - cutting->x) * cutting->scale_x,
                                 (voronoi->across.max - cutting->x) * cutting->scale_x},
                                {voronoi->down.min - cutting->y, voronoi->down.max - cutting->y}};
    spans[0] = spans[1] = (struct span){0, 0};
    for (size_t i = 0; i < cutting->polygon->count; i++) {
        const struct ct_corner *corner = &cutting->polygon->corners[i];
        const double centre[2] = {corner->x * cutting->scale_x, corner->y};
        double squared = squared_radius(cutting, corner) * (1 + 0x1p-40);
        for (int axis = 0; axis < 2; axis++) {
            double below = all[1 - axis].low - centre[1 - axis];
            double above = centre[1 - axis] - all[1 - axis].high;
            double gap = CT_MAX(CT_MAX(below, above), 0.0);
            double half = sqrt(CT_MAX(squared - gap * gap, 0.0));
            spans[axis].low = fmin(spans[axis].low, fmax(centre[axis] - half, all[axis].low));
            spans[axis].high = fmax(spans[axis].high, fmin(centre[axis] + half, all[axis].high));
        }
    }
}

/* Fetches the ring of a long cell, and lowers *reach if its circles end sooner. */
static bool fetch_within_circles(const struct cutting *cutting, double *reach,
                                 struct ct_list *found)
{
    struct span spans[2];
    span_circles(cutting, spans);
    double squared = 0;
    for (int axis = 0; axis < 2; axis++) {
        double farthest = fmax(-spans[axis].low, spans[axis].high);
        squared += farthest * farthest;
        spans[axis] = (struct span){fmax(spans[axis].low, -cutting->outer),
                                    fmin(spans[axis].high, cutting->outer)};
    }
    *reach = fmin(*reach, sqrt(squared) * (1 + 0x1p-40));
    double half_x = 0.5 / cutting->scale_x;
    struct ct_box box = {(float)(cutting->x + (spans[0].low + spans[0].high) * half_x),
                         (float)(cutting->y + (spans[1].low + spans[1].high) * 0.5),
                         (float)((spans[0].high - spans[0].low) * half_x),
                         (float)((spans[1].high - spans[1].low) * 0.5)};
    /* The box's four numbers have each been rounded. */
    return fetch(cutting, box, 4.0 * cutting->voronoi->tree->grid_step, found);
}

/* Drops the points that have been seen, and marks the others. */
static void keep_unseen(struct ct_list *found, bool seen[CT_MAX_SITES])
{
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        bool *was_seen = &seen[(size_t)found->id[i]];
        found->x[kept] = found->x[i];
        found->y[kept] = found->y[i];
        found->id[kept] = found->id[i];
        kept += !*was_seen;
        *was_seen = true;
    }
    found->count = kept;
}

/* Takes all that is left as one ring, circle by circle. */
static bool cut_by_circles(struct cutting *cutting)
{
    const struct ct_polygon *polygon = cutting->polygon;
    const struct ct_tree *tree = cutting->voronoi->tree;
    cutting->outer = INFINITY;
    if (!make_room(cutting, tree->points.count))
        return false;
    bool seen[CT_MAX_SITES] = {0};
    for (size_t i = 0; i < polygon->count; i++) {
        const struct ct_corner *corner = &polygon->corners[i];
        double radius = sqrt(squared_radius(cutting, corner));
        struct ct_box centre = {(float)(cutting->x + corner->x), (float)(cutting->y + corner->y), 0,
                                0};
        struct ct_list found;
        if (2 * radius <= cutting->inner)
            continue;
        if (!fetch(cutting, centre, radius + 4.0 * tree->grid_step, &found))
            return false;
        keep_unseen(&found, seen);
        if (!consider_all(cutting, &found))
            return false;
    }
    return clip_by_all(cutting);
}

static double first_ring(const struct cutting *cutting)
{
    const struct ct_voronoi *voronoi = cutting->voronoi;
    double usual = 1.8 * voronoi->cell_size;
    if (!voronoi->uneven)
        return usual;
    struct ct_nearest nearest = {0};
    ct_tree_nearest(voronoi->tree, (float)cutting->x, (float)cutting->y, &nearest);
    return fmin(usual, 4.0 * nearest.distance[1] + 16.0 * voronoi->tree->grid_step);
}

static bool cut(struct cutting *cutting)
{
    const struct ct_voronoi *voronoi = cutting->voronoi;
    const struct ct_box spot = {(float)cutting->x, (float)cutting->y, 0, 0};
    bool is_flat = voronoi->tree->space.period_x == CT_ENDLESS;
    double reach = INFINITY;
    cutting->outer = first_ring(cutting);
    while (cutting->inner < cutting->outer && cutting->polygon->count > 0) {
        struct ct_list found;
        bool is_long = is_flat && cutting->inner > 0 && reach > cutting->outer;
        if (!(is_long ? fetch_within_circles(cutting, &reach, &found)
                      : fetch(cutting, spot, cutting->outer, &found)) ||
            !make_room(cutting, found.count) || !consider_all(cutting, &found) ||
            !clip_by_all(cutting))
            return false;
        reach = fmin(reach, reach_of(cutting));
        cutting->inner = cutting->outer;
        cutting->outer = fmin(2 * cutting->outer, reach);
        if (voronoi->uneven && found.count > FULL_RING && reach > 2 * cutting->outer &&
            cutting->polygon->count <= FEW_CORNERS)
            return cut_by_circles(cutting);
    }
    return true;
}

bool ct_voronoi_cell(struct ct_voronoi *voronoi, size_t index, struct ct_range across,
                     struct ct_range down, struct ct_polygon *polygon)
{
    const struct ct_corner rectangle[4] = {{across.min, down.min, 0, -1, -down.min},
                                           {across.max, down.min, 1, 0, across.max},
                                           {across.max, down.max, 0, 1, down.max},
                                           {across.min, down.max, -1, 0, -across.min}};
    const struct ct_tree *tree = voronoi->tree;
    struct cutting cutting = {.voronoi = voronoi,
                              .polygon = polygon,
                              .x = tree->points.x[index],
                              .y = tree->points.y[index],
                              .id = tree->points.id[index],
                              .scale_x = tree->space.scale_x};
    return ct_polygon_set(polygon, rectangle, CT_COUNT(rectangle)) && cut(&cutting);
}
