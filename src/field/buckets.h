/* Points sorted into a grid of buckets, row by row. It is built and searched several times faster
 * than a tree, but only points that are spread evenly keep it so. */
#ifndef CT_BUCKETS_H
#define CT_BUCKETS_H

#include "base/memory.h"
#include "field/list.h"

struct ct_buckets_axis {
    double origin, per_pixel; /* of the buckets */
    int count;
    bool wraps;
};

struct ct_buckets {
    struct ct_buckets_axis across, down;
    float side;       /* of a bucket, as distances see it */
    uint32_t *starts; /* each bucket's first point, then the end; from ct_alloc */
};

/* Reorders the points, which lie within `bounds` and, on a torus, within one period from 0. False
 * if stopped or out of memory. */
bool ct_buckets_build(struct ct_buckets *grid, const struct ct_space *space,
                      const struct ct_box *bounds, const struct ct_list *points);
/* `aspect` is the width of the bounds over their height, as distances see it. */
struct ct_bytes ct_buckets_bytes(double count, double aspect);

/* A walk over the buckets that hold every point within some reach of a box, each of them once. */
struct ct_buckets_walk {
    const struct ct_buckets *grid;
    int column, columns, row, rows; /* they may run past the last bucket, and on from the first */
    bool past_seam;
};

struct ct_buckets_walk ct_buckets_walk(const struct ct_buckets *grid, const struct ct_space *space,
                                       const struct ct_box *box, float reach);

/* Sets the next range of points. False when there is none. */
static inline bool ct_buckets_next(struct ct_buckets_walk *walk, size_t *first, size_t *end)
{
    if (walk->rows == 0)
        return false;
    int width = walk->grid->across.count;
    const uint32_t *starts = walk->grid->starts + (size_t)walk->row * (size_t)width;
    int beyond = walk->column + walk->columns - width;
    *first = starts[walk->past_seam ? 0 : walk->column];
    *end = starts[walk->past_seam ? beyond : width + CT_MIN(beyond, 0)];
    walk->past_seam = !walk->past_seam && beyond > 0;
    if (!walk->past_seam) {
        walk->rows--;
        walk->row = walk->row + 1 < walk->grid->down.count ? walk->row + 1 : 0;
    }
    return true;
}

#endif
