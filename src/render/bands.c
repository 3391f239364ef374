#include "render/bands.h"

#include "shade/blend.h"

enum { GRAIN_PLANES = 2 };

static int owner_planes(const struct celltex_spec *spec)
{
    return spec->needs.cell_positions ? 5 : 3;
}

int ct_kept_planes(const struct celltex_spec *spec)
{
    const struct ct_needs *needs = &spec->needs;
    return 1 + (needs->shifted ? needs->owners * owner_planes(spec) + needs->stroke : 0);
}

/* Every plane has room for a row above its first and a row below its last. */
size_t ct_kept_plane_bytes(const struct celltex_spec *spec)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    return ct_field_stride(canvas.width) * (size_t)(canvas.height + 2) * sizeof(float);
}

struct ct_planes ct_kept_at(const struct ct_field *field, int planes, float *memory)
{
    size_t size = ct_kept_plane_bytes(field->spec) / sizeof *memory;
    struct ct_planes kept = {.stride = field->stride,
                             .values = memory,
                             .plane_size = size,
                             .positions = field->spec->needs.cell_positions};
    if (planes > owner_planes(field->spec))
        kept.owners = memory + size;
    if (planes > 1 && field->spec->needs.stroke)
        kept.stroke = memory + (size_t)(planes - 1) * size;
    return ct_planes_from(kept, 1);
}

static struct ct_band band_of(const struct ct_rows *rows)
{
    const struct celltex_spec *spec = rows->field->spec;
    struct ct_band band = {.y = rows->y * spec->samples, .rows = rows->count * spec->samples};
    bool goes_on = spec->tile || ct_spec_is_endless(spec);
    band.has_above = spec->needs.slopes && (goes_on || band.y > 0);
    band.has_below = spec->needs.slopes && (goes_on || band.y + band.rows < rows->field->height);
    return band;
}

/* Fills rows `first` up to `end` of the canvas into planes that start at row `y`. On a tile, the
 * rows beside the frame are those of the other side. */
static bool fill(const struct ct_field *field, int first, int end, int y, struct ct_planes planes,
                 struct ct_scratch *scratch)
{
    bool tile = field->spec->tile;
    bool ok = true;
    for (int count = 0; ok && first < end; first += count) {
        int from = tile ? (first + field->height) % field->height : first;
        count = tile ? CT_MIN(end - first, field->height - from) : end - first;
        struct ct_grid grid = ct_canvas_rows(&field->canvas, from, count);
        struct ct_planes part = ct_planes_from(planes, first - y);
        ok = ct_field_fill(field, &grid, &part, scratch);
    }
    return ok;
}

/* Room for planes of a band and the two rows beside it, from the band's first row. */
static float *band_area(const struct ct_rows *rows, enum ct_area area, size_t planes,
                        struct ct_scratch *scratch)
{
    const struct ct_field *field = rows->field;
    size_t size = (size_t)(rows->count * field->spec->samples + 2) * field->stride;
    float *memory = ct_scratch_get(scratch, area, planes * size * sizeof *memory);
    return memory ? memory + field->stride : NULL;
}

bool ct_band_measure(const struct ct_rows *rows, struct ct_scratch *scratch, struct ct_range *range)
{
    const struct ct_field *field = rows->field;
    struct ct_band band = band_of(rows);
    int first = band.y;
    int end = band.y + band.rows;
    struct ct_planes planes = {.stride = field->stride};
    if (rows->kept.values) {
        planes = ct_planes_from(rows->kept, band.y);
        first -= band.has_above && first == 0;
        end += band.has_below && end == field->height;
    } else {
        planes.values = band_area(rows, CT_AREA_FIELD, 1, scratch);
        if (planes.values && field->spec->needs.has_bounds)
            return ct_field_widen(field, band.y, band.rows, planes.values, range, scratch);
    }
    if (!planes.values || !fill(field, first, end, band.y, planes, scratch))
        return false;
    *range = ct_range_join(
        *range, field->kernels->range(planes.values, field->stride, field->width, band.rows));
    return true;
}

/* Gives *plane room in `area` if it is wanted and not kept, and returns that room. */
static float *provide(const struct ct_rows *rows, bool wanted, enum ct_area area, size_t planes,
                      struct ct_scratch *scratch, float **plane, bool *ok)
{
    if (!wanted || *plane)
        return NULL;
    *plane = band_area(rows, area, planes, scratch);
    *ok &= *plane != NULL;
    return *plane;
}

/* Sets the band's planes: kept ones, and the rest made now. */
static bool gather(const struct ct_rows *rows, struct ct_scratch *scratch, struct ct_band *band)
{
    const struct ct_field *field = rows->field;
    const struct celltex_spec *spec = field->spec;
    struct ct_planes *all = &band->planes;
    *all = ct_planes_from(rows->kept, band->y);
    all->stride = field->stride;
    struct ct_planes made = {.stride = field->stride,
                             .plane_size = (size_t)(band->rows + 2) * field->stride};
    all->positions = made.positions = spec->needs.cell_positions;
    bool ok = true;
    made.values = provide(rows, spec->needs.values, CT_AREA_FIELD, 1, scratch, &all->values, &ok);
    made.owners = provide(rows, spec->needs.owners, CT_AREA_OWNERS, (size_t)owner_planes(spec),
                          scratch, &all->owners, &ok);
    made.stroke = provide(rows, spec->needs.stroke, CT_AREA_STROKE, 1, scratch, &all->stroke, &ok);
    made.bumps =
        provide(rows, spec->needs.bumps, CT_AREA_GRAIN, GRAIN_PLANES, scratch, &all->bumps, &ok);
    if (made.bumps && spec->needs.mottle)
        all->mottle = made.mottle = made.bumps + made.plane_size;
    if (made.owners)
        all->plane_size = made.plane_size;
    /* Beside the band, only what makes the height is needed. */
    int beside = made.values || made.bumps || (made.owners && spec->needs.cell_heights);
    return ok && fill(field, band->y - (beside & band->has_above),
                      band->y + band->rows + (beside & band->has_below), band->y, made, scratch);
}

uint8_t *ct_band_paint(const struct ct_rows *rows, const struct ct_shader *shader,
                       struct ct_scratch *scratch, size_t *stride)
{
    struct ct_band band = band_of(rows);
    struct ct_shadows shadows;
    if (shader->spec->needs.shadows) {
        if (!ct_shadows_make(&shadows, shader, rows->field, band.y, band.rows, scratch))
            return NULL;
        band.shadows = &shadows;
    }
    if (shader->spec->needs.blends &&
        !ct_blend_make(shader, rows->field, band.y, band.rows, scratch, &band.blended))
        return NULL;
    *stride = ct_round_up(shader->raster.row_size, CT_MAX_GROUP);
    uint8_t *pixels = ct_scratch_get(scratch, CT_AREA_ROWS, (size_t)rows->count * *stride);
    bool painted = pixels && gather(rows, scratch, &band) &&
                   ct_shader_paint(shader, &band, pixels, *stride, scratch);
    return painted ? pixels : NULL;
}

double ct_band_bytes(const struct ct_field *field, int count)
{
    const struct celltex_spec *spec = field->spec;
    const struct ct_needs *needs = &spec->needs;
    struct ct_grid rows = ct_canvas_rows(&field->canvas, 0, count * spec->samples + 2);
    int planes = (needs->blends ? CT_CHANNELS : 1) + needs->owners * owner_planes(spec) +
                 needs->stroke + needs->bumps * GRAIN_PLANES;
    double filling = ct_field_fill_bytes(field, &rows);
    double bytes = (double)planes * rows.height * (double)field->stride * sizeof(float);
    if (needs->blends)
        filling += ct_blend_bytes(spec);
    if (needs->shadows) {
        struct ct_grid coarse = ct_shadows_grid(spec, count * spec->samples);
        filling = fmax(filling, ct_field_fill_bytes(field, &coarse));
        bytes += ct_shadows_bytes(spec, count * spec->samples);
    }
    double pixels = (double)count * (double)ct_round_up(ct_raster_of(spec).row_size, CT_MAX_GROUP);
    /* A format filters the rows and compresses them, in two tries at most. */
    return bytes + filling + (double)ct_painter_bytes(field->width) + (1 + 5) * pixels;
}
