#include "points/crowding.h"

#include <math.h>

/* What the frame and the sites cover together along one axis. */
static struct ct_span extent_of(const struct ct_sites *sites, size_t axis)
{
    struct ct_span span = {0, 1};
    for (size_t i = 0; i < sites->count; i++) {
        span.from = CT_MIN(span.from, sites->uv[2 * i + axis]);
        span.to = CT_MAX(span.to, sites->uv[2 * i + axis]);
    }
    return span;
}

bool ct_sites_leave_frame(const struct ct_sites *sites)
{
    bool leave = false;
    for (size_t i = 0; i < 2 * sites->count; i++)
        leave |= sites->uv[i] < 0 || sites->uv[i] > 1;
    return leave;
}

static int square_of(double place, struct ct_span extent, double side)
{
    return (int)fmin((place - extent.from) / (extent.to - extent.from) * side, side - 1);
}

size_t ct_sites_squares(const struct ct_sites *sites)
{
    uint64_t rows[64] = {0};
    _Static_assert(CT_MAX_SITES <= 64 * 64, "a bit for each square");
    double side = floor(sqrt((double)sites->count));
    struct ct_span across = extent_of(sites, 0);
    struct ct_span down = extent_of(sites, 1);
    for (size_t i = 0; i < sites->count; i++) {
        int column = square_of(sites->uv[2 * i], across, side);
        rows[square_of(sites->uv[2 * i + 1], down, side)] |= (uint64_t)1 << column;
    }
    size_t squares = 0;
    for (size_t row = 0; row < CT_COUNT(rows); row++)
        squares += (size_t)__builtin_popcountll(rows[row]);
    return squares;
}
