#include "shapes/tracer.h"

#include "base/memory.h"

/* In cells: on the endless plane no cell reaches this far from its point. */
#define PLANE_REACH 3.5

/* The rectangle that a cell is cut from, along one axis and from its point. */
static struct ct_range bounds_of(const struct ct_tracer *tracer, float point, int side, double cell)
{
    const struct celltex_spec *spec = tracer->spec;
    if (spec->tile)
        return (struct ct_range){-0.5F * (float)side, 0.5F * (float)side};
    if (ct_spec_is_endless(spec))
        return (struct ct_range){(float)(-PLANE_REACH * cell), (float)(PLANE_REACH * cell)};
    /* So far out that the cut, its stroke and its round corners never show. */
    double scale = tracer->canvas->scale;
    double round = spec->sites.count > 0 ? spec->radius * scale
                                         : fmin(spec->radius * scale, 2 * tracer->canvas->cell);
    double spare = tracer->shift + 2 * round + 3 * (0.5 * spec->stroke_width * scale + 1);
    return (struct ct_range){(float)(-spare - point), (float)(side + spare - point)};
}

static bool is_out_of_sight(const struct ct_tracer *tracer, float x, float y)
{
    const struct ct_canvas *canvas = tracer->canvas;
    double across = PLANE_REACH * canvas->cell_width + tracer->shift + 4;
    double down = PLANE_REACH * canvas->cell_height + tracer->shift + 4;
    return ct_spec_is_endless(tracer->spec) &&
           (x < -across || x > canvas->width + across || y < -down || y > canvas->height + down);
}

bool ct_tracer_trace(struct ct_tracer *tracer, size_t index)
{
    const struct celltex_spec *spec = tracer->spec;
    const struct ct_canvas *canvas = tracer->canvas;
    float x = tracer->tree->points.x[index];
    float y = tracer->tree->points.y[index];
    tracer->cell.count = tracer->core.count = 0;
    tracer->radius = spec->radius * canvas->scale;
    if (is_out_of_sight(tracer, x, y))
        return !ct_stopped_after(10);
    double inset = spec->stroke.given ? 0.5 * spec->stroke_width * canvas->scale : 0;
    if (!tracer->voronoi.tree)
        ct_voronoi_init(&tracer->voronoi, tracer->tree, canvas->cell_height, spec->sites.count > 0);
    return ct_voronoi_cell(
               &tracer->voronoi, index, bounds_of(tracer, x, canvas->width, canvas->cell_width),
               bounds_of(tracer, y, canvas->height, canvas->cell_height), &tracer->cell) &&
           ct_polygon_core(&tracer->cell, inset, &tracer->radius, &tracer->core);
}

void ct_tracer_destroy(struct ct_tracer *tracer)
{
    ct_polygon_free(&tracer->cell);
    ct_polygon_free(&tracer->core);
    ct_scratch_trim(&tracer->voronoi.scratch, 0);
}

static bool add_outline(struct ct_outlines *outlines, const struct ct_tracer *tracer, size_t index)
{
    const struct ct_list *points = &tracer->tree->points;
    const struct ct_polygon *core = &tracer->core;
    if (outlines->side_count + core->count > outlines->side_capacity) {
        /* Cells have six sides on average. */
        size_t capacity = CT_MAX(outlines->side_capacity * 5 / 4, 6 * points->count) + core->count;
        struct ct_side *sides = ct_realloc(outlines->sides, capacity * sizeof *sides);
        if (!sides)
            return false;
        outlines->sides = sides;
        outlines->side_capacity = capacity;
    }
    *ct_outlines_find(outlines, points->x[index], points->y[index], points->id[index]) =
        (struct ct_outline){points->x[index],
                            points->y[index],
                            points->id[index],
                            (float)tracer->radius,
                            (uint32_t)outlines->side_count,
                            (uint32_t)core->count};
    for (size_t i = 0; i < core->count; i++) {
        const struct ct_corner *from = &core->corners[i];
        const struct ct_corner *to = &core->corners[(i + 1) % core->count];
        double length = (to->y - from->y) * from->normal_x - (to->x - from->x) * from->normal_y;
        outlines->sides[outlines->side_count++] =
            (struct ct_side){(float)from->x, (float)from->y, (float)-from->normal_y,
                             (float)from->normal_x, (float)CT_MAX(length, 0.0)};
    }
    return true;
}

static enum celltex_status trace_all(struct ct_outlines *outlines, struct ct_tracer *tracer)
{
    size_t count = tracer->tree->points.count;
    outlines->slot_count = count + count / 2 + 1;
    outlines->slots = ct_calloc(outlines->slot_count, sizeof *outlines->slots);
    bool ok = outlines->slots != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = ct_tracer_trace(tracer, i) &&
             (tracer->core.count == 0 || add_outline(outlines, tracer, i));
    }
    return ok ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

enum celltex_status ct_shapes_make(struct ct_field *field)
{
    const struct celltex_spec *spec = field->spec;
    if (!spec->needs.outlines)
        return CELLTEX_OK;
    struct ct_tracer tracer = {.spec = spec,
                               .canvas = &field->canvas,
                               .tree = &field->trees[0],
                               .shift = field->shifts.reach};
    enum celltex_status status = trace_all(&field->outlines, &tracer);
    ct_tracer_destroy(&tracer);
    return status;
}
