/* A field is a set of layers: one for each octave's values, one for the first octave's owners, and
 * one for the stroke. A layer says which kernel fills it, and how much farther than the nearest a
 * point can be and still matter; search.c does the rest. The shifts of `warp` and `grain` are
 * worked out once for a band, and every layer samples at the same places. */
#include "field/field.h"

#include <string.h>

#include "base/memory.h"
#include "field/mesh_search.h"
#include "field/search.h"
#include "points/random.h"

/* As distances see it, so after `stretch`. */
static float cell_size(const struct ct_field *field, int octave)
{
    const struct celltex_spec *spec = field->spec;
    if (ct_spec_is_endless(spec))
        return (float)ldexp(field->canvas.cell_height, -octave);
    double area = (double)field->width * field->height / spec->stretch;
    return (float)sqrt(area / (double)ct_spec_framed_points(spec, octave));
}

double ct_field_unit(const struct ct_field *field)
{
    double size = cell_size(field, 0);
    int scale = ct_modes[field->spec->mode].octave_scale;
    return scale == 4 ? size * size : scale == 2 ? size : 1;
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
    return (struct ct_layer){.tree = tree,
                             .fill = fill,
                             .rank = 1,
                             .margin = margin + rounding,
                             .rounding = rounding,
                             .key = (uint32_t)key};
}

static struct ct_layer value_layer(const struct ct_field *field, int octave, float rounding)
{
    const struct celltex_spec *spec = field->spec;
    const struct ct_tree *tree = &field->trees[octave];
    enum ct_mode mode = (enum ct_mode)spec->mode;
    if (ct_modes[mode].is_flat)
        return cell_layer(tree, CT_FILL_CELLS,
                          ct_random_stream(spec->seed, CT_STREAM_CELLS + octave), rounding);

    float smooth = (float)(spec->smooth * 0.5) * cell_size(field, octave);
    if (smooth < 1e-12F) /* its reciprocal must stay finite */
        smooth = 0;
    enum ct_fill fill = smooth > 0 || spec->needs.shifted ? CT_FILL_FREE : CT_FILL_GRID;
    return (struct ct_layer){.tree = tree,
                             .fill = mode == CT_MODE_EDGE ? CT_FILL_EDGE : fill,
                             .mode = mode,
                             .rank = ct_modes[mode].needs_second ? 2 : 1,
                             .margin = smooth + rounding,
                             .smooth = smooth};
}

static struct ct_layer stroke_layer(const struct ct_field *field, float rounding)
{
    const struct celltex_spec *spec = field->spec;
    bool euclidean = spec->metric == CT_METRIC_EUCLIDEAN;
    struct ct_layer layer =
        cell_layer(&field->trees[0], euclidean ? CT_FILL_LINES : CT_FILL_MITRED, 0, 0);
    layer.outlines = &field->outlines;
    layer.half_stroke =
        spec->stroke.given ? (float)(0.5 * spec->stroke_width * field->canvas.scale) : 0;
    /* An outline shows up to half a pixel outside its cell; a mitred border, half a stroke more. */
    layer.margin *=
        (euclidean ? 1 : 2 * layer.half_stroke + 1) * (spec->needs.shifted ? CT_MAX_DISTORTION : 1);
    layer.margin += rounding + 0.05F;
    return layer;
}

/* Differences between points and samples round, unless both are on one grid. */
static float rounding_of(const struct ct_field *field)
{
    const struct celltex_spec *spec = field->spec;
    float beyond = ct_spec_is_endless(spec) ? 20 * cell_size(field, 0) : 0;
    return ((float)field->width / (float)spec->stretch + (float)field->height + beyond) * 0x1p-20F;
}

/* A triangle has a say up to half a pixel outside it. */
static void use_mesh(struct ct_field *field)
{
    field->layers[0].mesh = field->owners.mesh = field->stroke.mesh = &field->mesh;
    field->layers[0].margin = field->owners.margin = 0.5F;
    field->stroke.margin = 0.5F * (field->spec->needs.shifted ? CT_MAX_DISTORTION : 1) + 0.05F;
}

void ct_field_init(struct ct_field *field, const struct celltex_spec *spec,
                   const struct ct_cell_kernels *kernels)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    *field = (struct ct_field){.spec = spec,
                               .kernels = kernels,
                               .canvas = canvas,
                               .width = canvas.width,
                               .height = canvas.height,
                               .stride = ct_field_stride(canvas.width)};
    ct_shifts_init(&field->shifts, spec, &canvas);
    struct ct_space space = {.period_x = spec->tile ? (float)canvas.width : CT_ENDLESS,
                             .period_y = spec->tile ? (float)canvas.height : CT_ENDLESS,
                             .scale_x = (float)(1 / spec->stretch),
                             .metric = (enum ct_metric)spec->metric};
    float rounding = spec->needs.shifted || ct_spec_is_endless(spec) ? rounding_of(field) : 0;
    double weight = 1;
    for (int octave = 0; octave < spec->octaves; octave++) {
        field->trees[octave].space = space;
        /* A smooth minimum looks at four points; points that coincide share no border. */
        field->trees[octave].max_twins = spec->mode == CT_MODE_EDGE ? 1 : 4;
        field->layers[octave] = value_layer(field, octave, rounding);
        field->layers[octave].cell_size = cell_size(field, octave);
        if (octave > 0 && spec->combine == CT_COMBINE_ADD)
            field->layers[octave].weight = (float)fmax(weight, 1e-20);
        weight *= spec->gain * ct_modes[spec->mode].octave_scale;
    }
    field->owners = cell_layer(&field->trees[0], CT_FILL_OWNERS, 0, rounding);
    field->stroke = stroke_layer(field, rounding);
    field->owners.cell_size = field->stroke.cell_size = cell_size(field, 0);
    field->fade = ct_fade_make(spec, ct_course_on(&spec->fade, &canvas));
    if (spec->needs.triangles)
        use_mesh(field);
}

void ct_field_destroy(struct ct_field *field)
{
    for (int octave = 0; octave < CT_MAX_OCTAVES; octave++) {
        ct_tree_destroy(&field->trees[octave]);
        ct_points_free(&field->resting[octave]);
    }
    ct_free(field->mesh.triangles);
    ct_free(field->mesh.rows);
    ct_free(field->outlines.slots);
    ct_free(field->outlines.sides);
}

enum celltex_status ct_field_move(struct ct_field *field, const struct ct_field *rest, int octave)
{
    struct ct_tree *tree = &field->trees[octave];
    bool planted =
        ct_points_plant(field->spec, &rest->resting[octave], octave, field->tick, tree) &&
        ct_tree_build(tree);
    return planted ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

enum celltex_status ct_field_plant(struct ct_field *field, int octave)
{
    const struct celltex_spec *spec = field->spec;
    enum celltex_status status =
        ct_points_place(field->kernels->repel, spec, octave, &field->resting[octave]);
    if (status == CELLTEX_OK)
        status = ct_field_move(field, field, octave);
    if (!spec->needs.moves)
        ct_points_free(&field->resting[octave]);
    return status;
}

struct ct_planes ct_planes_from(struct ct_planes planes, int row)
{
    float **each[] = {&planes.values, &planes.owners, &planes.stroke, &planes.bumps,
                      &planes.mottle};
    for (size_t i = 0; i < CT_COUNT(each); i++)
        *each[i] = *each[i] ? *each[i] + (ptrdiff_t)row * (ptrdiff_t)planes.stride : NULL;
    return planes;
}

/* What the searches of one ct_field_fill share. */
struct filling {
    const struct ct_field *field;
    const struct ct_grid *grid;
    struct ct_block block;
    struct ct_scratch *scratch;
};

static bool fill_layer(struct filling *filling, const struct ct_layer *layer, float *out)
{
    struct ct_layer adapted = *layer;
    if (filling->grid->sparse) {
        adapted.fill = layer->fill == CT_FILL_GRID ? CT_FILL_FREE : layer->fill;
        adapted.cell_size /= (float)fmax(filling->grid->step_x, filling->grid->step_y);
        adapted.margin += rounding_of(filling->field);
        adapted.rounding += rounding_of(filling->field);
    }
    filling->block.out = out;
    if (out && layer->mesh)
        return ct_mesh_fill(filling->field->kernels, &adapted, &filling->block, filling->scratch);
    return !out || ct_search_fill(filling->field->kernels, &adapted, &filling->block, NULL,
                                  filling->scratch);
}

/* With combine=min, each octave is lifted above the one before, so that its cracks are fainter. */
static bool cut_in(struct filling *filling, int octave, float *values)
{
    const struct ct_field *field = filling->field;
    size_t stride = filling->block.stride;
    size_t rows = (size_t)filling->block.height;
    float *finer = ct_scratch_get(filling->scratch, CT_AREA_OCTAVE, rows * stride * sizeof *finer);
    if (!finer || !fill_layer(filling, &field->layers[octave], finer))
        return false;
    float lift = (float)(0.05 * octave * (1 - field->spec->gain) * ct_field_unit(field));
    for (size_t y = 0; y < rows; y++)
        field->kernels->keep_least(finer + y * stride, lift, values + y * stride,
                                   filling->block.width);
    return true;
}

static bool fill_grain(const struct filling *filling, const struct ct_planes *planes)
{
    float *const uses[CT_GRAIN_USES] = {
        [CT_GRAIN_BUMPS] = planes->bumps, [CT_GRAIN_MOTTLE] = planes->mottle};
    for (int use = 0; use < CT_GRAIN_USES; use++) {
        if (uses[use])
            memset(uses[use], 0, (size_t)filling->block.height * planes->stride * sizeof(float));
    }
    return (!planes->bumps && !planes->mottle) ||
           ct_grain_add(filling->field->kernels, &filling->field->shifts.grain, filling->grid, uses,
                        planes->stride, filling->scratch);
}

bool ct_field_fill(const struct ct_field *field, const struct ct_grid *grid,
                   const struct ct_planes *planes, struct ct_scratch *scratch)
{
    struct filling filling = {field,
                              grid,
                              {.y = grid->sparse ? 0 : (int)(grid->row - field->canvas.y),
                               .width = grid->width,
                               .height = grid->height,
                               .stride = planes->stride,
                               .sparse = grid->sparse,
                               .plane_size = planes->plane_size},
                              scratch};
    bool searches = planes->values || planes->owners || planes->stroke;
    bool ok = !searches || !(field->spec->needs.shifted || grid->sparse) ||
              ct_places_make(field->kernels, &field->shifts, &field->canvas, grid,
                             planes->stroke != NULL, &filling.block, scratch);
    for (int i = 0; ok && planes->values && i < field->spec->octaves; i++)
        ok = i > 0 && field->spec->combine == CT_COMBINE_MIN
                 ? cut_in(&filling, i, planes->values)
                 : fill_layer(&filling, &field->layers[i], planes->values);
    struct ct_course course = ct_course_on(&field->spec->gradient, &field->canvas);
    struct ct_layer owners = field->owners;
    owners.course = planes->positions ? &course : NULL;
    return ok && fill_layer(&filling, &owners, planes->owners) &&
           fill_layer(&filling, &field->stroke, planes->stroke) && fill_grain(&filling, planes);
}

bool ct_field_rows(const struct ct_field *field, int y, int count, float *out,
                   struct ct_scratch *scratch)
{
    struct ct_grid grid = ct_canvas_rows(&field->canvas, y, count);
    return ct_field_fill(field, &grid, &(struct ct_planes){.stride = field->stride, .values = out},
                         scratch);
}

bool ct_field_widen(const struct ct_field *field, int y, int count, float *room,
                    struct ct_range *known, struct ct_scratch *scratch)
{
    struct ct_block rows = {
        .y = y, .width = field->width, .height = count, .stride = field->stride, .out = room};
    return ct_search_fill(field->kernels, &field->layers[0], &rows, known, scratch);
}

struct ct_field_bytes ct_field_bytes(const struct ct_field *field)
{
    const struct celltex_spec *spec = field->spec;
    struct ct_field_bytes all = {0};
    for (int octave = 0; octave < spec->octaves; octave++) {
        struct ct_bytes points = ct_points_bytes(spec, octave);
        struct ct_bytes tree =
            ct_tree_bytes((double)ct_points_count(spec, octave), ct_spec_aspect(spec));
        all.planting += points.held + fmax(points.passing, tree.held + tree.passing);
        all.planted += tree.held + (spec->needs.moves ? points.held : 0);
        all.moved += tree.held + tree.passing;
    }
    return all;
}

static double layer_bytes(const struct ct_field *field, const struct ct_layer *layer, int octave)
{
    if (layer->mesh)
        return ct_mesh_fill_bytes(2.0 * (double)ct_points_count(field->spec, 0) *
                                  (field->spec->sites.count > 0 ? 9 : 2));
    return ct_search_bytes(layer, (double)ct_points_count(field->spec, octave),
                           octave > 0 || field->spec->sites.count == 0);
}

double ct_field_fill_bytes(const struct ct_field *field, const struct ct_grid *grid)
{
    const struct celltex_spec *spec = field->spec;
    /* The layers take turns in the same memory. */
    double bytes = fmax(spec->needs.owners ? layer_bytes(field, &field->owners, 0) : 0,
                        spec->needs.stroke ? layer_bytes(field, &field->stroke, 0) : 0);
    for (int octave = 0; octave < spec->octaves; octave++)
        bytes = fmax(bytes, layer_bytes(field, &field->layers[octave], octave));
    size_t stride = ct_field_stride(grid->width);
    if (spec->combine == CT_COMBINE_MIN)
        bytes += (double)grid->height * (double)stride * sizeof(float);
    return bytes + (spec->needs.shifted || grid->sparse
                        ? ct_places_bytes(grid, stride, spec->needs.stroke)
                        : 0);
}
