/* The plane or torus that points and pixels live in, measured in pixels. */
#ifndef CT_SPACE_H
#define CT_SPACE_H

#include <math.h>

#include "spec/spec.h"

/* A coordinate beyond every image. Its square, stretched 8 times, still fits in a float. */
#define CT_FAR 1e15F
/* The period of an axis that does not wrap. */
#define CT_ENDLESS 1e18F

struct ct_space {
    float period_x, period_y;
    float scale_x; /* 1 / stretch */
    enum ct_metric metric;
};

struct ct_range {
    float min, max;
};

/* The pixel centres of a block lie within this rectangle. */
struct ct_box {
    float x, y; /* its centre */
    float half_width, half_height;
};

/* The length of a difference along one axis, the shorter way round. */
static inline float ct_space_axis(float difference, float period)
{
    float direct = fabsf(difference);
    float around = fabsf(period - direct);
    return CT_MIN(direct, around);
}

/* The distance spanned by two lengths along the axes. */
static inline float ct_space_span(const struct ct_space *space, float across, float down)
{
    across *= space->scale_x;
    if (space->metric == CT_METRIC_EUCLIDEAN)
        return sqrtf(across * across + down * down);
    return space->metric == CT_METRIC_MANHATTAN ? across + down : CT_MAX(across, down);
}

static inline float ct_space_distance(const struct ct_space *space, float dx, float dy)
{
    return ct_space_span(space, ct_space_axis(dx, space->period_x),
                         ct_space_axis(dy, space->period_y));
}

/* The distance from a point to the nearest spot of a box. */
static inline float ct_space_gap(const struct ct_space *space, const struct ct_box *box, float x,
                                 float y)
{
    float across = ct_space_axis(x - box->x, space->period_x) - box->half_width;
    float down = ct_space_axis(y - box->y, space->period_y) - box->half_height;
    return ct_space_span(space, CT_MAX(across, 0.0F), CT_MAX(down, 0.0F));
}

/* Widens a bound by far more than the rounding of the few float steps behind it (2^-24 each), so
 * that pruning never drops a point that brute force would pick. */
static inline float ct_space_pad(float distance)
{
    return distance * (1.0F + 0x1p-16F);
}

#endif
