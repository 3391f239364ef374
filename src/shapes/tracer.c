/* A shape is a cell from voronoi.c or a triangle from triangles.c. Its sides move in by half the
 * stroke and by `radius`, which leaves its core; the core grown by `radius` again is what shows.
 * `stroke` covers all the rest, so a shape that shrinks needs no other drawing. */
#include "shapes/tracer.h"

#include "base/memory.h"
#include "points/random.h"
#include "shapes/triangles.h"

/* In cells: on the endless plane no cell reaches this far from its point. */
#define PLANE_REACH 3.5

/* With fade_by=size, each shape is gone once the fade has fallen to a level of its own, up to this.
 * One that is smaller than SMALLEST of its size would only be a speck. */
#define EARLIEST_DROP 0.5
#define SMALLEST 0.15

size_t ct_shapes_count(const struct ct_field *field)
{
    return field->spec->needs.triangles ? field->mesh.count : field->trees[0].points.count;
}

struct ct_shape ct_shape_at(const struct ct_field *field, size_t index)
{
    if (field->spec->needs.triangles) {
        const struct ct_triangle *triangle = &field->mesh.triangles[index];
        return (struct ct_shape){triangle->sides[0].x, triangle->sides[0].y, triangle->id};
    }
    const struct ct_list *points = &field->trees[0].points;
    return (struct ct_shape){points->x[index], points->y[index], points->id[index]};
}

/* Shrinking brings the cut of an open cell into sight, so then it is the same for every format. */
static double shift_of(const struct ct_tracer *tracer)
{
    const struct ct_field *field = tracer->field;
    return field->shifts.reach + (field->spec->needs.shrinks ? 0 : tracer->bleed);
}

/* The rectangle that a cell is cut from, along one axis and from its point. */
static struct ct_range bounds_of(const struct ct_tracer *tracer, float point, int side, double cell)
{
    const struct celltex_spec *spec = tracer->field->spec;
    const struct ct_canvas *canvas = &tracer->field->canvas;
    if (spec->tile)
        return (struct ct_range){-0.5F * (float)side, 0.5F * (float)side};
    if (ct_spec_is_endless(spec))
        return (struct ct_range){(float)(-PLANE_REACH * cell), (float)(PLANE_REACH * cell)};
    /* So far out that the cut, its stroke and its round corners never show. */
    double scale = canvas->scale;
    double round =
        spec->sites.count > 0 ? spec->radius * scale : fmin(spec->radius * scale, 2 * canvas->cell);
    double spare = shift_of(tracer) + 2 * round + 3 * (0.5 * spec->stroke_width * scale + 1);
    if (spec->needs.shrinks) /* as a share of the cell, so that `dpr` moves nothing */
        spare =
            shift_of(tracer) + 0.5 * cell + 1.5 * spec->stroke_width * scale * spec->stroke.given;
    return (struct ct_range){(float)(-spare - point), (float)(side + spare - point)};
}

static bool is_out_of_sight(const struct ct_tracer *tracer, float x, float y)
{
    const struct ct_canvas *canvas = &tracer->field->canvas;
    double across = PLANE_REACH * canvas->cell_width + shift_of(tracer) + 4;
    double down = PLANE_REACH * canvas->cell_height + shift_of(tracer) + 4;
    return ct_spec_is_endless(tracer->field->spec) &&
           (x < -across || x > canvas->width + across || y < -down || y > canvas->height + down);
}

static bool trace_cell(struct ct_tracer *tracer, size_t index, struct ct_shape shape)
{
    const struct ct_field *field = tracer->field;
    const struct ct_canvas *canvas = &field->canvas;
    if (is_out_of_sight(tracer, shape.x, shape.y))
        return true;
    if (!tracer->voronoi.tree)
        ct_voronoi_init(&tracer->voronoi, &field->trees[0], canvas->cell_height,
                        field->spec->sites.count > 0);
    return ct_voronoi_cell(
        &tracer->voronoi, index, bounds_of(tracer, shape.x, canvas->width, canvas->cell_width),
        bounds_of(tracer, shape.y, canvas->height, canvas->cell_height), &tracer->cell);
}

static bool trace_triangle(const struct ct_triangle *triangle, struct ct_polygon *polygon)
{
    struct ct_corner corners[3];
    for (int i = 0; i < 3; i++) {
        const struct ct_triangle_side *side = &triangle->sides[i];
        double x = (double)side->x - triangle->sides[0].x;
        double y = (double)side->y - triangle->sides[0].y;
        corners[i] = (struct ct_corner){x, y, -side->inward_x, -side->inward_y,
                                        -side->inward_x * x - side->inward_y * y};
    }
    return ct_polygon_set(polygon, corners, 3);
}

/* What a shape shrinks towards: a cell's point, or a triangle's centre. It is given from the place
 * of its ct_shape. */
struct centre {
    double x, y;
};

static struct centre centre_of(const struct ct_field *field, size_t index)
{
    if (!field->spec->needs.triangles)
        return (struct centre){0, 0};
    const struct ct_triangle_side *at = field->mesh.triangles[index].sides;
    return (struct centre){(((double)at[1].x - at[0].x) + ((double)at[2].x - at[0].x)) / 3,
                           (((double)at[1].y - at[0].y) + ((double)at[2].y - at[0].y)) / 3};
}

/* Its area follows the fade at its centre. */
double ct_shape_size(const struct ct_field *field, size_t index)
{
    struct ct_shape shape = ct_shape_at(field, index);
    struct centre centre = centre_of(field, index);
    const struct ct_fade *fade = &field->fade;
    double left = ct_fade_at(fade, ct_course_at(&fade->course, (float)(shape.x + centre.x),
                                                (float)(shape.y + centre.y)));
    uint32_t bits = (uint32_t)shape.id;
    CT_RANDOM_HASH(bits, (uint32_t)ct_random_stream(field->spec->seed, CT_STREAM_FADE));
    double drop = EARLIEST_DROP * bits * 0x1p-32;
    return sqrt(fmax(left - drop, 0) / (1 - drop));
}

static void shrink(struct ct_tracer *tracer, size_t index)
{
    double size = ct_shape_size(tracer->field, index);
    struct centre centre = centre_of(tracer->field, index);
    if (size < SMALLEST)
        tracer->core.count = 0;
    ct_polygon_scale(&tracer->core, centre.x, centre.y, size);
    tracer->radius *= size;
}

bool ct_tracer_trace(struct ct_tracer *tracer, size_t index)
{
    const struct ct_field *field = tracer->field;
    const struct celltex_spec *spec = field->spec;
    struct ct_shape shape = ct_shape_at(field, index);
    tracer->cell.count = tracer->core.count = 0;
    tracer->radius = spec->radius * field->canvas.scale;
    double inset = spec->stroke.given ? 0.5 * spec->stroke_width * field->canvas.scale : 0;
    if (!(spec->needs.triangles ? trace_triangle(&field->mesh.triangles[index], &tracer->cell)
                                : trace_cell(tracer, index, shape)) ||
        !ct_polygon_core(&tracer->cell, inset, &tracer->radius, &tracer->core))
        return false;
    if (spec->needs.shrinks)
        shrink(tracer, index);
    return !ct_stopped_after(50);
}

void ct_tracer_destroy(struct ct_tracer *tracer)
{
    ct_polygon_free(&tracer->cell);
    ct_polygon_free(&tracer->core);
    ct_scratch_trim(&tracer->voronoi.scratch, 0);
}

static bool add_outline(struct ct_outlines *outlines, const struct ct_tracer *tracer, size_t index)
{
    const struct ct_polygon *core = &tracer->core;
    bool triangles = tracer->field->spec->needs.triangles;
    if (outlines->side_count + core->count > outlines->side_capacity) {
        /* Cells have six sides on average. */
        size_t usual = (triangles ? 3 : 6) * ct_shapes_count(tracer->field);
        size_t capacity = CT_MAX(outlines->side_capacity * 5 / 4, usual) + core->count;
        struct ct_side *sides = ct_realloc(outlines->sides, capacity * sizeof *sides);
        if (!sides)
            return false;
        outlines->sides = sides;
        outlines->side_capacity = capacity;
    }
    struct ct_shape shape = ct_shape_at(tracer->field, index);
    /* Two triangles can have one id and one first corner. */
    float key = triangles ? (float)index : shape.id;
    *ct_outlines_find(outlines, shape.x, shape.y, key) =
        (struct ct_outline){shape.x,
                            shape.y,
                            key,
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

static bool trace_all(struct ct_field *field)
{
    struct ct_outlines *outlines = &field->outlines;
    struct ct_tracer tracer = {.field = field};
    size_t count = ct_shapes_count(field);
    outlines->slot_count = count + count / 2 + 1;
    outlines->slots = ct_calloc(outlines->slot_count, sizeof *outlines->slots);
    bool ok = outlines->slots != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = ct_tracer_trace(&tracer, i) &&
             (tracer.core.count == 0 || add_outline(outlines, &tracer, i));
    ct_tracer_destroy(&tracer);
    return ok;
}

double ct_shapes_margin(const struct ct_field *field)
{
    const struct ct_needs *needs = &field->spec->needs;
    /* Samples lie half a pixel inside the frame, which is as far as a triangle has a say. Only on
     * the plane do slopes and shadows look past it. */
    double beyond = ct_spec_is_endless(field->spec) ? 16 + needs->shadows * field->canvas.cell : 0;
    return 0.01 + field->shifts.reach + (needs->shifted && needs->stroke ? 1 : 0) + beyond;
}

enum celltex_status ct_shapes_make(struct ct_field *field)
{
    const struct ct_needs *needs = &field->spec->needs;
    bool ok = (!needs->triangles || ct_triangles_make(field, ct_shapes_margin(field))) &&
              (!needs->outlines || trace_all(field));
    return ok ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}
