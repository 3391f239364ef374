/* The triangles of mode=triangles, in the form that kernels read. shapes/triangles.c makes them. */
#ifndef CT_MESH_H
#define CT_MESH_H

#include "field/space.h"

struct ct_triangle {
    struct ct_triangle_side {
        float x, y;               /* where it starts; sides go clockwise on the screen */
        float inward_x, inward_y; /* of length 1 */
    } sides[3];
    struct ct_range across, down;
    float id;       /* below 2^24; it follows from the ids of the three points */
    float position; /* of its centre, along `gradient` */
};

enum { CT_MESH_GROUP = 64 };

/* They cover every sample. On a tile each copy that shows is listed, so nothing here wraps. */
struct ct_mesh {
    struct ct_triangle *triangles; /* roughly from top to bottom */
    size_t count;
    struct ct_range *rows; /* what each run of CT_MESH_GROUP triangles spans, downwards */
};

#endif
