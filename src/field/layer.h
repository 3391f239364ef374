/* One layer of a field, and the blocks of pixels that kernels fill from it. */
#ifndef CT_LAYER_H
#define CT_LAYER_H

#include "field/mesh.h"
#include "field/outlines.h"
#include "points/course.h"

/* A cell reaches half a period from its point, so on a torus only copies of points within one
 * and a half periods of a pixel can border the pixel's cell. */
#define CT_COPY_PERIODS 1.5F

/* Shifts make lines up to this much wider or narrower, and `stroke` undoes that. */
#define CT_MAX_DISTORTION 2.5F

/* Which kernel fills a layer's blocks. */
enum ct_fill {
    CT_FILL_GRID,   /* a mode of d1 and d2, at pixel centres */
    CT_FILL_FREE,   /* the same with `warp` or `smooth` */
    CT_FILL_EDGE,   /* the distance to the nearest border */
    CT_FILL_CELLS,  /* a random value for each cell */
    CT_FILL_OWNERS, /* three planes, or five with a course: see struct ct_owners */
    CT_FILL_LINES, /* the share of each pixel that `stroke` covers, from outlines; may be below 0 */
    CT_FILL_MITRED, /* the same for the other metrics, from the points */
    CT_FILL_COUNT
};

struct ct_layer {
    const struct ct_tree *tree;
    const struct ct_mesh *mesh; /* NULL unless its shapes are triangles */
    enum ct_fill fill;
    enum ct_mode mode;
    float cell_size; /* the side of a square with the mean area of a cell */
    /* A point matters to a pixel if it is at most `margin` farther than the nearest (rank 1) or
     * the second-nearest (rank 2). For CT_FILL_EDGE the margin counts from the nearest border. */
    int rank;
    float margin;
    float rounding; /* the part of the margin that is for rounding */
    float smooth;   /* the distance over which creases are rounded; 0 for none */
    uint32_t key;   /* of the cells' random values */
    float weight; /* what the value is multiplied by and added to the output with; 0 to store it */
    const struct ct_outlines *outlines; /* for CT_FILL_LINES */
    float half_stroke;
    const struct ct_course *course; /* for CT_FILL_OWNERS, if the cells' positions are wanted */
};

enum { CT_MIN_BLOCK = 8 /* pixels a side */ };

/* Where the samples of a square of CT_MIN_BLOCK pixels a side lie. */
struct ct_extent {
    struct ct_range x, y;
};

/* Kernels write whole vectors, so `x` is a multiple of their lanes, and rows have room. */
struct ct_block {
    int x, y, width, height;
    size_t stride;            /* floats from a row to the next, in every plane */
    const float *at_x, *at_y; /* where each pixel is sampled; NULL for its centre */
    /* With them: a row for each row of squares, stride / CT_MIN_BLOCK apart. */
    const struct ct_extent *extents;
    size_t before_grain; /* for `stroke`: floats from those to the places that `warp` alone gives */
    bool sparse;         /* the samples lie nowhere near `x` and `y` */
    bool direct;         /* no point of the list is nearer to a sample by way of a seam */
    float *out;
    size_t plane_size; /* floats from a plane of `out` to the next */
};

#define CT_EMPTY_RANGE ((struct ct_range){INFINITY, -INFINITY})

static inline struct ct_range ct_range_join(struct ct_range a, struct ct_range b)
{
    return (struct ct_range){CT_MIN(a.min, b.min), CT_MAX(a.max, b.max)};
}

#endif
