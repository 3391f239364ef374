/* The rows start with the triangles of every run that reaches them. A block drops those that do not
 * come within half a pixel of its samples, and is halved until one triangle is left, or until
 * halving costs more than it saves. Dropping only moves a triangle to the back of the list, so one
 * array serves every level. The kernels' result does not depend on the order. */
#include "field/mesh_search.h"

#include "base/meter.h"

/* Halving a block pays once it has more pairs of a pixel and a triangle than SPLIT_PAIRS. */
enum { SPLIT_PAIRS = 1000, MIN_ROWS = 4 };

struct search {
    const struct ct_cell_kernels *kernels;
    const struct ct_layer *layer;
    uint32_t *list;
    float margin;
    struct ct_scratch *scratch;
};

static struct ct_extent extent_of(const struct search *search, const struct ct_block *block)
{
    if (!block->at_x)
        return (struct ct_extent){
            {(float)block->x + 0.5F, (float)(block->x + block->width) - 0.5F},
            {(float)block->y + 0.5F, (float)(block->y + block->height) - 0.5F}};
    return (struct ct_extent){
        search->kernels->range(block->at_x, block->stride, block->width, block->height),
        search->kernels->range(block->at_y, block->stride, block->width, block->height)};
}

static bool overlap(struct ct_range a, struct ct_range b, float margin)
{
    return (a.min - margin < b.max) & (b.min - margin < a.max);
}

static bool comes_near(const struct ct_triangle *triangle, struct ct_extent samples, float margin)
{
    if (!overlap(triangle->across, samples.x, margin) ||
        !overlap(triangle->down, samples.y, margin))
        return false;
    bool near = true;
    for (int i = 0; i < 3; i++) {
        const struct ct_triangle_side *side = &triangle->sides[i];
        float left = (samples.x.min - side->x) * side->inward_x;
        float right = (samples.x.max - side->x) * side->inward_x;
        float top = (samples.y.min - side->y) * side->inward_y;
        float bottom = (samples.y.max - side->y) * side->inward_y;
        /* Rounding keeps the order of numbers, so no sample gets a greater depth than this. */
        near &= CT_MAX(left, right) + CT_MAX(top, bottom) > -margin;
    }
    return near;
}

/* Outlines are looked up by a triangle's first corner and its index. */
static bool fill_stroke(const struct search *search, const struct ct_block *block, size_t count)
{
    size_t room = ct_list_room(count);
    float *memory = ct_scratch_get(search->scratch, CT_AREA_LISTS, room * sizeof(float[3]));
    if (!memory)
        return false;
    struct ct_list list = ct_list_at(memory, room);
    for (; list.count < count; list.count++) {
        uint32_t index = search->list[list.count];
        list.x[list.count] = search->layer->mesh->triangles[index].sides[0].x;
        list.y[list.count] = search->layer->mesh->triangles[index].sides[0].y;
        list.id[list.count] = (float)index;
        if (ct_stopped_at(list.count))
            return false;
    }
    search->kernels->fill[CT_FILL_LINES](search->layer, block, &list, NULL);
    return true;
}

static struct ct_block moved_on(struct ct_block block, int x, int y)
{
    size_t offset = (size_t)y * block.stride + (size_t)x;
    block.x += x;
    block.y += y;
    block.width -= x;
    block.height -= y;
    block.out += offset;
    if (block.at_x) {
        block.at_x += offset;
        block.at_y += offset;
    }
    return block;
}

static bool fill_block(const struct search *search, struct ct_block block, size_t candidates)
{
    struct ct_extent samples = extent_of(search, &block);
    uint32_t *list = search->list;
    size_t count = 0;
    for (size_t i = 0; i < candidates; i++) {
        uint32_t index = list[i];
        list[i] = list[count];
        list[count] = index;
        count += comes_near(&search->layer->mesh->triangles[index], samples, search->margin);
        if (ct_stopped_at(i))
            return false;
    }
    size_t pairs = count * (size_t)(block.width * block.height);
    bool is_lines = search->layer->fill == CT_FILL_LINES;
    bool is_wide = block.width > CT_MAX_LANES;
    if ((count <= 1 && !is_lines) || pairs <= SPLIT_PAIRS ||
        (!is_wide && block.height <= MIN_ROWS)) {
        if (!is_lines)
            search->kernels->fill_triangles(search->layer, &block, list, count);
        return (!is_lines || fill_stroke(search, &block, count)) &&
               !ct_stopped_after(pairs + 4 * candidates);
    }
    struct ct_block first = block;
    if (is_wide && block.width >= block.height) {
        first.width = (int)ct_round_up((size_t)block.width / 2, CT_MAX_LANES);
        block = moved_on(block, first.width, 0);
    } else {
        first.height = (int)ct_round_up((size_t)block.height / 2, MIN_ROWS);
        block = moved_on(block, 0, first.height);
    }
    return fill_block(search, first, count) && fill_block(search, block, count);
}

/* With `list` NULL it only counts them. */
static size_t list_runs(const struct ct_mesh *mesh, struct ct_range down, float margin,
                        uint32_t *list)
{
    size_t count = 0;
    for (size_t first = 0; first < mesh->count; first += CT_MESH_GROUP) {
        if (!overlap(mesh->rows[first / CT_MESH_GROUP], down, margin))
            continue;
        size_t run = CT_MIN(mesh->count - first, (size_t)CT_MESH_GROUP);
        for (size_t i = 0; list && i < run; i++)
            list[count + i] = (uint32_t)(first + i);
        count += run;
    }
    return count;
}

bool ct_mesh_fill(const struct ct_cell_kernels *kernels, const struct ct_layer *layer,
                  const struct ct_block *rows, struct ct_scratch *scratch)
{
    static const struct ct_tree unwrapped = {
        .space = {.period_x = CT_ENDLESS, .period_y = CT_ENDLESS}};
    struct ct_layer flat = *layer;
    flat.tree = &unwrapped;
    struct search search = {kernels, &flat, NULL, layer->margin, scratch};
    struct ct_block block = *rows;
    block.direct = true;
    struct ct_range down = extent_of(&search, &block).y;
    size_t count = list_runs(layer->mesh, down, search.margin, NULL);
    search.list = ct_scratch_get(scratch, CT_AREA_FOUND, count * sizeof *search.list);
    return search.list &&
           fill_block(&search, block, list_runs(layer->mesh, down, search.margin, search.list));
}

/* A thin image's one band lists them all, and a stroke's block may too. */
double ct_mesh_fill_bytes(double count)
{
    return (count + CT_MESH_GROUP) * (sizeof(uint32_t) + sizeof(float[3]));
}
