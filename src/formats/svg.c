/* Flat cells or triangles as SVG. It holds only numbers and our own words. */
#include "formats/svg_fade.h"
#include "formats/svg_layers.h"
#include "points/random.h"
#include "shapes/triangles.h"

enum { MAX_CELLS = 100000 };

/* Pictures that are inlined in one page share their ids, so each has a name of its own. */
static void name_after(const char *canonical, struct ct_pen *pen)
{
    uint64_t hash = 0;
    for (; *canonical != '\0'; canonical++) {
        hash += (unsigned char)*canonical;
        hash = ct_random_next(&hash);
    }
    for (int i = 0; i < 9; i++, hash /= 26)
        pen->name[i] = (char)('a' + hash % 26);
}

/* Corners are within a twentieth of a pixel, and finer for small cells or thin gaps. */
static int64_t parts_per_pixel(const struct ct_field *field)
{
    bool thin = field->spec->stroke.given && field->stroke.half_stroke < 0.5F;
    return field->canvas.cell < 2 ? 1000 : field->canvas.cell < 20 || thin ? 100 : 10;
}

static void open_mask(struct ct_drawing *drawing)
{
    const struct ct_field *field = drawing->flat.field;
    struct ct_pen *pen = &drawing->pen;
    ct_svg_fade(pen, &field->fade, UINT32_MAX, 1, 0);
    ct_pen_named(pen, "<mask id=\"@m\" maskUnits=\"userSpaceOnUse\"");
    ct_pen_length(pen, "x", -1);
    ct_pen_length(pen, "y", -1);
    ct_pen_length(pen, "width", field->width + 2);
    ct_pen_length(pen, "height", field->height + 2);
    ct_pen_named(pen, "><path" CT_SVG_FADE_FILL);
    ct_svg_end_as_frame(drawing);
    ct_pen_named(pen, "</mask><g mask=\"url(#@m)\"");
}

static void draw(struct ct_drawing *drawing)
{
    const struct celltex_spec *spec = drawing->spec;
    const struct ct_flat_cells *flat = &drawing->flat;
    const struct ct_field *field = flat->field;
    struct ct_pen *pen = &drawing->pen;
    drawing->tracer = (struct ct_tracer){.field = field, .bleed = CT_SVG_BLEED};
    pen->per_pixel = parts_per_pixel(field);
    name_after(spec->canonical, pen);
    /* Without preserveAspectRatio, a tile that the browser rounds to whole pixels gets a margin. */
    ct_buffer_printf(&pen->text,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" preserveAspectRatio=\"none\"><g transform=\"scale(",
                     field->width, field->height, field->width, field->height);
    ct_pen_decimal(pen, 1 / (double)pen->per_pixel, 3);
    ct_pen_text(pen, ")\">");
    /* An opaque background is in the colours already. Laid over them it fades them with no mask. */
    bool opaque = ct_spec_is_opaque(spec);
    if (!opaque || spec->needs.shrinks)
        ct_svg_ground(drawing, flat->background);
    if (spec->needs.fades && !opaque)
        open_mask(drawing);
    else
        ct_pen_text(pen, "<g");
    ct_pen_opacity(pen, "opacity", flat->opacity);
    ct_pen_text(pen, ">");
    ct_svg_layers(drawing);
    ct_pen_text(pen, "</g>");
    if (spec->needs.fades && opaque) {
        ct_svg_fade(pen, &field->fade, flat->background, 0, 1);
        ct_pen_named(pen, "<path" CT_SVG_FADE_FILL);
        ct_svg_end_as_frame(drawing);
    }
    ct_pen_text(pen, "</g></svg>\n");
}

/* A triangle outside the frame may have to draw a line that reaches into it. */
static double margin_of(const struct celltex_spec *spec)
{
    return CT_SVG_BLEED + (spec->stroke.given ? 0.5 * spec->stroke_width * spec->dpr : 0);
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)painted;
    struct ct_drawing drawing = {.spec = encoding->spec};
    enum celltex_status status =
        ct_flat_cells_make(&drawing.flat, encoding, margin_of(encoding->spec), scratch);
    if (status == CELLTEX_OK)
        draw(&drawing);
    ct_tracer_destroy(&drawing.tracer);
    ct_polygon_free(&drawing.trimmed);
    ct_flat_cells_destroy(&drawing.flat);
    if (status == CELLTEX_OK && !drawing.failed && !drawing.pen.text.failed)
        *piece = ct_chunk_copy(drawing.pen.text.data, drawing.pen.text.size);
    ct_buffer_free(&drawing.pen.text);
    return status != CELLTEX_OK || *piece ? status : CELLTEX_NO_MEMORY;
}

/* On a narrow tile, and with sites, a cell may show in nine places. */
static double copies_of_a_cell(const struct celltex_spec *spec, const struct ct_canvas *canvas)
{
    double reach = fmax(canvas->cell_width, canvas->cell_height) + CT_SVG_BLEED +
                   spec->stroke_width * canvas->scale;
    bool narrow = CT_MIN(canvas->width, canvas->height) < 4 * reach;
    return spec->tile && (spec->sites.count > 0 || narrow) ? 9 : 1;
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    if (ct_spec_placed_points(spec, 0) > MAX_CELLS) /* `check` refuses it */
        return (struct ct_estimate){.bands = 1};
    struct ct_field field;
    ct_field_init(&field, spec, NULL);
    bool triangles = spec->needs.triangles;
    double count =
        triangles ? ct_triangles_count(spec, margin_of(spec)) : (double)ct_points_count(spec, 0);
    double polygons = count * (triangles ? 1 : copies_of_a_cell(spec, &field.canvas));
    /* The stroke may have to be cut out round the cells, which are then traced twice. */
    bool twice =
        spec->stroke.given && (!ct_paints_are_opaque(spec) || field.stroke.half_stroke < 0.5F);
    double text = 1024 + CT_SVG_FADE_BYTES + polygons * (twice ? 700 : 200) * (triangles ? 0.7 : 1);
    struct ct_field_bytes points = ct_field_bytes(&field);
    /* The text's buffer doubles as it grows. */
    double bytes = points.planting + (spec->needs.moves ? points.moved : 0) +
                   (triangles ? ct_triangles_bytes(spec, count) : 0) +
                   ct_flat_cells_bytes(spec, count) + ct_tracer_bytes(spec) + 2 * text;
    double ns = (triangles ? ct_triangles_ns(spec, count) : 0) + ct_flat_cells_ns(spec, count) +
                (twice ? 2 : 1) * ct_tracer_ns(spec) + 4 * text;
    return (struct ct_estimate){.output_bytes = (size_t)text,
                                .working_bytes = (size_t)fmin(bytes, (double)(SIZE_MAX / 2)),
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
