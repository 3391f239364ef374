/* Blue noise by Mitchell's best-candidate rule: each new point is the one, of a fixed number of
 * random tries, that is farthest on the torus from all points so far; the first such try wins a
 * tie. A grid of buckets speeds up the search and has no say in the result. */
#include <math.h>

#include "cells/layout.h"
#include "cells/random.h"

#include <stdlib.h>
#include <string.h>

enum { TRIES = 24, STOP_CHECK_POINTS = 4096 };

/* No spot of the torus is as far from a point as from this coordinate. */
#define FAR 3.0F

struct buckets {
    const double *uv;
    double aspect;
    int columns, rows;
    uint32_t *first; /* for each bucket: 1 + the index of a point in it, or 0 */
    uint32_t *next;  /* for each point: the next in its bucket, in the same way */
    /* For each bucket: u of its two latest points, then their v; far away where it has fewer.
     * Coordinates are multiples of 2^-24, so floats hold them exactly. */
    float (*latest)[4];
};

static void add(struct buckets *buckets, size_t index)
{
    int column = (int)(buckets->uv[2 * index] * buckets->columns);
    int row = (int)(buckets->uv[2 * index + 1] * buckets->rows);
    uint32_t *first = &buckets->first[row * buckets->columns + column];
    float *latest = buckets->latest[row * buckets->columns + column];
    for (size_t axis = 0; axis < 2; axis++) {
        latest[2 * axis + 1] = latest[2 * axis];
        latest[2 * axis] = (float)buckets->uv[2 * index + axis];
    }
    buckets->next[index] = *first;
    *first = (uint32_t)index + 1;
}

/* Sorts the first `count` points into at most that many squarish buckets. */
static void regrid(struct buckets *buckets, size_t count)
{
    double rows = fmax(1, fmin(sqrt((double)count / buckets->aspect), (double)count));
    buckets->rows = (int)rows;
    buckets->columns = (int)count / buckets->rows;
    for (size_t i = 0; i < count; i++) {
        buckets->first[i] = 0;
        for (size_t k = 0; k < 4; k++)
            buckets->latest[i][k] = FAR;
    }
    for (size_t i = 0; i < count; i++)
        add(buckets, i);
}

static int wrap(int index, int count)
{
    return index + (index < 0 ? count : 0) - (index >= count ? count : 0);
}

static double nearer(const struct buckets *buckets, int column, int row, double u, double v,
                     double squared)
{
    int bucket = wrap(row, buckets->rows) * buckets->columns + wrap(column, buckets->columns);
    for (size_t at = buckets->first[bucket]; at != 0; at = buckets->next[at - 1]) {
        double du = fabs(buckets->uv[2 * at - 2] - u);
        double dv = fabs(buckets->uv[2 * at - 1] - v);
        du = CT_MIN(du, 1 - du) * buckets->aspect;
        dv = CT_MIN(dv, 1 - dv);
        squared = CT_MIN(squared, du * du + dv * dv);
    }
    return squared;
}

/* The squared distance from (u, v) to the nearest point. Searches square rings of buckets outwards.
 */
static double clearance(const struct buckets *buckets, double u, double v)
{
    int column = (int)(u * buckets->columns);
    int row = (int)(v * buckets->rows);
    double squared = nearer(buckets, column, row, u, v, INFINITY);
    for (int ring = 1;; ring++) {
        bool wider = ring <= buckets->columns / 2;
        bool taller = ring <= buckets->rows / 2;
        double unseen_u = wider ? (ring - 1) * buckets->aspect / buckets->columns : INFINITY;
        double unseen_v = taller ? (ring - 1.0) / buckets->rows : INFINITY;
        double unseen = CT_MIN(unseen_u, unseen_v) * (1 - 1e-9);
        if (squared <= unseen * unseen)
            break;
        int across = CT_MIN(ring, buckets->columns / 2);
        int down = CT_MIN(ring - 1, buckets->rows / 2);
        for (int i = -down; wider && i <= down; i++) {
            squared = nearer(buckets, column - ring, row + i, u, v, squared);
            squared = nearer(buckets, column + ring, row + i, u, v, squared);
        }
        for (int i = -across; taller && i <= across; i++) {
            squared = nearer(buckets, column + i, row - ring, u, v, squared);
            squared = nearer(buckets, column + i, row + ring, u, v, squared);
        }
    }
    return squared;
}

/* Draws the tries for one point, and bounds the clearance of each from above by the latest points
 * of its four nearest buckets. That is mostly close, and takes no branch on the data. */
static void draw_tries(const struct buckets *buckets, uint64_t *state, float *restrict us,
                       float *restrict vs, double *restrict bounds)
{
    float near[4][TRIES][4];
    for (int attempt = 0; attempt < TRIES; attempt++) {
        double u = ct_random_unit(state);
        double v = ct_random_unit(state);
        us[attempt] = (float)u;
        vs[attempt] = (float)v;
        int column = (int)(u * buckets->columns + 0.5);
        int row = (int)(v * buckets->rows + 0.5);
        int columns[2] = {column - 1 + (column == 0), column - (column == buckets->columns)};
        int rows[2] = {row - 1 + (row == 0), row - (row == buckets->rows)};
        for (size_t i = 0; i < 4; i++)
            memcpy(near[i][attempt],
                   buckets->latest[rows[i / 2] * buckets->columns + columns[i % 2]],
                   sizeof near[i][attempt]);
    }
    float aspect = (float)buckets->aspect;
    for (int attempt = 0; attempt < TRIES; attempt++) {
        float least = 1e30F;
        for (size_t i = 0; i < 8; i++) {
            float du = (near[i / 2][attempt][i % 2] - us[attempt]) * aspect;
            float dv = near[i / 2][attempt][2 + i % 2] - vs[attempt];
            float squared = du * du + dv * dv;
            least = CT_MIN(least, squared);
        }
        bounds[attempt] = least * (1 + 0x1p-16F);
    }
}

/* Replaces the greatest bound by the true clearance, until the greatest is a true one. */
static void place_best(const struct buckets *buckets, uint64_t *state, double *uv)
{
    float us[TRIES];
    float vs[TRIES];
    double bounds[TRIES];
    draw_tries(buckets, state, us, vs, bounds);
    for (uint32_t exact = 0;;) {
        int best = 0;
        double greatest = bounds[0];
        for (int attempt = 1; attempt < TRIES; attempt++) {
            best = bounds[attempt] > greatest ? attempt : best;
            greatest = CT_MAX(bounds[attempt], greatest);
        }
        if (exact >> best & 1) {
            uv[0] = us[best];
            uv[1] = vs[best];
            return;
        }
        exact |= 1U << best;
        bounds[best] = clearance(buckets, us[best], vs[best]);
    }
}

enum celltex_status ct_layout_even(uint64_t state, double aspect, const struct ct_stop *stop,
                                   struct ct_sites *points)
{
    uint32_t *links = calloc(points->count * (2 + 4), sizeof *links);
    if (!links)
        return CELLTEX_NO_MEMORY;
    struct buckets buckets = {points->uv,
                              aspect,
                              1,
                              1,
                              links,
                              links + points->count,
                              (float(*)[4])(links + 2 * points->count)};
    points->uv[0] = ct_random_unit(&state);
    points->uv[1] = ct_random_unit(&state);
    size_t placed = 1;
    for (; placed < points->count; placed++) {
        if (placed % STOP_CHECK_POINTS == 0 && ct_stop_due(stop))
            break;
        if ((placed & (placed - 1)) == 0)
            regrid(&buckets, placed);
        place_best(&buckets, &state, points->uv + 2 * placed);
        add(&buckets, placed);
    }
    free(links);
    return placed < points->count ? CELLTEX_CANCELLED : CELLTEX_OK;
}
