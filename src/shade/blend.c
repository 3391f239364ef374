/* Each point has one colour. A pixel is the mean of those in OKLab, each weighted by about
 * exp(-d^2 / w^2) for its distance d and a width w. Unlike weights of 1/d, these leave no pinch at
 * a point, and unlike a blend of the nearest few, no crease. The weights are taken relative to the
 * nearest point's, which changes nothing but keeps them from all vanishing in a hole, and they end
 * at exactly 0. So each block needs only the points near it. It sums them in the order of their
 * ids, which is the same in every window on the endless plane. */
#include "shade/blend.h"

#include <stdlib.h>

#include "base/meter.h"
#include "field/search.h"

enum { MIN_SIDE = CT_MAX_LANES, MAX_SIDE = 64 };

struct point {
    float id, x, y;
};

/* w, in cells. */
static double width_of(const struct celltex_spec *spec)
{
    return 0.5 + 0.5 * spec->smooth;
}

/* The kernel shortens distances on a torus by up to this much. */
static double shortening_of(const struct celltex_spec *spec)
{
    return spec->tile ? 1.4143 : 1;
}

static int block_side(const struct ct_canvas *canvas)
{
    int side = MAX_SIDE;
    while (side > MIN_SIDE && side > fmin(canvas->cell_width, canvas->cell_height))
        side /= 2;
    return side;
}

double ct_blend_points(const struct celltex_spec *spec)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    double all = (double)ct_points_count(spec, 0);
    double across = block_side(&canvas) / canvas.cell_width + spec->warp;
    double down = block_side(&canvas) / canvas.cell_height + spec->warp;
    double nearest = 0.5 + 0.5 * sqrt(across * across + down * down);
    double reach = shortening_of(spec) *
                   sqrt(nearest * nearest + CT_BLEND_END * width_of(spec) * width_of(spec));
    /* Sites may all lie in one clump. */
    return spec->sites.count > 0 ? all : fmin(all, (across + 2 * reach) * (down + 2 * reach));
}

/* For each listed point: its copy for sorting, its colour, and the kernel's work. */
#define POINT_BYTES (sizeof(struct point) + (CT_CHANNELS + CT_MAX_LANES) * sizeof(float))

double ct_blend_bytes(const struct celltex_spec *spec)
{
    /* The tree's own list has three floats a point, from whole leaves. */
    return (double)ct_list_room((size_t)(2 * ct_blend_points(spec))) *
           (POINT_BYTES + 3 * sizeof(float));
}

static int by_id(const void *one, const void *other)
{
    const struct point *a = one;
    const struct point *b = other;
    /* On the plane, two points may share an id. */
    float difference = a->id != b->id ? a->id - b->id : a->x != b->x ? a->x - b->x : a->y - b->y;
    return (difference > 0) - (difference < 0);
}

/* Where the stop that a point takes lies on the ramp. */
static float stop_of(const struct celltex_spec *spec, uint32_t id)
{
    /* On the plane, an id is a bucket's random name and a number within the bucket. */
    size_t turn = ct_spec_is_endless(spec) ? id / CT_CROWD + id % CT_CROWD : id;
    return (float)(turn % spec->colors.count) / (float)(spec->colors.count - 1);
}

/* What the blocks of one band share. */
struct blending {
    const struct ct_shader *shader;
    const struct ct_field *field;
    struct ct_scratch *scratch;
    struct ct_nearest nearest;
};

/* Uses the alpha and red channels as working room. */
static void color_points(const struct blending *blending, const struct point *points,
                         const struct ct_blend *blend, const struct ct_list *list)
{
    const struct ct_shader *shader = blending->shader;
    const struct celltex_spec *spec = shader->spec;
    const struct ct_colors *colors = &blend->colors;
    float *t = colors->channel[CT_ALPHA];
    float *positions = colors->channel[CT_RED];
    for (size_t i = 0; i < ct_round_up((size_t)colors->count, CT_MAX_LANES); i++) {
        struct point point = points[CT_MIN(i, (size_t)colors->count - 1)];
        list->x[i] = point.x;
        list->y[i] = point.y;
        t[i] = stop_of(spec, (uint32_t)point.id);
        positions[i] = spec->needs.steers ? ct_course_at(&shader->course, point.x, point.y) : 0;
    }
    shader->kernels->tone(&shader->tone, t, t, colors->count);
    if (spec->needs.steers)
        shader->kernels->steer(positions, (float)spec->scatter, t, t, colors->count);
    shader->kernels->ramp(&shader->gradient, t, colors);
    shader->kernels->to_cones(colors);
}

static bool fill_block(struct blending *blending, const struct ct_block *block)
{
    const struct celltex_spec *spec = blending->shader->spec;
    const struct ct_tree *tree = &blending->field->trees[0];
    float width = (float)width_of(spec) * blending->field->layers[0].cell_size;
    struct ct_box box = ct_block_box(block);
    ct_tree_nearest(tree, box.x, box.y, &blending->nearest);
    float nearest = blending->nearest.distance[0] +
                    ct_space_span(&tree->space, box.half_width, box.half_height);
    float reach = ct_space_pad((float)shortening_of(spec) *
                               sqrtf(nearest * nearest + CT_BLEND_END * width * width));
    struct ct_list found;
    if (!ct_tree_gather(tree, &box, reach, blending->scratch, &found))
        return false;

    size_t room = ct_list_room(found.count);
    struct point *points = ct_scratch_get(blending->scratch, CT_AREA_LISTS, room * POINT_BYTES);
    if (!points)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < found.count; i++) {
        points[count] = (struct point){found.id[i], found.x[i], found.y[i]};
        count += ct_space_gap(&tree->space, &box, found.x[i], found.y[i]) <= reach;
    }
    qsort(points, count, sizeof *points, by_id);
    float *memory = (float *)(points + room);
    struct ct_blend blend = {
        .space = tree->space,
        .per_square = 1 / (width * width),
        .opaque = blending->shader->gradient.opaque,
        .x = found.x,
        .y = found.y,
        .colors = {{memory, memory + room, memory + 2 * room, memory + 3 * room}, (int)count}};
    color_points(blending, points, &blend, &found);
    blending->shader->kernels->melt(&blend, block, memory + CT_CHANNELS * room);
    return !ct_stopped_after(count * (size_t)(block->width * block->height));
}

bool ct_blend_make(const struct ct_shader *shader, const struct ct_field *field, int y, int rows,
                   struct ct_scratch *scratch, struct ct_colors *first)
{
    struct ct_block band = {.y = y,
                            .width = field->width,
                            .height = rows,
                            .stride = field->stride,
                            .plane_size = (size_t)rows * field->stride};
    band.out =
        ct_scratch_get(scratch, CT_AREA_FIELD, CT_CHANNELS * band.plane_size * sizeof(float));
    struct ct_grid grid = ct_canvas_rows(&field->canvas, y, rows);
    if (!band.out || (shader->spec->needs.shifted &&
                      !ct_places_make(field->kernels, &field->shifts, &field->canvas, &grid, false,
                                      &band, scratch)))
        return false;
    first->count = field->width;
    for (size_t i = 0; i < CT_CHANNELS; i++)
        first->channel[i] = band.out + i * band.plane_size;

    struct blending blending = {.shader = shader, .field = field, .scratch = scratch};
    int side = block_side(&field->canvas);
    for (int top = 0; top < rows; top += side) {
        for (int left = 0; left < field->width; left += side) {
            struct ct_block block = ct_block_part(&band, left, top, side, side);
            if (!fill_block(&blending, &block))
                return false;
        }
    }
    return true;
}
