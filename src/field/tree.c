/* The tree is built top-down: a node's points are split at the middle of their bounding box's
 * longer side, until 16 or fewer are left. Splitting by place, not by count, needs no sorting and
 * bounds the depth whatever the points are. A search skips each node whose circle is too far away.
 */
#include "field/tree.h"

#include <string.h>

#include "base/memory.h"

enum {
    /* Each split halves the bounding box along one axis, and an axis has 2^24 steps. So the depth
     * stays below 2 * 25, whatever the order or the spread of the points. */
    MAX_DEPTH = 64,
    USUAL_FOUND = 1024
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
        ct_list_swap(points, i, first);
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
                ct_list_swap(&tree->points, i, place);
        }
    }
    return count;
}

static bool add_nodes(struct ct_tree *tree, size_t count)
{
    if (tree->node_count + count > tree->node_capacity) {
        size_t capacity = CT_MAX(tree->node_capacity * 2, tree->points.count / 5 + CT_LEAF_POINTS);
        struct ct_node *nodes = ct_realloc(tree->nodes, capacity * sizeof *nodes);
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
    if (tree->points.count <= CT_MAX_SITES)
        return add_nodes(tree, 1) && build(tree, 0, 0, tree->points.count);
    struct ct_box box = {0};
    if (tree->space.period_x == CT_ENDLESS || tree->space.period_y == CT_ENDLESS) {
        struct bounds bounds = bounds_of(&tree->points, 0, 1);
        for (size_t first = 0; first < tree->points.count; first += CT_MAX_SITES) {
            size_t end = CT_MIN(first + CT_MAX_SITES, tree->points.count);
            struct bounds part = bounds_of(&tree->points, first, end);
            bounds =
                (struct bounds){CT_MIN(bounds.left, part.left), CT_MAX(bounds.right, part.right),
                                CT_MIN(bounds.top, part.top), CT_MAX(bounds.bottom, part.bottom)};
            if (ct_stopped_after(end - first))
                return false;
        }
        float left = floorf(bounds.left);
        float top = floorf(bounds.top);
        box.half_width = 0.5F * (ceilf(bounds.right) - left);
        box.half_height = 0.5F * (ceilf(bounds.bottom) - top);
        box.x = left + box.half_width;
        box.y = top + box.half_height;
    }
    return ct_buckets_build(&tree->grid, &tree->space, &box, &tree->points);
}

struct ct_bytes ct_tree_bytes(double count, double aspect)
{
    /* At worst each point has a leaf, and the array of nodes has just been doubled. */
    double nodes = (2 * count + CT_LEAF_POINTS) * sizeof(struct ct_node);
    struct ct_bytes bytes = count <= CT_MAX_SITES ? (struct ct_bytes){2 * nodes, nodes}
                                                  : ct_buckets_bytes(count, aspect);
    bytes.held += (count + CT_LEAF_POINTS) * sizeof(float[3]);
    return bytes;
}

void ct_tree_destroy(struct ct_tree *tree)
{
    ct_free(tree->points.x);
    ct_free(tree->nodes);
    ct_free(tree->grid.starts);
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

/* Looks ever farther, until it has looked as far as the second-nearest point. */
static void nearest_in_grid(const struct ct_tree *tree, float x, float y,
                            struct ct_nearest *nearest)
{
    const struct ct_box spot = {x, y, 0, 0};
    float reach = 0.5F * tree->grid.side;
    for (;;) {
        struct ct_buckets_walk walk = ct_buckets_walk(&tree->grid, &tree->space, &spot,
                                                      ct_space_pad(reach) + tree->grid_step);
        for (size_t first, end; ct_buckets_next(&walk, &first, &end);) {
            for (size_t i = first; i < end; i++)
                offer(tree, (uint32_t)i, x, y, nearest);
        }
        if (nearest->distance[1] <= reach)
            return;
        reach = CT_MIN(nearest->distance[1], 2 * reach);
    }
}

static void nearest_in_nodes(const struct ct_tree *tree, float x, float y,
                             struct ct_nearest *nearest)
{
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

void ct_tree_nearest(const struct ct_tree *tree, float x, float y, struct ct_nearest *nearest)
{
    struct ct_nearest before = *nearest;
    nearest->distance[0] = nearest->distance[1] = CT_FAR;
    offer(tree, before.index[0], x, y, nearest);
    offer(tree, before.index[1], x, y, nearest);
    (tree->grid.starts ? nearest_in_grid : nearest_in_nodes)(tree, x, y, nearest);
}

/* A copy of fixed size is quicker; the next one overwrites the excess. */
static void copy_leaf(const struct ct_list *from, size_t first, const struct ct_list *to, size_t at)
{
    memcpy(to->x + at, from->x + first, sizeof(float[CT_LEAF_POINTS]));
    memcpy(to->y + at, from->y + first, sizeof(float[CT_LEAF_POINTS]));
    memcpy(to->id + at, from->id + first, sizeof(float[CT_LEAF_POINTS]));
}

/* This and the next copy what fits in `capacity`, and return how many points there were. */
static size_t collect_in_grid(const struct ct_tree *tree, const struct ct_box *box, float reach,
                              size_t capacity, const struct ct_list *found)
{
    struct ct_buckets_walk walk =
        ct_buckets_walk(&tree->grid, &tree->space, box, reach + tree->grid_step);
    size_t count = 0;
    for (size_t first, end; ct_buckets_next(&walk, &first, &end); count += end - first) {
        if (count + (end - first) + CT_LEAF_POINTS > capacity)
            continue;
        for (size_t i = 0; first + i < end; i += CT_LEAF_POINTS)
            copy_leaf(&tree->points, first + i, found, count + i);
    }
    return count;
}

static size_t collect_in_nodes(const struct ct_tree *tree, const struct ct_box *box, float reach,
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
            copy_leaf(&tree->points, node->first, found, count);
        }
        count += node->count;
    }
    return count;
}

bool ct_tree_gather(const struct ct_tree *tree, const struct ct_box *box, float reach,
                    struct ct_scratch *scratch, struct ct_list *found)
{
    /* Try the memory at hand first, and again with enough if that was too little. */
    size_t room = CT_MAX(scratch->asked[CT_AREA_FOUND] / sizeof(float[3]), USUAL_FOUND);
    for (;;) {
        float *memory = ct_scratch_get(scratch, CT_AREA_FOUND, room * sizeof(float[3]));
        if (!memory)
            return false;
        *found = ct_list_at(memory, room);
        found->count = (tree->grid.starts ? collect_in_grid : collect_in_nodes)(
            tree, box, ct_space_pad(reach), room, found);
        if (found->count + CT_LEAF_POINTS <= room)
            break;
        room = found->count + CT_LEAF_POINTS;
    }
    ct_list_pad(found);
    return true;
}
