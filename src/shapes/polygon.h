/* A Euclidean cell as a convex polygon, in pixels from its point. */
#ifndef CT_POLYGON_H
#define CT_POLYGON_H

#include "field/tree.h"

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

/* These three return false if out of memory. */

/* The part of a rectangle, which is given from the point, that belongs to the cell of the tree's
 * point `index`. `cell_size` is a cell's usual size. The result depends only on where the other
 * points lie as seen from this one. */
bool ct_polygon_of_cell(const struct ct_tree *tree, size_t index, struct ct_range across,
                        struct ct_range down, double cell_size, struct ct_scratch *scratch,
                        struct ct_polygon *polygon);
/* Keeps what lies within the line of `side`, whose x and y are not used. */
bool ct_polygon_clip(struct ct_polygon *polygon, struct ct_corner side);
/* Moves every side of `cell` inwards by `inset` plus *radius, after lowering *radius as far as it
 * takes for something to be left. Growing `core` by *radius gives the rounded cell. */
bool ct_polygon_core(const struct ct_polygon *cell, double inset, double *radius,
                     struct ct_polygon *core);

#endif
