#include "cells/tree.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Each split halves the bounding box along one axis, and an axis has 2^24 steps. So the depth
     * stays below 2 * 25, whatever the order or the spread of the points. */
    MAX_DEPTH = 64
};

struct bounds {
    float left, right, top, bottom;
};

static struct bounds bounds_of(const struct ct_list *points, size_t first, size_t end)
{
    struct bounds bounds = {CT_FAR, -CT_FAR, CT_FAR, -CT_FAR};
    for (size_t i = first; i < end; i++) {
        bounds.left = CT_MIN(bounds.left, points->x[i]);
        bounds.right = CT_MAX(bounds.right, points->x[i]);
        bounds.top = CT_MIN(bounds.top, points->y[i]);
        bounds.bottom = CT_MAX(bounds.bottom, points->y[i]);
    }
    return bounds;
}

static void swap(float *values, size_t a, size_t b)
{
    float kept = values[a];
    values[a] = values[b];
    values[b] = kept;
}

/* Moves the points whose `key` is below the middle of low..high to the front; returns the first
 * of the others. It swaps every point, because a branch here would be a coin toss. */
static size_t partition(const struct ct_list *points, const float *key, float low, float high,
                        size_t first, size_t end)
{
    float middle = 0.5F * (low + high);
    if (middle <= low) /* neighbouring floats */
        middle = high;
    for (size_t i = first; i < end; i++) {
        bool below = key[i] < middle;
        swap(points->x, i, first);
        swap(points->y, i, first);
        swap(points->id, i, first);
        first += below;
    }
    return first;
}

/* Moves the lowest ids of a run of coinciding points to its front; returns how many count. */
static size_t keep_lowest_ids(const struct ct_tree *tree, size_t first, size_t end)
{
    size_t count = CT_MIN(end - first, tree->max_twins);
    for (size_t place = first; place < first + count; place++) {
        for (size_t i = place + 1; i < end; i++) {
            if (tree->points.id[i] < tree->points.id[place])
                swap(tree->points.id, i, place);
        }
    }
    return count;
}

static bool add_nodes(struct ct_tree *tree, size_t count)
{
    if (tree->node_count + count > tree->node_capacity) {
        size_t capacity = CT_MAX(tree->node_capacity * 2, tree->points.count / 5 + CT_LEAF_POINTS);
        struct ct_node *nodes = realloc(tree->nodes, capacity * sizeof *nodes);
        if (!nodes)
            return false;
        tree->nodes = nodes;
        tree->node_capacity = capacity;
    }
    tree->node_count += count;
    return true;
}

static bool build(struct ct_tree *tree, size_t index, size_t first, size_t end)
{
    const struct ct_list *points = &tree->points;
    struct bounds bounds = bounds_of(points, first, end);
    struct ct_node *node = &tree->nodes[index];
    node->x = 0.5F * (bounds.left + bounds.right);
    node->y = 0.5F * (bounds.top + bounds.bottom);
    float across = CT_MAX(bounds.right - node->x, node->x - bounds.left);
    float down = CT_MAX(bounds.bottom - node->y, node->y - bounds.top);
    /* A centre may fall between grid steps, where distances to it round by up to one step. */
    node->radius = ct_space_pad(ct_space_span(&tree->space, across, down)) + tree->grid_step;
    node->first = (uint32_t)first;

    if (across == 0 && down == 0) {
        node->count = (uint32_t)keep_lowest_ids(tree, first, end);
        return true;
    }
    if (end - first <= CT_LEAF_POINTS) {
        node->count = (uint32_t)(end - first);
        return true;
    }
    size_t middle = across * tree->space.scale_x > down
                        ? partition(points, points->x, bounds.left, bounds.right, first, end)
                        : partition(points, points->y, bounds.top, bounds.bottom, first, end);
    size_t child = tree->node_count;
    node->first = (uint32_t)child;
    node->count = 0;
    return add_nodes(tree, 2) && build(tree, child, first, middle) &&
           build(tree, child + 1, middle, end);
}

bool ct_tree_build(struct ct_tree *tree)
{
    return add_nodes(tree, 1) && build(tree, 0, 0, tree->points.count);
}

void ct_tree_destroy(struct ct_tree *tree)
{
    free(tree->points.x);
    free(tree->nodes);
}

static void offer(const struct ct_tree *tree, uint32_t index, float x, float y,
                  struct ct_nearest *nearest)
{
    float distance =
        ct_space_distance(&tree->space, tree->points.x[index] - x, tree->points.y[index] - y);
    if (distance >= nearest->distance[1])
        return;
    if (distance < nearest->distance[0]) {
        *nearest =
            (struct ct_nearest){{distance, nearest->distance[0]}, {index, nearest->index[0]}};
    } else if (tree->points.x[index] != tree->points.x[nearest->index[0]] ||
               tree->points.y[index] != tree->points.y[nearest->index[0]] ||
               (tree->max_twins > 1 && index != nearest->index[0])) {
        nearest->distance[1] = distance;
        nearest->index[1] = index;
    }
}

static float node_gap(const struct ct_tree *tree, uint32_t index, float x, float y)
{
    const struct ct_node *node = &tree->nodes[index];
    return ct_space_distance(&tree->space, node->x - x, node->y - y) - node->radius;
}

void ct_tree_nearest(const struct ct_tree *tree, float x, float y, struct ct_nearest *nearest)
{
    struct ct_nearest before = *nearest;
    nearest->distance[0] = nearest->distance[1] = CT_FAR;
    offer(tree, before.index[0], x, y, nearest);
    offer(tree, before.index[1], x, y, nearest);

    struct visit {
        uint32_t node;
        float gap;
    } stack[MAX_DEPTH];
    stack[0] = (struct visit){0, 0};
    for (size_t depth = 1; depth > 0;) {
        struct visit visit = stack[--depth];
        if (visit.gap > ct_space_pad(nearest->distance[1]))
            continue;
        const struct ct_node *node = &tree->nodes[visit.node];
        for (uint32_t i = 0; i < node->count; i++)
            offer(tree, node->first + i, x, y, nearest);
        if (node->count > 0)
            continue;
        struct visit one = {node->first, node_gap(tree, node->first, x, y)};
        struct visit other = {node->first + 1, node_gap(tree, node->first + 1, x, y)};
        bool one_first = one.gap < other.gap;
        stack[depth + one_first] = one;
        stack[depth + !one_first] = other;
        depth += 2;
    }
}

/* Copies what fits in `capacity` and returns how many points there were. */
static size_t collect(const struct ct_tree *tree, const struct ct_box *box, float reach,
                      size_t capacity, const struct ct_list *found)
{
    uint32_t stack[MAX_DEPTH];
    stack[0] = 0;
    size_t count = 0;
    for (size_t depth = 1; depth > 0;) {
        const struct ct_node *node = &tree->nodes[stack[--depth]];
        if (ct_space_gap(&tree->space, box, node->x, node->y) > reach + node->radius)
            continue;
        if (node->count == 0) {
            stack[depth++] = node->first + 1;
            stack[depth++] = node->first;
        } else if (count + CT_LEAF_POINTS <= capacity) {
            /* A copy of fixed size is quicker; the next leaf overwrites the excess. */
            memcpy(found->x + count, tree->points.x + node->first, sizeof(float[CT_LEAF_POINTS]));
            memcpy(found->y + count, tree->points.y + node->first, sizeof(float[CT_LEAF_POINTS]));
            memcpy(found->id + count, tree->points.id + node->first, sizeof(float[CT_LEAF_POINTS]));
        }
        count += node->count;
    }
    return count;
}

bool ct_tree_gather(const struct ct_tree *tree, const struct ct_box *box, float reach,
                    struct ct_scratch *scratch, struct ct_list *found)
{
    /* Try the memory at hand first, and again with enough if that was too little. */
    size_t room = scratch->size[CT_AREA_FOUND] / sizeof(float[3]);
    for (;;) {
        float *memory = ct_scratch_get(scratch, CT_AREA_FOUND, room * sizeof(float[3]));
        if (!memory)
            return false;
        *found = ct_list_at(memory, room);
        found->count = collect(tree, box, ct_space_pad(reach), room, found);
        if (found->count + CT_LEAF_POINTS <= room)
            break;
        room = found->count + CT_LEAF_POINTS;
    }
    ct_list_pad(found);
    return true;
}
