/* The points are planted, and their range is measured, by the code that does so for pixels. So
 * cells that coincide, hide between pixels or lie outside the frame count as they do in the PNG.
 * Each cell is then shaded as a pixel that lies wholly within it. */
#include "formats/svg_cells.h"

#include "color/space.h"
#include "kernels/kernels.h"
#include "points/crowding.h"
#include "points/motion.h"
#include "shapes/tracer.h"
#include "shapes/triangles.h"

enum { BATCH = CT_MAX_GROUP, BAND_ROWS = 32 };

/* Pairs of a pixel and a site: about half a second's worth. */
#define MOST_PAIRS 0x1p30

static double pairs_of(const struct celltex_spec *spec)
{
    return (double)celltex_spec_width(spec) * celltex_spec_height(spec) *
           (double)spec->sites.count * (ct_sites_are_crowded(&spec->sites) ? 1 : 0.125);
}

/* An SVG's size costs nothing else, so where a PNG would take very long, a smaller one is measured.
 */
static struct celltex_spec measured_spec(const struct celltex_spec *spec)
{
    struct celltex_spec smaller = *spec;
    while (pairs_of(&smaller) > MOST_PAIRS)
        smaller.size =
            (struct ct_size){(smaller.size.width + 1) / 2, (smaller.size.height + 1) / 2};
    return smaller;
}

static enum celltex_status widen(const struct ct_field *field, struct ct_scratch *scratch,
                                 struct ct_range *range)
{
    float *room = ct_scratch_get(scratch, CT_AREA_FIELD, BAND_ROWS * field->stride * sizeof *room);
    bool ok = room != NULL;
    *range = CT_EMPTY_RANGE;
    for (int y = 0; ok && y < field->height; y += BAND_ROWS)
        ok = ct_field_widen(field, y, CT_MIN(BAND_ROWS, field->height - y), room, range, scratch) &&
             !ct_stopped();
    return ok ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static enum celltex_status measure(const struct ct_field *rest, struct ct_scratch *scratch,
                                   struct ct_range *range)
{
    if (rest->spec->needs.fixed_range)
        return ct_field_fixed_range(rest, scratch, range);
    if (pairs_of(rest->spec) <= MOST_PAIRS)
        return widen(rest, scratch, range);
    struct celltex_spec spec = measured_spec(rest->spec);
    struct ct_field smaller;
    ct_field_init(&smaller, &spec, rest->kernels);
    enum celltex_status status = ct_field_plant(&smaller, 0);
    status = status == CELLTEX_OK ? widen(&smaller, scratch, range) : status;
    ct_field_destroy(&smaller);
    return status;
}

static void finish(const struct ct_shader *shader, const struct ct_colors *colors, uint32_t *out)
{
    ct_shader_finish(shader, colors);
    if (ct_spec_is_opaque(shader->spec))
        ct_shader_ground(shader, NULL, colors);
    shader->kernels->pack(colors, out);
    for (int i = 0; i < colors->count; i++)
        out[i] = __builtin_bswap32(out[i]);
}

static void color_the_rest(struct ct_flat_cells *flat, const struct ct_shader *shader)
{
    const struct celltex_spec *spec = shader->spec;
    float levels[CT_CHANNELS][BATCH] = {{0}};
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, BATCH};
    uint32_t rgba[BATCH];
    for (int i = 0; i < CT_CHANNELS; i++)
        levels[i][0] = shader->stroke[i];
    finish(shader, &colors, rgba);
    flat->stroke = *rgba;
    flat->background = spec->background.rgba;
    if (!spec->background.given || !ct_spec_is_opaque(spec))
        return;
    /* `legible` changes the background too. */
    levels[CT_ALPHA][0] = 0;
    ct_shader_ground(shader, NULL, &colors);
    shader->kernels->pack(&colors, rgba);
    flat->background = __builtin_bswap32(*rgba);
}

static void color_batch(const struct ct_field *field, const struct ct_shader *shader,
                        struct ct_flat_cell *cells, size_t count)
{
    enum { OWN, OTHER, SHARE, OWN_POSITION, OTHER_POSITION, PLANES };
    float owners[PLANES * BATCH] = {0};
    for (size_t i = 0; i < count; i++) {
        struct ct_shape shape = ct_shape_at(field, cells[i].index);
        owners[i] = shape.id;
        owners[(size_t)OWN_POSITION * BATCH + i] =
            field->spec->needs.triangles ? field->mesh.triangles[cells[i].index].position
                                         : ct_course_at(&shader->course, shape.x, shape.y);
    }
    float t[BATCH];
    struct ct_planes planes = {.values = t,
                               .owners = owners,
                               .plane_size = BATCH,
                               .positions = field->spec->needs.cell_positions};
    shader->kernels->cell_values(shader->cell_key, owners, t, BATCH);
    ct_shader_surface(shader, &planes, BATCH, t, NULL);
    float levels[2 * CT_CHANNELS][BATCH];
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, BATCH};
    struct ct_colors spare = {{levels[4], levels[5], levels[6], levels[7]}, BATCH};
    ct_shader_colors(shader, &planes, t, &colors, &spare);
    uint32_t rgba[BATCH];
    finish(shader, &colors, rgba);
    for (size_t i = 0; i < count; i++)
        cells[i].rgba = rgba[i];
}

static bool fades_under_text(const struct celltex_spec *spec)
{
    return spec->legible.given && ct_direction_given(&spec->fade);
}

/* Whether every mix of two colours has a luminance of `least`. `light` is that of each level. */
static bool stays_light(const float light[256], uint32_t from, uint32_t to, float least)
{
    static const float weights[] = {0.2126F, 0.7152F, 0.0722F};
    for (uint32_t part = 1; part < 16; part++) {
        float luminance = 0;
        for (int i = 0, shift = 24; i < 3; i++, shift -= 8)
            luminance +=
                weights[i] *
                light[((from >> shift & 0xff) * part + (to >> shift & 0xff) * (16 - part)) / 16];
        if (luminance < least)
            return false;
    }
    return true;
}

static uint32_t lightened(const float light[256], uint32_t rgba, uint32_t background, float least)
{
    uint32_t lighter = rgba;
    for (uint32_t part = 1; part <= 64 && !stays_light(light, lighter, background, least); part++) {
        lighter = rgba;
        for (int shift = 24; shift > 0; shift -= 8)
            lighter += (~rgba >> shift & 0xff) * part / 64 << shift;
    }
    return lighter;
}

/* A reader fades colours after `legible` has had its say, and a mix of two hues is darker than
 * both. So under dark text, each colour gets white until its way to the background is light enough.
 */
static bool keep_fade_legible(struct ct_flat_cells *flat, const struct ct_legible *legible)
{
    float light[256];
    for (int level = 0; level < 256; level++)
        light[level] = (float)ct_linear_from_srgb((struct ct_triple){{level / 255.0}}).at[0];
    flat->stroke = lightened(light, flat->stroke, flat->background, legible->limit);
    for (size_t i = 0; flat->field->spec->needs.fades && i < flat->count; i++) {
        uint32_t *rgba = &flat->cells[i].rgba;
        *rgba = lightened(light, *rgba, flat->background, legible->limit);
        if (ct_stopped_after(300))
            return false;
    }
    return true;
}

static bool color_cells(struct ct_flat_cells *flat, const struct ct_shade_kernels *kernels,
                        struct ct_range range)
{
    const struct celltex_spec *spec = flat->field->spec;
    struct ct_shader shader;
    ct_shader_init(&shader, spec, kernels, range);
    flat->opacity = ct_spec_is_opaque(spec) ? 1 : spec->opacity;
    if (!ct_spec_is_opaque(spec))
        shader.finish.opacity = 1;
    color_the_rest(flat, &shader);
    for (size_t first = 0; first < flat->count; first += BATCH) {
        color_batch(flat->field, &shader, flat->cells + first,
                    CT_MIN((size_t)BATCH, flat->count - first));
        if (ct_stopped_after((size_t)10 * BATCH))
            return false;
    }
    return !fades_under_text(spec) || shader.legible.sign > 0 ||
           keep_fade_legible(flat, &shader.legible);
}

/* Cells are drawn in the order of their points, where those have one. */
static bool list_cells(struct ct_flat_cells *flat)
{
    const struct celltex_spec *spec = flat->field->spec;
    bool by_id = !spec->needs.triangles && !ct_spec_is_endless(spec);
    flat->count = ct_shapes_count(flat->field);
    flat->cells = ct_alloc(flat->count * sizeof *flat->cells);
    for (uint32_t i = 0; flat->cells && i < flat->count; i++)
        flat->cells[by_id ? (uint32_t)ct_shape_at(flat->field, i).id : i].index = i;
    return flat->cells != NULL;
}

enum celltex_status ct_flat_cells_make(struct ct_flat_cells *flat,
                                       const struct ct_encoding *encoding, double margin,
                                       struct ct_scratch *scratch)
{
    const struct celltex_spec *spec = encoding->spec;
    flat->cells = NULL;
    ct_field_init(&flat->rest, spec, &ct_kernels_best()->cells);
    ct_field_init(&flat->moved, spec, flat->rest.kernels);
    flat->moved.tick = ct_motion_tick(spec, 0);
    flat->field = flat->moved.tick > 0 ? &flat->moved : &flat->rest;
    struct ct_range range;
    enum celltex_status status = ct_field_plant(&flat->rest, 0);
    if (status == CELLTEX_OK)
        status = measure(&flat->rest, scratch, &range);
    if (status == CELLTEX_OK && flat->moved.tick > 0)
        status = ct_field_move(&flat->moved, &flat->rest, 0);
    if (status != CELLTEX_OK)
        return status;
    bool ok = (!spec->needs.triangles || ct_triangles_make(flat->field, margin)) &&
              list_cells(flat) && color_cells(flat, encoding->kernels, range);
    return ok ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

void ct_flat_cells_destroy(struct ct_flat_cells *flat)
{
    ct_field_destroy(&flat->rest);
    ct_field_destroy(&flat->moved);
    ct_free(flat->cells);
}

double ct_flat_cells_ns(const struct celltex_spec *spec, double count)
{
    double coloring = count * (fades_under_text(spec) ? 500 : 30);
    if (spec->needs.fixed_range)
        return coloring;
    struct celltex_spec measured = measured_spec(spec);
    double pixels = (double)ct_round_up((size_t)celltex_spec_width(&measured), CT_MIN_BLOCK) *
                    CT_MAX(celltex_spec_height(&measured), CT_MIN_BLOCK);
    /* Blocks are skipped unless they hold a cell past the range so far. Small cells mostly do. */
    return coloring + 1000 * count + 0.2 * pixels + 60 * fmin(pixels, 30 * count) +
           0.6 * pairs_of(&measured) + 50.0 * celltex_spec_height(&measured);
}

double ct_flat_cells_bytes(const struct celltex_spec *spec, double count)
{
    struct ct_field field;
    ct_field_init(&field, spec, NULL);
    struct ct_grid band = ct_canvas_rows(&field.canvas, 0, BAND_ROWS);
    double measuring = (double)(BAND_ROWS * field.stride * sizeof(float)) +
                       ct_field_fill_bytes(&field, &band) +
                       (pairs_of(spec) > MOST_PAIRS ? ct_field_bytes(&field).planting : 0);
    return count * sizeof(struct ct_flat_cell) + (spec->needs.fixed_range ? 0 : measuring);
}
