/* What `stroke` and `radius` leave of each Euclidean cell, in the form that kernels read. */
#ifndef CT_OUTLINES_H
#define CT_OUTLINES_H

#include "base/stop.h"
#include "cells/canvas.h"
#include "cells/polygon.h"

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

/* Finds the cores of a tree's cells, one after another. */
struct ct_tracer {
    const struct celltex_spec *spec;
    const struct ct_canvas *canvas;
    const struct ct_tree *tree;
    double shift; /* how far past the frame samples may lie */
    /* The rest starts as zero. */
    struct ct_polygon cell, core;
    double radius; /* by which `core` is to be grown */
    struct ct_scratch scratch;
};

/* Sets `cell`, `core` and `radius` for the tree's point `index`. A cell that is open, or that lies
 * outside a window, may be cut off where no sample can tell. False if out of memory. */
bool ct_tracer_trace(struct ct_tracer *tracer, size_t index);
void ct_tracer_destroy(struct ct_tracer *tracer);

/* Destroy `outlines` also after a failure. */
enum celltex_status ct_outlines_make(struct ct_outlines *outlines, struct ct_tracer *tracer,
                                     const struct ct_stop *stop);
void ct_outlines_destroy(struct ct_outlines *outlines);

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
