/* The Euclidean cells of a tree's points, one at a time. */
#ifndef CT_VORONOI_H
#define CT_VORONOI_H

#include "field/tree.h"
#include "shapes/polygon.h"

struct ct_voronoi {
    const struct ct_tree *tree;
    struct ct_range across, down; /* where its points lie */
    double cell_size;             /* the usual one, as distances see it */
    bool uneven;                  /* they are `sites`, which may lie in clumps or along lines */
    struct ct_scratch scratch;    /* the caller trims it */
    size_t looked_at;             /* points so far: the work done */
};

/* The scratch memory for each point that is looked at: where it was found, and its four copies. */
#define CT_VORONOI_BYTES (1.25 * sizeof(float[3]) + 4 * sizeof(double[3]))

void ct_voronoi_init(struct ct_voronoi *voronoi, const struct ct_tree *tree, double cell_size,
                     bool uneven);

/* The part of a rectangle, which is given from the point, that belongs to the cell of the tree's
 * point `index`. It depends only on where the other points lie as seen from this one. False if out
 * of memory, or stopped. */
bool ct_voronoi_cell(struct ct_voronoi *voronoi, size_t index, struct ct_range across,
                     struct ct_range down, struct ct_polygon *polygon);

#endif
