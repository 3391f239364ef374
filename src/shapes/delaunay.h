/* The Delaunay triangulation of points with whole coordinates. */
#ifndef CT_DELAUNAY_H
#define CT_DELAUNAY_H

#include "base/common.h"

/* No two differ by more than 2^27 along an axis. */
struct ct_vertex {
    int32_t x, y;
    uint32_t id;
};

struct ct_delaunay {
    /* The first four are the corners of a rectangle, clockwise from the top left, and the others
     * lie strictly within it. Of vertices in one place, one is used, and gets their lowest id. */
    struct ct_vertex *vertices;
    size_t vertex_count;
    double aspect; /* the length of a step in x, in steps of y */
    /* Set by ct_delaunay_make: for each triangle three vertices, clockwise on the screen. The
     * caller passes them to ct_free, also after a failure. */
    uint32_t *corners;
    size_t count;
};

/* Reorders all vertices but the first four, roughly from top to bottom. The triangles depend
 * neither on the order nor on the origin. False if out of memory, or stopped. */
bool ct_delaunay_make(struct ct_delaunay *delaunay);

/* The most that this allocates for each vertex. */
#define CT_DELAUNAY_BYTES (2 * sizeof(uint32_t[2][3]))

/* The order that settles ties: from top to bottom, then from left to right. */
static inline bool ct_vertex_precedes(const struct ct_vertex *a, const struct ct_vertex *b)
{
    return a->y != b->y ? a->y < b->y : a->x < b->x;
}

#endif
