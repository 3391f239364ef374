/* Flat Euclidean cells as SVG. It holds only numbers and our own words. */
#include "color/css.h"
#include "formats/svg_cells.h"
#include "formats/svg_path.h"
#include "shapes/tracer.h"

enum { MAX_CELLS = 100000, STOP_CHECK_CELLS = 256 };

/* Cells are drawn this many pixels past the frame, so that no zoom finds an edge there. */
#define BLEED 3.0
#define ROUND " stroke-linecap=\"round\" stroke-linejoin=\"round\""

enum shape {
    SHAPE_BORDERS, /* half the cell's sides, as open lines */
    SHAPE_CORE,    /* a polygon, which a stroke of its own colour can grow */
    SHAPE_ROUNDED  /* the grown polygon itself, which takes more text */
};

struct drawing {
    const struct celltex_spec *spec;
    struct ct_flat_cells flat;
    struct ct_tracer tracer;
    struct ct_pen pen;
    enum celltex_status status;
};

static void text(struct drawing *drawing, const char *words)
{
    ct_buffer_text(&drawing->pen.text, words);
}

static void attribute(struct drawing *drawing, const char *name, double value, int64_t per_unit)
{
    int64_t per_pixel = drawing->pen.per_pixel;
    ct_buffer_printf(&drawing->pen.text, " %s=\"", name);
    drawing->pen.per_pixel = per_unit;
    ct_pen_length(&drawing->pen, value);
    drawing->pen.per_pixel = per_pixel;
    text(drawing, "\"");
}

static void paint(struct drawing *drawing, const char *name, uint32_t rgba)
{
    ct_buffer_printf(&drawing->pen.text, " %s=\"#", name);
    ct_color_print(rgba, &drawing->pen.text);
    text(drawing, "\"");
}

static void frame_path(struct drawing *drawing)
{
    int width = drawing->flat.field.width + 2;
    ct_buffer_printf(&drawing->pen.text, "M-1-1h%dv%dh-%dz", width, drawing->flat.field.height + 2,
                     width);
}

static void ground(struct drawing *drawing, uint32_t rgba)
{
    if ((rgba & 0xff) == 0)
        return;
    text(drawing, "<path");
    paint(drawing, "fill", rgba);
    text(drawing, " d=\"");
    frame_path(drawing);
    text(drawing, "\"/>");
}

/* Whether a polygon at (x, y), grown by `reach`, comes near the frame. */
static bool shows(const struct drawing *drawing, const struct ct_polygon *polygon, double reach,
                  double x, double y)
{
    const struct ct_field *field = &drawing->flat.field;
    unsigned outside = 0xf;
    for (const struct ct_corner *at = polygon->corners; at < polygon->corners + polygon->count;
         at++)
        outside &= (x + at->x < -reach ? 1U : 0) | (x + at->x > field->width + reach ? 2U : 0) |
                   (y + at->y < -reach ? 4U : 0) | (y + at->y > field->height + reach ? 8U : 0);
    return outside == 0;
}

/* Appends the subpaths of a cell: on a tile, one for each copy that shows. */
static void cell_path(struct drawing *drawing, const struct ct_flat_cell *cell, enum shape shape)
{
    const struct ct_field *field = &drawing->flat.field;
    struct ct_tracer *tracer = &drawing->tracer;
    if (cell->index % STOP_CHECK_CELLS == 0 && ct_stopped())
        drawing->status = CELLTEX_CANCELLED;
    if (drawing->status == CELLTEX_OK && !ct_tracer_trace(tracer, cell->index))
        drawing->status = CELLTEX_NO_MEMORY;
    const struct ct_polygon *polygon = shape == SHAPE_BORDERS ? &tracer->cell : &tracer->core;
    double reach = BLEED + (shape == SHAPE_BORDERS ? field->stroke.half_stroke : tracer->radius);
    int copies = drawing->spec->tile ? 1 : 0;
    for (int down = -copies; drawing->status == CELLTEX_OK && down <= copies; down++) {
        for (int across = -copies; across <= copies; across++) {
            double x = (double)tracer->tree->points.x[cell->index] + across * field->width;
            double y = (double)tracer->tree->points.y[cell->index] + down * field->height;
            if (!shows(drawing, polygon, reach, x, y))
                continue;
            if (shape == SHAPE_BORDERS)
                ct_pen_lower_sides(&drawing->pen, polygon, x, y);
            else
                ct_pen_rounded(&drawing->pen, polygon, shape == SHAPE_ROUNDED ? tracer->radius : 0,
                               x, y);
        }
    }
}

/* All cells in the path that is open, which it closes. */
static void all_in_one(struct drawing *drawing, enum shape shape)
{
    for (size_t i = 0; i < drawing->flat.count; i++)
        cell_path(drawing, &drawing->flat.cells[i], shape);
    text(drawing, "\"/>");
}

/* A path for each cell that shows. `alpha` is joined to its colour. */
static void each_cell(struct drawing *drawing, uint32_t alpha)
{
    struct ct_buffer *out = &drawing->pen.text;
    double radius = drawing->spec->radius * drawing->flat.field.canvas.scale;
    for (size_t i = 0; i < drawing->flat.count; i++) {
        const struct ct_flat_cell *cell = &drawing->flat.cells[i];
        size_t before = out->size;
        text(drawing, "<path d=\"");
        size_t empty = out->size;
        cell_path(drawing, cell, SHAPE_CORE);
        if (out->size == empty || ((cell->rgba | alpha) & 0xff) == 0) {
            out->size = before;
            continue;
        }
        text(drawing, "\"");
        paint(drawing, radius > 0 ? "color" : "fill", cell->rgba | (radius > 0 ? 0xff : alpha));
        /* Its fill and its stroke overlap, so they fade as one. */
        if (radius > 0 && (cell->rgba & 0xff) != 0xff)
            attribute(drawing, "opacity", (cell->rgba & 0xff) / 255.0, 1000);
        if (radius > 0 && drawing->tracer.radius != radius)
            attribute(drawing, "stroke-width", 2 * drawing->tracer.radius, drawing->pen.per_pixel);
        text(drawing, "/>");
    }
}

/* The bits in which the cells' colours differ. */
static uint32_t differences(const struct ct_flat_cells *flat)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < flat->count; i++)
        bits |= flat->cells[i].rgba ^ flat->cells[0].rgba;
    return bits;
}

/* Where two antialiased cells meet, what is behind them shows through as a hairline. */
static void draw_touching_cells(struct drawing *drawing)
{
    uint32_t first = drawing->flat.cells[0].rgba;
    if ((differences(&drawing->flat) & 0xff) != 0) {
        /* Nothing may lie behind cells of different alpha. Added up, their shares make a whole. */
        text(drawing, "<style>#celltex-sum{isolation:isolate}#celltex-sum>path{mix-blend-mode:plus-"
                      "lighter}</style><g id=\"celltex-sum\">");
        each_cell(drawing, 0);
        text(drawing, "</g>");
        return;
    }
    text(drawing, "<g");
    if ((first & 0xff) != 0xff)
        attribute(drawing, "opacity", (first & 0xff) / 255.0, 1000);
    text(drawing, ">");
    /* Behind every border lies the inside of a cell, in at least one of two shifted copies. */
    ground(drawing, first | 0xff);
    text(drawing, "<use href=\"#c\" x=\"1.5\"/><use href=\"#c\" y=\"1.5\"/><g id=\"c\">");
    each_cell(drawing, 0xff);
    text(drawing, "</g></g>");
}

static void draw_borders(struct drawing *drawing)
{
    text(drawing, "<path fill=\"none\"" ROUND);
    paint(drawing, "stroke", drawing->flat.stroke);
    attribute(drawing, "stroke-width", 2.0 * drawing->flat.field.stroke.half_stroke, 1000);
    text(drawing, " d=\"");
    all_in_one(drawing, SHAPE_BORDERS);
}

/* The stroke alone, where it must not lie behind translucent cells. */
static void draw_gaps(struct drawing *drawing)
{
    if (drawing->spec->radius == 0) {
        draw_borders(drawing);
        return;
    }
    text(drawing, "<path fill-rule=\"evenodd\"");
    paint(drawing, "fill", drawing->flat.stroke);
    text(drawing, " d=\"");
    frame_path(drawing);
    all_in_one(drawing, SHAPE_ROUNDED);
}

static void draw_cells_with_gaps(struct drawing *drawing)
{
    const struct ct_flat_cells *flat = &drawing->flat;
    double radius = drawing->spec->radius * flat->field.canvas.scale;
    uint32_t first = flat->cells[0].rgba;
    if (radius == 0 && differences(flat) == 0 && (flat->stroke & 0xff) == 0xff) {
        ground(drawing, first);
        draw_borders(drawing);
        return;
    }
    if ((differences(flat) & 0xff) == 0 && (first & 0xff) == 0xff)
        ground(drawing, flat->stroke);
    else if ((flat->stroke & 0xff) != 0)
        draw_gaps(drawing);
    text(drawing, "<g");
    if (radius > 0) {
        text(drawing, " fill=\"currentColor\" stroke=\"currentColor\"" ROUND);
        attribute(drawing, "stroke-width", 2 * radius, 1000);
    }
    text(drawing, ">");
    each_cell(drawing, 0);
    text(drawing, "</g>");
}

static void draw(struct drawing *drawing)
{
    const struct celltex_spec *spec = drawing->spec;
    const struct ct_field *field = &drawing->flat.field;
    drawing->tracer = (struct ct_tracer){
        .spec = spec, .canvas = &field->canvas, .tree = &field->trees[0], .shift = BLEED};
    /* Corners are within a twentieth of a pixel, and finer for small cells or thin gaps. */
    bool thin = spec->stroke.given && field->stroke.half_stroke < 0.5F;
    drawing->pen.per_pixel = field->canvas.cell < 2            ? 1000
                             : field->canvas.cell < 20 || thin ? 100
                                                               : 10;
    /* Without preserveAspectRatio, a tile that the browser rounds to whole pixels gets a margin. */
    ct_buffer_printf(&drawing->pen.text,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" preserveAspectRatio=\"none\"><g",
                     field->width, field->height, field->width, field->height);
    if (spec->opacity != 1)
        attribute(drawing, "opacity", spec->opacity, 1000);
    text(drawing, ">");
    (spec->stroke.given ? draw_cells_with_gaps : draw_touching_cells)(drawing);
    text(drawing, "</g></svg>\n");
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)painted;
    (void)scratch;
    struct drawing drawing = {.spec = encoding->spec};
    drawing.status = ct_flat_cells_make(&drawing.flat, encoding);
    if (drawing.status == CELLTEX_OK)
        draw(&drawing);
    ct_tracer_destroy(&drawing.tracer);
    ct_flat_cells_destroy(&drawing.flat);
    if (drawing.status == CELLTEX_OK && !drawing.pen.text.failed)
        *piece = ct_chunk_copy(drawing.pen.text.data, drawing.pen.text.size);
    ct_buffer_free(&drawing.pen.text);
    return drawing.status != CELLTEX_OK || *piece ? drawing.status : CELLTEX_NO_MEMORY;
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    size_t cells = CT_MIN(ct_points_count(spec, 0), (size_t)2 * MAX_CELLS);
    /* On a narrow tile, and with sites, a cell may show in nine places. */
    struct ct_canvas canvas = ct_canvas_of(spec);
    double reach =
        fmax(canvas.cell_width, canvas.cell_height) + BLEED + spec->stroke_width * canvas.scale;
    bool repeats =
        spec->tile && (spec->sites.count > 0 || CT_MIN(canvas.width, canvas.height) < 4 * reach);
    size_t bytes = 1024 + cells * (repeats ? 9 : 1) *
                              (spec->stroke.given && !ct_paints_are_opaque(spec) ? 700 : 200);
    /* Sites in a line are each tried against all the others. */
    double ns = (double)cells * (spec->radius > 0 ? 12000 : 5000) +
                (double)spec->sites.count * (double)spec->sites.count * 30;
    return (struct ct_estimate){.output_bytes = bytes,
                                .working_bytes = cells * 80 + 2 * bytes,
                                .bands_ms = ns / 1e6,
                                .bands = 1};
}

static enum celltex_status check(const struct celltex_spec *spec, struct celltex_error *error)
{
    size_t cells = ct_spec_placed_points(spec, 0);
    if (cells <= MAX_CELLS)
        return CELLTEX_OK;
    return CT_FAIL(
        error, CELLTEX_OVER_LIMIT, ct_spec_is_endless(spec) ? "cell" : "points",
        "%zu cells are past the limit of %d for format=svg. Lower points, raise cell, or "
        "use format=png.",
        cells, MAX_CELLS);
}

const struct ct_format ct_format_svg = {
    .name = "svg",
    .media_type = "image/svg+xml",
    .policy = "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    .estimate = estimate,
    .check = check,
    .add_band = add_band,
};
