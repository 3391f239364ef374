/* The search tree: nested bounding circles, "circle" in the sense of the space's metric. Built
 * once for a render, then read-only and shared by all workers. More points than `sites` can hold
 * come from a layout, which spreads them evenly, so they go in a grid instead. */
#ifndef CT_TREE_H
#define CT_TREE_H

#include "base/scratch.h"
#include "field/buckets.h"

enum { CT_LEAF_POINTS = 16 };

struct ct_node {
    float x, y, radius;
    uint32_t first; /* a leaf's first point, or the first of a branch's two adjacent children */
    uint32_t count; /* a leaf's points; 0 for a branch */
};

struct ct_tree {
    struct ct_space space;
    struct ct_list points; /* in the order of the leaves; each array has a leaf's room to spare */
    float grid_step;       /* the diagonal of one step of the grid that the points lie on */
    size_t max_twins;
    struct ct_node *nodes;
    size_t node_count, node_capacity;
    struct ct_buckets grid; /* in place of the nodes, if it has `starts` */
};

/* Fills in the nodes of a tree whose other members are set, reordering its points, which must lie
 * on a grid of at most 2^24 steps a side. Of points that coincide, searches may see only the
 * `max_twins` with the lowest ids. False if out of memory. */
bool ct_tree_build(struct ct_tree *tree);
/* Of a tree and its points; `aspect` is as for ct_buckets_bytes. */
struct ct_bytes ct_tree_bytes(double count, double aspect);
/* Frees the nodes, the grid and the points, which are one allocation at points.x. */
void ct_tree_destroy(struct ct_tree *tree);

/* The two points nearest to a spot. Zero it before the first search; each search starts from the
 * winners of the one before. Where max_twins is 1, the two never coincide. */
struct ct_nearest {
    float distance[2]; /* CT_FAR where there is no such point */
    uint32_t index[2];
};

void ct_tree_nearest(const struct ct_tree *tree, float x, float y, struct ct_nearest *nearest);

/* Lists every point within `reach` of the box, and some beyond it, in CT_AREA_FOUND. False if out
 * of memory. */
bool ct_tree_gather(const struct ct_tree *tree, const struct ct_box *box, float reach,
                    struct ct_scratch *scratch, struct ct_list *found);

#endif
