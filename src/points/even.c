/* Blue noise by Mitchell's best-candidate rule: each new point is the one, of a fixed number of
 * random tries, that is farthest on the torus from all points so far; the first such try wins a
 * tie. A grid of buckets speeds up the search and has no say in the result. */
#include <math.h>
#include <string.h>

#include "points/layout.h"
#include "points/random.h"

enum { TRIES = 24, STOP_CHECK_POINTS = 256 };
/* For each point and its bucket: three links, and four floats. */
enum { WORDS_PER_POINT = 3 + 4 };

/* No spot of the torus is as far from a point as from this coordinate. */
#define FAR 3.0F

struct buckets {
    const double *uv;
    double aspect;
    int columns, rows;
    uint32_t *first; /* for each bucket: 1 + the index of its latest point, or 0 */
    uint32_t *older; /* the same for its third point, which few buckets have */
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
    buckets->older[row * buckets->columns + column] = *first ? buckets->next[*first - 1] : 0;
    buckets->next[index] = *first;
    *first = (uint32_t)index + 1;
}

/* Sorts the first `count` points into at most that many squarish buckets. False if stopped. */
static bool regrid(struct buckets *buckets, size_t count)
{
    double rows = fmax(1, fmin(sqrt((double)count / buckets->aspect), (double)count));
    buckets->rows = (int)rows;
    buckets->columns = (int)count / buckets->rows;
    for (size_t i = 0; i < count; i++) {
        buckets->first[i] = buckets->older[i] = 0;
        for (size_t k = 0; k < 4; k++)
            buckets->latest[i][k] = FAR;
    }
    for (size_t i = 0; i < count; i++) {
        if (ct_stopped_at(i))
            return false;
        add(buckets, i);
    }
    return true;
}

static int wrap(int index, int count)
{
    return index + (index < 0 ? count : 0) - (index >= count ? count : 0);
}

static double squared_gap(double du, double dv, double aspect)
{
    du = CT_MIN(fabs(du), 1 - fabs(du)) * aspect;
    dv = CT_MIN(fabs(dv), 1 - fabs(dv));
    return du * du + dv * dv;
}

static double nearer(const struct buckets *buckets, int column, int row, double u, double v,
                     double squared)
{
    int bucket = wrap(row, buckets->rows) * buckets->columns + wrap(column, buckets->columns);
    const float *latest = buckets->latest[bucket];
    for (size_t i = 0; i < 2; i++) {
        double gap = squared_gap(latest[i] - u, latest[2 + i] - v, buckets->aspect);
        squared = CT_MIN(squared, gap);
    }
    for (size_t at = buckets->older[bucket]; at != 0; at = buckets->next[at - 1]) {
        const double *uv = buckets->uv + 2 * (at - 1);
        double gap = squared_gap(uv[0] - u, uv[1] - v, buckets->aspect);
        squared = CT_MIN(squared, gap);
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

/* Bounds the clearance of each try from above by the latest points of its four nearest buckets.
 * That is mostly close, and takes no branch on the data. */
static void bound_tries(const struct buckets *buckets, const float *restrict us,
                        const float *restrict vs, float *restrict bounds)
{
    typedef float four __attribute__((vector_size(4 * sizeof(float))));
    const four scale = {(float)buckets->aspect, (float)buckets->aspect, 1, 1};
    four squares[TRIES][2];
    float columns = (float)buckets->columns;
    float rows = (float)buckets->rows;
    int32_t corners[TRIES];
    for (int attempt = 0; attempt < TRIES; attempt++) {
        float column = CT_MIN(us[attempt] * columns - 0.5F, columns - 2);
        float row = CT_MIN(vs[attempt] * rows - 0.5F, rows - 2);
        corners[attempt] =
            (int32_t)CT_MAX(row, 0.0F) * buckets->columns + (int32_t)CT_MAX(column, 0.0F);
    }
    int right = buckets->columns > 1;
    int down = buckets->rows > 1 ? buckets->columns : 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
        float u = us[attempt];
        float v = vs[attempt];
        for (int i = 0; i < 2; i++) {
            four a;
            four b;
            memcpy(&a, buckets->latest[corners[attempt] + i * down], sizeof a);
            memcpy(&b, buckets->latest[corners[attempt] + i * down + right], sizeof b);
            a = (a - (four){u, u, v, v}) * scale;
            b = (b - (four){u, u, v, v}) * scale;
            four du = {a[0], a[1], b[0], b[1]};
            four dv = {a[2], a[3], b[2], b[3]};
            squares[attempt][i] = du * du + dv * dv;
        }
    }
    for (int attempt = 0; attempt < TRIES; attempt++) {
        float least[4];
        for (int i = 0; i < 4; i++)
            least[i] = CT_MIN(squares[attempt][0][i], squares[attempt][1][i]);
        float front = CT_MIN(least[0], least[1]);
        float back = CT_MIN(least[2], least[3]);
        bounds[attempt] = CT_MIN(front, back) * (1 + 0x1p-16F);
    }
}

/* A try whose bound is the greatest, or all but. Each bound's last bits give way to its number. */
static int most_promising(const float bounds[TRIES], float *ceiling)
{
    enum { TAG = 31, ABREAST = 4 };
    int32_t tagged[TRIES];
    memcpy(tagged, bounds, sizeof tagged); /* floats without a sign are ordered as their bits are */
    int32_t most[ABREAST] = {0};
    for (int attempt = 0; attempt < TRIES; attempt++)
        most[attempt % ABREAST] =
            CT_MAX(most[attempt % ABREAST], (tagged[attempt] & ~TAG) | attempt);
    int32_t greatest = CT_MAX(CT_MAX(most[0], most[1]), CT_MAX(most[2], most[3]));
    memcpy(ceiling, &(int32_t){greatest | TAG}, sizeof *ceiling);
    return greatest & TAG;
}

/* Finds true clearances, from the greatest bound down, until no other try can reach the best. */
static void place_best(const struct buckets *buckets, uint64_t *state, double *uv)
{
    float us[TRIES];
    float vs[TRIES];
    float bounds[TRIES];
    for (int attempt = 0; attempt < TRIES; attempt++) {
        us[attempt] = (float)ct_random_unit(state);
        vs[attempt] = (float)ct_random_unit(state);
    }
    bound_tries(buckets, us, vs, bounds);
    int best = 0;
    double greatest = 0;
    for (int left = TRIES; left > 0; left--) {
        float ceiling = 0;
        int attempt = most_promising(bounds, &ceiling);
        if (ceiling < greatest)
            break;
        bounds[attempt] = 0;
        double found = clearance(buckets, us[attempt], vs[attempt]);
        if (found > greatest || (found == greatest && attempt < best))
            best = attempt;
        greatest = CT_MAX(found, greatest);
    }
    uv[0] = us[best];
    uv[1] = vs[best];
}

double ct_layout_even_bytes(double count)
{
    return count * sizeof(uint32_t[WORDS_PER_POINT]);
}

enum celltex_status ct_layout_even(uint64_t state, double aspect, struct ct_sites *points)
{
    uint32_t *links = ct_calloc(points->count * WORDS_PER_POINT, sizeof *links);
    if (!links)
        return CELLTEX_NO_MEMORY;
    struct buckets buckets = {.uv = points->uv,
                              .aspect = aspect,
                              .columns = 1,
                              .rows = 1,
                              .first = links,
                              .older = links + points->count,
                              .next = links + 2 * points->count,
                              .latest = (float(*)[4])(links + 3 * points->count)};
    points->uv[0] = ct_random_unit(&state);
    points->uv[1] = ct_random_unit(&state);
    size_t placed = 1;
    for (; placed < points->count; placed++) {
        if (placed % STOP_CHECK_POINTS == 0 && ct_stopped())
            break;
        if ((placed & (placed - 1)) == 0 && !regrid(&buckets, placed))
            break;
        place_best(&buckets, &state, points->uv + 2 * placed);
        add(&buckets, placed);
    }
    ct_free(links);
    return placed < points->count ? CELLTEX_CANCELLED : CELLTEX_OK;
}
