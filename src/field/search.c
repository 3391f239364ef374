/* Asking the tree for each pixel would cost far more than the distances themselves, and
 * neighbouring pixels have nearly the same answer. So the tree is asked once for a square region of
 * a few cells, for every point that can matter anywhere in it. The region is then quartered again
 * and again, and each quarter narrows its parent's list, until a block has so few pairs of a pixel
 * and a point that a kernel tries them all. Lists may keep too many points, never too few, so every
 * pixel gets the value that brute force gives.
 *
 * Where a pixel holds many points, neighbours share nothing, and a block's list would hold every
 * point in it. There each sample is a region of its own, which costs the same however dense they
 * are.
 */
#include "field/search.h"

#include "base/meter.h"
#include "field/knots.h"

enum {
    MAX_REGION = 256,
    LEVELS = 6, /* blocks of 256, 128, 64, 32, 16 and 8 */
    /* The most copies of one point along an axis: within CT_COPY_PERIODS of the image, which
     * `warp` widens by less than half a period each way. */
    MAX_SHIFT = 3,
    /* A list this long is filled a row at a time, so that a stop is seen in between. */
    LONG_LIST = 8192
};

struct search {
    const struct ct_cell_kernels *kernels;
    const struct ct_layer *layer;
    struct ct_range *known;
    size_t split_pairs;
    struct ct_nearest nearest;
    struct ct_scratch *scratch;
    struct ct_list lists[LEVELS];
    float *work;
};

/* Quartering a block pays once it has more pairs of a pixel and a point than this. Kernels that
 * do more for each pair have lower marks. Found with the benchmark. */
static const size_t split_pairs[CT_FILL_COUNT] = {
    [CT_FILL_GRID] = 24000,  [CT_FILL_FREE] = 6000,   [CT_FILL_EDGE] = 3000,
    [CT_FILL_CELLS] = 3000,  [CT_FILL_OWNERS] = 3000, [CT_FILL_LINES] = 1500,
    [CT_FILL_MITRED] = 1500,
};

/* The larger a region, the fewer questions to the tree and the longer its first list. */
static int region_side(const struct ct_layer *layer)
{
    float cells = layer->fill == CT_FILL_GRID ? 8 : 4;
    int side = MAX_REGION;
    while (side > CT_MIN_BLOCK && (float)side > cells * layer->cell_size)
        side /= 2;
    return side;
}

struct ct_block ct_block_part(const struct ct_block *block, int x, int y, int width, int height)
{
    struct ct_block part = *block;
    size_t offset = (size_t)y * block->stride + (size_t)x;
    part.x += x;
    part.y += y;
    part.width = CT_MIN(width, block->width - x);
    part.height = CT_MIN(height, block->height - y);
    part.out += offset;
    if (block->at_x) {
        part.at_x += offset;
        part.at_y += offset;
        part.extents += ((size_t)y / CT_MIN_BLOCK * block->stride + (size_t)x) / CT_MIN_BLOCK;
    }
    return part;
}

static struct ct_range rounded_out(struct ct_range range)
{
    return (struct ct_range){(float)ct_knot_before(range.min), (float)-ct_knot_before(-range.max)};
}

/* Centres and half sides are multiples of 1/2, so offsets from them are exact. */
struct ct_box ct_block_box(const struct ct_block *block)
{
    struct ct_range x = {(float)block->x + 0.5F, (float)(block->x + block->width) - 0.5F};
    struct ct_range y = {(float)block->y + 0.5F, (float)(block->y + block->height) - 0.5F};
    if (block->at_x) {
        x = y = CT_EMPTY_RANGE;
        const struct ct_extent *row = block->extents;
        for (int top = 0; top < block->height;
             top += CT_MIN_BLOCK, row += block->stride / CT_MIN_BLOCK) {
            for (int i = 0; i * CT_MIN_BLOCK < block->width; i++) {
                x = ct_range_join(x, row[i].x);
                y = ct_range_join(y, row[i].y);
            }
        }
        x = rounded_out(x);
        y = rounded_out(y);
    }
    return (struct ct_box){0.5F * (x.min + x.max), 0.5F * (y.min + y.max), 0.5F * (x.max - x.min),
                           0.5F * (y.max - y.min)};
}

static bool is_direct(const struct ct_layer *layer, const struct ct_box *box,
                      const struct ct_list *list)
{
    if (layer->fill == CT_FILL_GRID || layer->fill == CT_FILL_EDGE || layer->fill == CT_FILL_MITRED)
        return false; /* these kernels do not ask */
    float across = 0.499F * layer->tree->space.period_x - box->half_width;
    float down = 0.499F * layer->tree->space.period_y - box->half_height;
    bool direct = true;
    for (size_t i = 0; i < list->count; i++)
        direct &= (fabsf(list->x[i] - box->x) < across) & (fabsf(list->y[i] - box->y) < down);
    return direct;
}

/* This and the functions below return false if stopped, or out of memory. */
static bool fill_listed(const struct search *search, const struct ct_cell_kernels *kernels,
                        const struct ct_block *block, const struct ct_list *list)
{
    ct_fill_kernel *fill = kernels->fill[search->layer->fill];
    if (list->count < LONG_LIST) {
        fill(search->layer, block, list, search->work);
        return true;
    }
    for (int y = 0; y < block->height; y++) {
        struct ct_block row = ct_block_part(block, 0, y, block->width, 1);
        fill(search->layer, &row, list, search->work);
        if (ct_stopped())
            return false;
    }
    return true;
}

static void narrow(const struct search *search, const struct ct_cell_kernels *kernels,
                   const struct ct_box *box, const struct ct_list *from, struct ct_list *list)
{
    (search->layer->fill == CT_FILL_EDGE ? kernels->narrow_borders : kernels->narrow_points)(
        search->layer, box, from, list, search->work);
}

static bool fill_block(struct search *search, struct ct_block *block, const struct ct_box *box,
                       int side, const struct ct_list *from, struct ct_list *list)
{
    const struct ct_cell_kernels *kernels =
        side < CT_MAX_LANES ? search->kernels->for_small_blocks : search->kernels;
    narrow(search, kernels, box, from, list);
    struct ct_range *known = search->known;
    if (known) {
        struct ct_range bounds = kernels->bounds(search->layer, box, list);
        if (bounds.min >= known->min && bounds.max <= known->max)
            return true;
    }
    size_t pairs = list->count * (size_t)(block->width * block->height);
    /* Quarters that need narrower vectors pay less. */
    if (side == CT_MAX_LANES && kernels != kernels->for_small_blocks)
        pairs -= pairs / 3;
    if (side == CT_MIN_BLOCK || pairs <= search->split_pairs) {
        block->direct = is_direct(search->layer, box, list);
        if (!fill_listed(search, kernels, block, list))
            return false;
        if (known)
            *known = ct_range_join(
                *known, kernels->range(block->out, block->stride, block->width, block->height));
        return list->count < CT_MAX_LANES || !ct_stopped_after(pairs);
    }
    side /= 2;
    for (int y = 0; y < block->height; y += side) {
        for (int x = 0; x < block->width; x += side) {
            struct ct_block quarter = ct_block_part(block, x, y, side, side);
            struct ct_box quarter_box = ct_block_box(&quarter);
            if (!fill_block(search, &quarter, &quarter_box, side, list, list + 1))
                return false;
        }
    }
    return true;
}

/* How far from the box a point that matters can be. */
static float reach_of(const struct ct_layer *layer, const struct ct_box *box,
                      const struct ct_nearest *nearest)
{
    float radius = ct_space_span(&layer->tree->space, box->half_width, box->half_height);
    float first = nearest->distance[0] + radius;
    float second = nearest->distance[1] + radius;
    /* The nearest border is at most (d1 + d2) / 2 away; see narrow_borders for the rest. */
    if (layer->fill == CT_FILL_EDGE)
        return 2 * first + second + 2 * layer->margin;
    return (layer->rank == 1 ? first : second) + layer->margin;
}

/* Where copies of points can matter along one axis, and the first and last whole number of periods
 * that can shift a point there. */
struct window {
    float low, high;
    int first, last;
};

static struct window window_of(float centre, float half, float reach, float period)
{
    float wide = ct_space_pad(half + CT_MIN(reach, CT_COPY_PERIODS * period) + 1);
    struct window window = {centre - wide, centre + wide, 0, 0};
    while (window.first > -MAX_SHIFT && (float)window.first * period >= window.low)
        window.first--;
    while (window.last < MAX_SHIFT && (float)(window.last + 1) * period <= window.high)
        window.last++;
    return window;
}

static uint32_t holds(const struct window *window, float at)
{
    return (at >= window->low) & (at <= window->high);
}

/* Lays out in the plane each copy of the found points that can matter. With `copies` NULL it only
 * counts them. */
static size_t unwrap(const struct ct_space *space, const struct ct_box *box, float reach,
                     const struct ct_list *found, const struct ct_list *copies)
{
    struct window across =
        window_of(box->x, box->half_width, reach / space->scale_x, space->period_x);
    struct window down = window_of(box->y, box->half_height, reach, space->period_y);
    uint32_t count = 0;
    for (int row = down.first; row <= down.last; row++) {
        for (int column = across.first; column <= across.last; column++) {
            float shift_x = (float)column * space->period_x;
            float shift_y = (float)row * space->period_y;
            for (size_t i = 0; i < found->count; i++) {
                float x = found->x[i] + shift_x;
                float y = found->y[i] + shift_y;
                /* The next copy overwrites one that does not count, which saves a branch. */
                if (copies) {
                    copies->x[count] = x;
                    copies->y[count] = y;
                    copies->id[count] = found->id[i];
                }
                count += holds(&across, x) & holds(&down, y);
            }
        }
    }
    return count;
}

static bool crosses_seam(const struct ct_space *space, const struct ct_box *box, float reach)
{
    float across = ct_space_pad(box->half_width + reach / space->scale_x + 1);
    float down = ct_space_pad(box->half_height + reach + 1);
    return space->period_x != CT_ENDLESS && (box->x < across || box->x + across > space->period_x ||
                                             box->y < down || box->y + down > space->period_y);
}

/* How many lists a region needs: one for each size of block, and one for copies. */
static size_t list_count(int side)
{
    return 2 + (size_t)__builtin_ctz((unsigned)side / CT_MIN_BLOCK);
}

/* Blocks above the smallest are filled only while they have few points. */
static size_t work_floats(size_t room, int side, size_t most_pairs)
{
    size_t few = side == CT_MIN_BLOCK ? 0 : CT_MIN(room, most_pairs);
    return CT_MAX(room * 2 * CT_MAX_LANES, few * (CT_MAX_LANES + MAX_REGION));
}

/* Lists the points within `reach` of the box, and makes room to narrow them. */
static bool gather(struct search *search, const struct ct_box *box, float reach, int side,
                   struct ct_list *found)
{
    const struct ct_tree *tree = search->layer->tree;
    if (!ct_tree_gather(tree, box, reach, search->scratch, found))
        return false;
    bool unwraps = search->layer->fill == CT_FILL_EDGE && crosses_seam(&tree->space, box, reach);
    size_t room =
        ct_list_room(unwraps ? unwrap(&tree->space, box, reach, found, NULL) : found->count);
    size_t lists = list_count(side);
    float *memory = ct_scratch_get(
        search->scratch, CT_AREA_LISTS,
        (room * 3 * lists + work_floats(room, side, search->split_pairs)) * sizeof *memory);
    if (!memory)
        return false;
    for (size_t level = 0; level + 1 < lists; level++, memory += 3 * room)
        search->lists[level] = ct_list_at(memory, room);
    search->work = memory + 3 * room;
    if (unwraps) {
        struct ct_list copies = ct_list_at(memory, room);
        copies.count = unwrap(&tree->space, box, reach, found, &copies);
        ct_list_pad(&copies);
        *found = copies;
    }
    return true;
}

static bool fill_region(struct search *search, struct ct_block *region, int side)
{
    struct ct_box box = ct_block_box(region);
    ct_tree_nearest(search->layer->tree, box.x, box.y, &search->nearest);
    struct ct_list found;
    return gather(search, &box, reach_of(search->layer, &box, &search->nearest), side, &found) &&
           fill_block(search, region, &box, side, &found, search->lists) &&
           !ct_stopped_after((size_t)(region->width * region->height) + 8 * found.count);
}

/* Fills a block of one sample from the points that matter to `layer` in the box round it. */
static bool fill_from_box(struct search *search, const struct ct_layer *layer,
                          const struct ct_block *sample, const struct ct_box *box)
{
    const struct ct_cell_kernels *kernels = search->kernels->for_small_blocks;
    struct ct_list found;
    if (!gather(search, box, reach_of(layer, box, &search->nearest), CT_MIN_BLOCK, &found))
        return false;
    narrow(search, kernels, box, &found, search->lists);
    kernels->fill[layer->fill](layer, sample, search->lists, search->work);
    return !ct_stopped_after(100 + 8 * found.count);
}

/* A cell's margin is for a border half a pixel away, but only the nearest border counts. Any
 * border that is found shows how near that is, and so how much of the margin is needed. */
static bool narrow_margin(struct search *search, struct ct_layer *layer, struct ct_block sample,
                          const struct ct_box *box)
{
    float owners[3 * CT_MAX_LANES];
    sample.out = owners;
    struct ct_layer probe = *layer;
    probe.fill = CT_FILL_OWNERS;
    probe.course = NULL;
    probe.margin = CT_MIN(layer->margin, layer->cell_size);
    if (!fill_from_box(search, &probe, &sample, box))
        return false;
    float border = 0.5F - owners[2 * sample.plane_size];
    layer->margin =
        CT_MIN(layer->margin, 2 * (border + 0x1p-20F) * layer->margin + layer->rounding);
    return true;
}

/* Kernels write whole vectors, so the sample is made aside and copied to its place. */
static bool fill_sample(struct search *search, struct ct_block sample)
{
    struct ct_layer layer = *search->layer;
    size_t plane_size = sample.plane_size;
    /* Its size is slack against rounding. */
    struct ct_box box = {sample.at_x ? *sample.at_x : (float)sample.x + 0.5F,
                         sample.at_x ? *sample.at_y : (float)sample.y + 0.5F, layer.cell_size / 32,
                         layer.cell_size / 32};
    ct_tree_nearest(layer.tree, box.x, box.y, &search->nearest);
    float *place = sample.out;
    float aside[5 * CT_MAX_LANES] = {layer.weight != 0 ? *place : 0};
    sample.out = aside;
    sample.plane_size = CT_MAX_LANES;
    sample.direct = false;
    bool has_owners = layer.fill == CT_FILL_CELLS || layer.fill == CT_FILL_OWNERS;
    if ((has_owners && !narrow_margin(search, &layer, sample, &box)) ||
        !fill_from_box(search, &layer, &sample, &box))
        return false;
    size_t planes = layer.fill != CT_FILL_OWNERS ? 1 : layer.course ? 5 : 3;
    for (size_t plane = 0; plane < planes; plane++)
        place[plane * plane_size] = aside[plane * CT_MAX_LANES];
    if (search->known)
        *search->known = ct_range_join(*search->known, (struct ct_range){*place, *place});
    return true;
}

/* A stroke is made of every cell that reaches a pixel, so it needs them all. */
static bool goes_by_samples(const struct ct_layer *layer)
{
    return layer->fill <= CT_FILL_OWNERS &&
           layer->tree->space.scale_x >= CT_DENSE_POINTS * layer->cell_size * layer->cell_size;
}

bool ct_search_fill(const struct ct_cell_kernels *kernels, const struct ct_layer *layer,
                    const struct ct_block *rows, struct ct_range *known, struct ct_scratch *scratch)
{
    struct search search = {.kernels = kernels,
                            .layer = layer,
                            .known = known,
                            .split_pairs = split_pairs[layer->fill],
                            .scratch = scratch};
    int side = goes_by_samples(layer) ? 1 : region_side(layer);
    for (int y = 0; y < rows->height; y += side) {
        for (int x = 0; x < rows->width; x += side) {
            struct ct_block part = ct_block_part(rows, x, y, side, side);
            if (!(side == 1 ? fill_sample(&search, part) : fill_region(&search, &part, side)))
                return false;
        }
    }
    return true;
}

double ct_search_bytes(const struct ct_layer *layer, double count, bool spread)
{
    const struct ct_space *space = &layer->tree->space;
    int side = region_side(layer);
    double listed = count;
    if (layer->fill == CT_FILL_EDGE && space->period_x != CT_ENDLESS)
        listed *= (2 * MAX_SHIFT + 1) * (2 * MAX_SHIFT + 1);
    /* In cells. Shifts may double a region, and no point of a layout is many cells away. */
    double region =
        goes_by_samples(layer) ? 0 : 2.0 * side * CT_MAX(space->scale_x, 1) / layer->cell_size;
    double margin = goes_by_samples(layer) ? 8 : layer->margin / layer->cell_size;
    double across = (region + 4) * (layer->fill == CT_FILL_EDGE ? 4 : 2) + 2 * margin;
    size_t room =
        ct_list_room((size_t)fmin(spread ? fmin(listed, across * across) : listed, 0x1p24));
    size_t floats =
        3 * room * (1 + list_count(side)) + work_floats(room, side, split_pairs[layer->fill]);
    return (double)floats * sizeof(float);
}
