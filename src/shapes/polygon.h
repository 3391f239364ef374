/* A cell or a triangle as a convex polygon, in pixels from its point. */
#ifndef CT_POLYGON_H
#define CT_POLYGON_H

#include "base/common.h"

/* A corner, and the side that runs from it to the next, clockwise on the screen. */
struct ct_corner {
    double x, y;
    double normal_x, normal_y; /* of length 1, pointing outwards */
    double distance;           /* of the side's line from the point */
};

/* Zero-initialise it; it can be filled again and again. No corners means that it is empty. */
struct ct_polygon {
    struct ct_corner *corners;
    size_t count, capacity;
};

void ct_polygon_free(struct ct_polygon *polygon);
/* Round the place (x, y). */
void ct_polygon_scale(struct ct_polygon *polygon, double x, double y, double factor);

/* These three return false if out of memory, or stopped. */

bool ct_polygon_set(struct ct_polygon *polygon, const struct ct_corner *corners, size_t count);
/* Keeps what lies within the line of `side`, whose x and y are not used. */
bool ct_polygon_clip(struct ct_polygon *polygon, struct ct_corner side);
/* Moves every side of `cell` inwards by `inset` plus *radius, after lowering *radius as far as it
 * takes for something to be left. Growing `core` by *radius gives the rounded cell. */
bool ct_polygon_core(const struct ct_polygon *cell, double inset, double *radius,
                     struct ct_polygon *core);

#endif
