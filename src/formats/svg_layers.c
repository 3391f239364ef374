/* In the PNG, a pixel on a border is the sum of each side's share. SVG instead lays each shape over
 * the one before, so where two edges meet, a quarter of what is behind shows as a hairline. Only
 * an opaque shape on top of a whole ground comes out as the sum. So the most opaque of the cells
 * and the stroke goes on top, made fully opaque, and the group round both gets its alpha.
 *
 * Touching cells get their ground from two shifted copies of themselves. What none of that can
 * draw, such as touching cells of different alpha, is added up with plus-lighter. A reader without
 * it lays them over each other. In a sum, a cell and its hole in the stroke have the same path,
 * since readers round the edge of a stroked line differently.
 *
 * Round corners are a stroke in the cell's own colour round its core, which takes little text. */
#include "formats/svg_layers.h"

#include "formats/svg_fade.h"

#define ROUND " stroke-linecap=\"round\" stroke-linejoin=\"round\""
enum { OPAQUE = 0xff };

enum shape {
    SHAPE_CELL,
    SHAPE_BORDERS, /* half the cell's sides, as open lines */
    SHAPE_CORE,    /* a polygon, which a stroke of its own colour can grow */
    SHAPE_ROUNDED  /* the grown polygon itself */
};

struct survey {
    uint32_t least, most; /* of the cells' alpha */
    bool alike;           /* all have one colour */
};

static uint32_t alpha_of(uint32_t rgba)
{
    return rgba & 0xff;
}

static struct survey survey_of(const struct ct_flat_cells *flat)
{
    struct survey survey = {OPAQUE, 0, true};
    for (size_t i = 0; i < flat->count; i++) {
        survey.least = CT_MIN(survey.least, alpha_of(flat->cells[i].rgba));
        survey.most = CT_MAX(survey.most, alpha_of(flat->cells[i].rgba));
        survey.alike &= flat->cells[i].rgba == flat->cells[0].rgba;
    }
    return survey;
}

static void text(struct ct_drawing *drawing, const char *words)
{
    ct_pen_text(&drawing->pen, words);
}

static double half_stroke(const struct ct_drawing *drawing)
{
    return drawing->flat.field->stroke.half_stroke;
}

/* Whether a polygon at (x, y), grown by `reach`, comes near the frame. */
static bool shows(const struct ct_field *field, const struct ct_polygon *polygon, double reach,
                  double x, double y)
{
    unsigned outside = 0xf;
    for (const struct ct_corner *at = polygon->corners; at < polygon->corners + polygon->count;
         at++)
        outside &= (x + at->x < -reach ? 1U : 0) | (x + at->x > field->width + reach ? 2U : 0) |
                   (y + at->y < -reach ? 4U : 0) | (y + at->y > field->height + reach ? 8U : 0);
    return outside == 0;
}

/* The polygon without what lies far outside the frame: resvg crops the groups within a translucent
 * group that reaches a whole frame past it. */
static const struct ct_polygon *trimmed(struct ct_drawing *drawing,
                                        const struct ct_polygon *polygon, double reach, double x,
                                        double y)
{
    const struct ct_field *field = drawing->flat.field;
    double across = fmax(reach, 0.5 * field->width);
    double down = fmax(reach, 0.5 * field->height);
    const struct ct_corner sides[] = {{.normal_x = -1, .distance = across + x},
                                      {.normal_y = -1, .distance = down + y},
                                      {.normal_x = 1, .distance = field->width + across - x},
                                      {.normal_y = 1, .distance = field->height + down - y}};
    bool ok = ct_polygon_set(&drawing->trimmed, polygon->corners, polygon->count);
    for (size_t i = 0; ok && i < CT_COUNT(sides); i++)
        ok = ct_polygon_clip(&drawing->trimmed, sides[i]);
    drawing->failed |= !ok;
    return ok && drawing->trimmed.count > 0 ? &drawing->trimmed : NULL;
}

/* Appends the subpaths of a cell: on a tile, one for each copy that shows. */
static void cell_path(struct ct_drawing *drawing, const struct ct_flat_cell *cell, enum shape shape)
{
    const struct ct_field *field = drawing->flat.field;
    struct ct_tracer *tracer = &drawing->tracer;
    struct ct_pen *pen = &drawing->pen;
    drawing->failed |= pen->text.failed || !ct_tracer_trace(tracer, cell->index);
    bool whole = shape == SHAPE_CELL || shape == SHAPE_BORDERS;
    const struct ct_polygon *polygon = whole ? &tracer->cell : &tracer->core;
    double radius = whole ? 0 : tracer->radius;
    double reach = CT_SVG_BLEED + (shape == SHAPE_BORDERS ? half_stroke(drawing) : radius);
    struct ct_shape point = ct_shape_at(field, cell->index);
    int copies = drawing->spec->tile && !drawing->spec->needs.triangles;
    pen->absolute = whole && drawing->spec->needs.triangles;
    for (int down = -copies; !drawing->failed && down <= copies; down++) {
        for (int across = -copies; across <= copies; across++) {
            double x = (double)point.x + across * field->width;
            double y = (double)point.y + down * field->height;
            const struct ct_polygon *part =
                shows(field, polygon, reach, x, y) ? trimmed(drawing, polygon, reach, x, y) : NULL;
            if (!part)
                continue;
            if (shape == SHAPE_BORDERS)
                ct_pen_lower_sides(pen, part, x, y);
            else if (shape == SHAPE_ROUNDED)
                ct_pen_rounded(pen, part, radius, x, y);
            else
                ct_pen_polygon(pen, part, radius > 0, x, y);
        }
    }
}

/* All cells in the path that is open, which it closes. */
static void all_in_one(struct ct_drawing *drawing, enum shape shape)
{
    for (size_t i = 0; i < drawing->flat.count && !drawing->failed; i++)
        cell_path(drawing, &drawing->flat.cells[i], shape);
    text(drawing, "\"/>");
}

/* A path for a cell, if it shows, in a group whose own alpha is `under`. */
static void one_cell(struct ct_drawing *drawing, const struct ct_flat_cell *cell, enum shape shape,
                     uint32_t under)
{
    struct ct_pen *pen = &drawing->pen;
    double radius = shape == SHAPE_CORE ? drawing->spec->radius * drawing->spec->dpr : 0;
    if (alpha_of(cell->rgba) == 0)
        return;
    size_t before = pen->text.size;
    text(drawing, "<path d=\"");
    size_t empty = pen->text.size;
    cell_path(drawing, cell, shape);
    if (pen->text.size == empty) {
        pen->text.size = before;
        return;
    }
    text(drawing, "\"");
    /* Some readers take currentColor from where it is declared, so both are spelt out. */
    ct_pen_color(pen, "fill", cell->rgba);
    if (radius > 0)
        ct_pen_color(pen, "stroke", cell->rgba);
    if (radius > 0 && drawing->tracer.radius != radius)
        ct_pen_length(pen, "stroke-width", 2 * drawing->tracer.radius);
    /* Its fill and its stroke overlap, so they fade as one. */
    ct_pen_opacity(pen, radius > 0 ? "opacity" : "fill-opacity",
                   (double)alpha_of(cell->rgba) / under);
    text(drawing, "/>");
}

static void each_cell(struct ct_drawing *drawing, enum shape shape, uint32_t under)
{
    for (size_t i = 0; i < drawing->flat.count && !drawing->failed; i++)
        one_cell(drawing, &drawing->flat.cells[i], shape, under);
}

/* `adds` sums its paths. */
static void open_group(struct ct_drawing *drawing, double opacity, bool adds)
{
    ct_pen_named(&drawing->pen, adds ? "<style>#@s{isolation:isolate}#@s path{mix-blend-mode:plus-"
                                       "lighter}</style><g id=\"@s\""
                                     : "<g");
    ct_pen_opacity(&drawing->pen, "opacity", opacity);
    if (drawing->spec->radius > 0) {
        text(drawing, ROUND);
        ct_pen_length(&drawing->pen, "stroke-width",
                      2 * drawing->spec->radius * drawing->spec->dpr);
    }
    text(drawing, ">");
}

void ct_svg_end_as_frame(struct ct_drawing *drawing)
{
    text(drawing, " d=\"");
    ct_pen_frame(&drawing->pen, drawing->flat.field->width, drawing->flat.field->height);
    text(drawing, "\"/>");
}

static void open_filled(struct ct_drawing *drawing, uint32_t rgba, uint32_t under)
{
    text(drawing, "<path");
    ct_pen_color(&drawing->pen, "fill", rgba);
    ct_pen_opacity(&drawing->pen, "fill-opacity", (double)alpha_of(rgba) / under);
}

static void ground(struct ct_drawing *drawing, uint32_t rgba, uint32_t under)
{
    if (alpha_of(rgba) == 0)
        return;
    open_filled(drawing, rgba, under);
    ct_svg_end_as_frame(drawing);
}

void ct_svg_ground(struct ct_drawing *drawing, uint32_t rgba)
{
    ground(drawing, rgba, OPAQUE);
}

/* Whole cells, with no gaps. */
static void draw_touching(struct ct_drawing *drawing, struct survey survey, uint32_t under)
{
    struct ct_pen *pen = &drawing->pen;
    uint32_t first = drawing->flat.cells[0].rgba;
    if (survey.alike || survey.most == 0) {
        ground(drawing, first, under);
        return;
    }
    if (survey.least != survey.most) {
        open_group(drawing, 1, true);
        each_cell(drawing, SHAPE_CELL, under);
        text(drawing, "</g>");
        return;
    }
    open_group(drawing, (double)survey.most / under, false);
    ground(drawing, first, survey.most);
    /* Behind every border lies the inside of a cell, in at least one of two shifted copies. */
    for (int i = 0; i < 2; i++) {
        ct_pen_named(pen, "<use href=\"#@c\"");
        ct_pen_length(pen, i == 0 ? "x" : "y", 1.5);
        text(drawing, "/>");
    }
    ct_pen_named(pen, "<g id=\"@c\">");
    each_cell(drawing, SHAPE_CELL, survey.most);
    text(drawing, "</g></g>");
}

/* Ends an open path as the frame with a hole for each cell. */
static void end_as_gaps(struct ct_drawing *drawing)
{
    text(drawing, " fill-rule=\"evenodd\" d=\"");
    ct_pen_frame(&drawing->pen, drawing->flat.field->width, drawing->flat.field->height);
    all_in_one(drawing, SHAPE_ROUNDED);
}

/* The stroke alone. */
static void draw_gaps(struct ct_drawing *drawing, uint32_t under)
{
    uint32_t stroke = drawing->flat.stroke;
    if (drawing->spec->radius > 0) {
        open_filled(drawing, stroke, under);
        end_as_gaps(drawing);
        return;
    }
    text(drawing, "<path fill=\"none\"" ROUND);
    ct_pen_color(&drawing->pen, "stroke", stroke);
    ct_pen_opacity(&drawing->pen, "stroke-opacity", (double)alpha_of(stroke) / under);
    ct_pen_length(&drawing->pen, "stroke-width", 2 * half_stroke(drawing));
    text(drawing, " d=\"");
    all_in_one(drawing, SHAPE_BORDERS);
}

/* Then two cells share the pixels of a gap, and their edges meet as if they touched. */
static bool has_thin_gaps(const struct ct_drawing *drawing)
{
    return half_stroke(drawing) < 0.5;
}

static void draw_with_stroke(struct ct_drawing *drawing, struct survey survey)
{
    uint32_t stroke = alpha_of(drawing->flat.stroke);
    bool are_lines = drawing->spec->radius == 0 && survey.alike;
    bool cells_cover = survey.least == survey.most && survey.least >= stroke;
    if (stroke > 0 && stroke >= survey.most &&
        (!cells_cover || are_lines || has_thin_gaps(drawing))) {
        open_group(drawing, stroke / 255.0, false);
        draw_touching(drawing, survey, stroke);
        draw_gaps(drawing, stroke);
    } else if (cells_cover && !has_thin_gaps(drawing)) {
        open_group(drawing, survey.most / 255.0, false);
        ground(drawing, drawing->flat.stroke, survey.most);
        each_cell(drawing, SHAPE_CORE, survey.most);
    } else {
        open_group(drawing, 1, stroke > 0 || has_thin_gaps(drawing));
        if (stroke > 0) {
            open_filled(drawing, drawing->flat.stroke, OPAQUE);
            end_as_gaps(drawing);
        }
        each_cell(drawing, stroke > 0 ? SHAPE_ROUNDED : SHAPE_CORE, OPAQUE);
    }
    text(drawing, "</g>");
}

/* The cells that have not shrunk by a twentieth of a pixel, or all the others. */
static void each_whole_cell(struct ct_drawing *drawing, bool whole, uint32_t under)
{
    const struct ct_flat_cells *flat = &drawing->flat;
    for (size_t i = 0; i < flat->count && !drawing->failed; i++) {
        double lost = 1 - ct_shape_size(flat->field, flat->cells[i].index);
        if ((lost * flat->field->canvas.cell < 0.05) == whole)
            one_cell(drawing, &flat->cells[i], SHAPE_CORE, under);
        drawing->failed |= ct_stopped_at(i);
    }
}

/* Cells of one alpha that touch until they shrink. For readers without plus-lighter, the whole ones
 * stand on two copies of themselves, which leaves a sixteenth of each hairline. */
static void draw_parting(struct ct_drawing *drawing, uint32_t alpha)
{
    open_group(drawing, alpha / 255.0, false);
    ct_pen_named(&drawing->pen, "<use href=\"#@c\"/><use href=\"#@c\"/>");
    open_group(drawing, 1, true);
    ct_pen_named(&drawing->pen, "<g id=\"@c\">");
    each_whole_cell(drawing, true, alpha);
    text(drawing, "</g>");
    each_whole_cell(drawing, false, alpha);
    text(drawing, "</g></g>");
}

/* With fade_by=size, the stroke is all that the cells leave, and it alone fades. */
static void draw_shrinking(struct ct_drawing *drawing, struct survey survey)
{
    const struct ct_flat_cells *flat = &drawing->flat;
    bool has_stroke = drawing->spec->stroke.given && alpha_of(flat->stroke) > 0 &&
                      (flat->stroke != flat->background || alpha_of(flat->stroke) < OPAQUE);
    if (!has_stroke && half_stroke(drawing) == 0 && survey.least == survey.most) {
        draw_parting(drawing, survey.most);
        return;
    }
    bool adds = has_thin_gaps(drawing) || (has_stroke && survey.least < OPAQUE);
    if (has_stroke)
        ct_svg_fade(&drawing->pen, &flat->field->fade, flat->stroke, alpha_of(flat->stroke) / 255.0,
                    0);
    open_group(drawing, 1, adds);
    if (has_stroke) {
        ct_pen_named(&drawing->pen, "<path" CT_SVG_FADE_FILL);
        (adds ? end_as_gaps : ct_svg_end_as_frame)(drawing);
    }
    each_cell(drawing, has_stroke && adds ? SHAPE_ROUNDED : SHAPE_CORE, OPAQUE);
    text(drawing, "</g>");
}

void ct_svg_layers(struct ct_drawing *drawing)
{
    struct survey survey = survey_of(&drawing->flat);
    if (drawing->spec->needs.shrinks)
        draw_shrinking(drawing, survey);
    else if (drawing->spec->stroke.given)
        draw_with_stroke(drawing, survey);
    else
        draw_touching(drawing, survey, OPAQUE);
}
