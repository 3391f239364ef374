/* The lattice of a noise. On an image it repeats with the image; on the endless plane it goes on.
 */
#ifndef CT_KNOTS_H
#define CT_KNOTS_H

#include "points/random.h"
#include "spec/spec.h"

struct ct_knots {
    struct ct_lattice period; /* zero on the endless plane */
    double per_x, per_y;      /* knots for each pixel */
    uint32_t key;
};

/* A knot's number is the sum of these two. */
static inline uint32_t ct_knots_column(const struct ct_knots *knots, int64_t column)
{
    return knots->period.columns > 0 ? (uint32_t)column % (uint32_t)knots->period.columns
                                     : (uint32_t)column;
}

static inline uint32_t ct_knots_row(const struct ct_knots *knots, int64_t row)
{
    uint32_t number = (uint32_t)row;
    if (knots->period.rows > 0)
        return number % (uint32_t)knots->period.rows * (uint32_t)knots->period.columns;
    CT_RANDOM_HASH(number, knots->key);
    return number;
}

/* floor(), which is a slow call on older CPUs. */
static inline int64_t ct_knot_before(double place)
{
    int64_t whole = (int64_t)place;
    return whole - ((double)whole > place);
}

#endif
