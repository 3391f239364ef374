/* Points as the kernels take them: one array for each property. */
#ifndef CT_LIST_H
#define CT_LIST_H

#include "field/space.h"
#include "simd/lanes.h"

struct ct_list {
    float *x, *y;
    float *id; /* the point's index in its layout: below 2^24, so exact */
    size_t count;
    size_t owners; /* set by narrow_borders: no point after this many is any pixel's nearest */
};

/* The floats that each array of a list needs for `count` points and their padding. */
static inline size_t ct_list_room(size_t count)
{
    return ct_round_up(count, CT_MAX_LANES) + CT_MAX_LANES;
}

/* An empty list in the 3 * room floats at `memory`. */
static inline struct ct_list ct_list_at(float *memory, size_t room)
{
    return (struct ct_list){.x = memory, .y = memory + room, .id = memory + 2 * room};
}

static inline void ct_list_swap(const struct ct_list *list, size_t a, size_t b)
{
    float *const arrays[] = {list->x, list->y, list->id};
    for (size_t i = 0; i < CT_COUNT(arrays); i++) {
        float kept = arrays[i][a];
        arrays[i][a] = arrays[i][b];
        arrays[i][b] = kept;
    }
}

/* Follows the last point with a vector of points too far away to matter. */
static inline void ct_list_pad(struct ct_list *list)
{
    for (size_t i = 0; i < CT_MAX_LANES; i++)
        list->x[list->count + i] = CT_FAR;
    for (size_t i = 0; i < CT_MAX_LANES; i++)
        list->y[list->count + i] = CT_FAR;
}

#endif
