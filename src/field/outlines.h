/* What `stroke` and `radius` leave of each Euclidean cell, in the form that kernels read.
 * shapes/tracer.c fills it in. */
#ifndef CT_OUTLINES_H
#define CT_OUTLINES_H

#include "field/tree.h"
#include "points/canvas.h"

/* From the cell's point, clockwise on the screen. */
struct ct_side {
    float x, y;
    float along_x, along_y; /* of length 1 */
    float length;
};

/* A polygon, the core, grown by `radius`. */
struct ct_outline {
    float x, y, id; /* of its point */
    float radius;
    uint32_t first, count; /* of the core's sides; 0 in an unused slot */
};

/* A hash table of the cells of which something is left. Zero-initialise it. */
struct ct_outlines {
    struct ct_outline *slots;
    size_t slot_count;
    struct ct_side *sides;
    size_t side_count, side_capacity;
};

/* The point's slot, or the unused one where it would go. Ids repeat on the endless plane. */
static inline struct ct_outline *ct_outlines_find(const struct ct_outlines *outlines, float x,
                                                  float y, float id)
{
    size_t at = (size_t)((uint64_t)((uint32_t)id * 0x9e3779b9U) * outlines->slot_count >> 32);
    for (;; at = at + 1 < outlines->slot_count ? at + 1 : 0) {
        struct ct_outline *slot = &outlines->slots[at];
        if (slot->count == 0 || (slot->id == id && slot->x == x && slot->y == y))
            return slot;
    }
}

#endif
