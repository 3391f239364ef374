#include "cells/field.h"

#include <stdlib.h>

#include "cells/layout.h"
#include "cells/random.h"
#include "cells/search.h"

/* As distances see it, so after `stretch`. */
static float cell_size(const struct celltex_spec *spec, int octave)
{
    double area = (double)celltex_spec_width(spec) * celltex_spec_height(spec) / spec->stretch;
    return (float)sqrt(area / (double)ct_spec_placed_points(spec, octave));
}

size_t ct_field_stride(int width)
{
    /* The extra cache line keeps the rows of a block from all landing in one cache set. */
    return ct_round_up((size_t)width, CT_MAX_GROUP) + 16;
}

static struct ct_layer cell_layer(const struct ct_tree *tree, enum ct_fill fill, uint64_t key,
                                  float rounding)
{
    /* A border within half a pixel belongs to a point at most this much farther than the owner. */
    float margin = sqrtf(tree->space.scale_x * tree->space.scale_x + 1);
    return (struct ct_layer){
        .tree = tree, .fill = fill, .rank = 1, .margin = margin + rounding, .key = (uint32_t)key};
}

static struct ct_layer value_layer(const struct ct_field *field, int octave, float rounding)
{
    const struct celltex_spec *spec = field->spec;
    const struct ct_tree *tree = &field->trees[octave];
    enum ct_mode mode = (enum ct_mode)spec->mode;
    if (mode == CT_MODE_CELLS)
        return cell_layer(tree, CT_FILL_CELLS,
                          ct_random_stream(spec->seed, CT_STREAM_CELLS + octave), rounding);

    float smooth = (float)(spec->smooth * 0.5) * cell_size(spec, octave);
    if (smooth < 1e-12F) /* its reciprocal must stay finite */
        smooth = 0;
    enum ct_fill fill = smooth > 0 || spec->warp > 0 ? CT_FILL_FREE : CT_FILL_GRID;
    return (struct ct_layer){.tree = tree,
                             .fill = mode == CT_MODE_EDGE ? CT_FILL_EDGE : fill,
                             .mode = mode,
                             .rank = ct_modes[mode].needs_second ? 2 : 1,
                             .margin = smooth + rounding,
                             .smooth = smooth};
}

void ct_field_init(struct ct_field *field, const struct celltex_spec *spec,
                   const struct ct_cell_kernels *kernels)
{
    int width = celltex_spec_width(spec);
    int height = celltex_spec_height(spec);
    *field = (struct ct_field){.spec = spec,
                               .kernels = kernels,
                               .width = width,
                               .height = height,
                               .stride = ct_field_stride(width),
                               .warp = ct_warp_make(spec)};
    struct ct_space space = {.period_x = spec->tile ? (float)width : CT_ENDLESS,
                             .period_y = spec->tile ? (float)height : CT_ENDLESS,
                             .scale_x = (float)(1 / spec->stretch),
                             .metric = (enum ct_metric)spec->metric};
    /* Warped samples are off the points' grid, so differences from them round. */
    float rounding = spec->warp > 0 ? ((float)width * space.scale_x + (float)height) * 0x1p-20F : 0;
    double weight = 1;
    for (int octave = 0; octave < spec->octaves; octave++) {
        field->trees[octave].space = space;
        /* A smooth minimum looks at four points; points that coincide share no border. */
        field->trees[octave].max_twins = spec->mode == CT_MODE_EDGE ? 1 : 4;
        field->layers[octave] = value_layer(field, octave, rounding);
        field->layers[octave].cell_size = cell_size(spec, octave);
        field->layers[octave].weight = octave > 0 ? (float)fmax(weight, 1e-20) : 0;
        weight *= spec->gain * ct_modes[spec->mode].octave_scale;
    }
    field->owners = cell_layer(&field->trees[0], CT_FILL_OWNERS, 0, rounding);
    field->owners.cell_size = cell_size(spec, 0);
}

void ct_field_destroy(struct ct_field *field)
{
    for (int octave = 0; octave < CT_MAX_OCTAVES; octave++)
        ct_tree_destroy(&field->trees[octave]);
}

/* Points are snapped to the finest power-of-two grid on which every difference between a point
 * and a pixel centre, either way round, is exact in a float. That is what makes tiling exact.
 * Borders on a torus involve copies up to three periods away, which takes two more bits. */
static double grid_step(const struct celltex_spec *spec, int side)
{
    double step = spec->mode == CT_MODE_EDGE && spec->tile ? 0x1p-22 : 0x1p-24;
    for (int covered = 1; covered < side; covered *= 2)
        step *= 2;
    return step;
}

static void snap(const struct celltex_spec *spec, const struct ct_sites *sites, size_t axis,
                 int side, float *out)
{
    double step = grid_step(spec, side);
    double steps = side / step;
    int wraps_at = spec->tile ? (int)steps : -1;
    for (size_t i = 0; i < sites->count; i++) {
        int place = (int)(sites->uv[2 * i + axis] * steps + 0.5);
        out[i] = place == wraps_at ? 0 : (float)(place * step);
    }
}

static bool grow_tree(struct ct_field *field, struct ct_tree *tree, const struct ct_sites *sites)
{
    size_t room = sites->count + CT_LEAF_POINTS;
    float *memory = calloc(3 * room, sizeof *memory);
    if (!memory)
        return false;
    tree->points = ct_list_at(memory, room);
    tree->points.count = sites->count;
    snap(field->spec, sites, 0, field->width, tree->points.x);
    snap(field->spec, sites, 1, field->height, tree->points.y);
    for (size_t i = 0; i < sites->count; i++)
        tree->points.id[i] = (float)(int)i;
    tree->grid_step = ct_space_span(&tree->space, (float)grid_step(field->spec, field->width),
                                    (float)grid_step(field->spec, field->height));
    return ct_tree_build(tree);
}

enum celltex_status ct_field_plant(struct ct_field *field, int octave, const struct ct_stop *stop)
{
    struct ct_sites sites;
    enum celltex_status status = ct_layout_place(field->spec, octave, stop, &sites);
    if (status == CELLTEX_OK && !grow_tree(field, &field->trees[octave], &sites))
        status = CELLTEX_NO_MEMORY;
    free(sites.uv);
    return status;
}

static bool fill(const struct ct_field *field, const struct ct_layer *layers, int layer_count,
                 struct ct_block rows, struct ct_range *known, struct ct_scratch *scratch)
{
    rows.width = field->width;
    rows.stride = field->stride;
    rows.plane_size = (size_t)rows.height * field->stride;
    bool ok = field->spec->warp == 0 || ct_warp_rows(field->kernels, &field->warp, &rows, scratch);
    for (int i = 0; ok && i < layer_count; i++)
        ok = ct_search_fill(field->kernels, &layers[i], &rows, known, scratch);
    return ok;
}

bool ct_field_rows(const struct ct_field *field, int y, int count, float *out,
                   struct ct_scratch *scratch)
{
    return fill(field, field->layers, field->spec->octaves,
                (struct ct_block){.y = y, .height = count, .out = out}, NULL, scratch);
}

bool ct_field_owners(const struct ct_field *field, int y, int count, float *out,
                     struct ct_scratch *scratch)
{
    return fill(field, &field->owners, 1, (struct ct_block){.y = y, .height = count, .out = out},
                NULL, scratch);
}

bool ct_field_has_bounds(const struct celltex_spec *spec)
{
    return ct_modes[spec->mode].has_bounds && spec->octaves == 1 && spec->smooth == 0 &&
           spec->warp == 0;
}

bool ct_field_widen(const struct ct_field *field, int y, int count, float *room,
                    struct ct_range *known, struct ct_scratch *scratch)
{
    return fill(field, field->layers, 1, (struct ct_block){.y = y, .height = count, .out = room},
                known, scratch);
}
