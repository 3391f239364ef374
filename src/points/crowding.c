#include "points/crowding.h"

#include <math.h>

/* A site outside the frame counts for the nearest square. */
static int square_of(double place, double side)
{
    return (int)fmin(fmax(place * side, 0), side - 1);
}

size_t ct_sites_squares(const struct ct_sites *sites)
{
    uint64_t rows[64] = {0};
    _Static_assert(CT_MAX_SITES <= 64 * 64, "a bit for each square");
    double side = floor(sqrt((double)sites->count));
    for (size_t i = 0; i < sites->count; i++)
        rows[square_of(sites->uv[2 * i + 1], side)] |= (uint64_t)1
                                                       << square_of(sites->uv[2 * i], side);
    size_t squares = 0;
    for (size_t row = 0; row < CT_COUNT(rows); row++)
        squares += (size_t)__builtin_popcountll(rows[row]);
    return squares;
}
