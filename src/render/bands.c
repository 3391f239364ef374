#include "render/bands.h"

/* Room for the band and the two rows beside it. */
static float *field_area(const struct ct_rows *rows, struct ct_scratch *scratch)
{
    return ct_scratch_get(scratch, CT_AREA_FIELD,
                          (size_t)(rows->count + 2) * rows->field->stride * sizeof(float));
}

bool ct_band_measure(const struct ct_rows *rows, struct ct_scratch *scratch, struct ct_range *range)
{
    const struct ct_field *field = rows->field;
    float *values =
        rows->kept ? rows->kept + (size_t)rows->y * field->stride : field_area(rows, scratch);
    if (values && !rows->kept && ct_field_has_bounds(field->spec))
        return ct_field_widen(field, rows->y, rows->count, values, range, scratch);
    if (!values || !ct_field_rows(field, rows->y, rows->count, values, scratch))
        return false;
    *range = ct_range_join(*range,
                           field->kernels->range(values, field->stride, field->width, rows->count));
    return true;
}

/* Sets *values to `count` rows from row `y` on: kept ones, or made anew in `room`. */
static bool fetch(const struct ct_rows *rows, int y, int count, float *room,
                  struct ct_scratch *scratch, const float **values)
{
    *values = rows->kept ? rows->kept + (size_t)y * rows->field->stride : room;
    return rows->kept || ct_field_rows(rows->field, y, count, room, scratch);
}

/* The same for a row just outside the band, which may wrap round or not exist. */
static bool fetch_beside(const struct ct_rows *rows, int y, float *room, struct ct_scratch *scratch,
                         const float **values)
{
    int height = rows->field->height;
    if ((y < 0 || y >= height) && !rows->field->spec->tile)
        return true;
    return fetch(rows, (y + height) % height, 1, room, scratch, values);
}

static bool gather(const struct ct_rows *rows, struct ct_scratch *scratch, struct ct_band *band)
{
    const struct ct_field *field = rows->field;
    size_t plane_size = (size_t)rows->count * field->stride;
    float *room = field_area(rows, scratch);
    if (!room || !fetch(rows, rows->y, rows->count, room, scratch, &band->values))
        return false;
    room += plane_size;
    if (field->spec->map != CT_MAP_COLOR &&
        (!fetch_beside(rows, rows->y - 1, room, scratch, &band->above) ||
         !fetch_beside(rows, rows->y + rows->count, room + field->stride, scratch, &band->below)))
        return false;
    if (!ct_shader_needs_owners(field->spec))
        return true;
    band->owners = ct_scratch_get(scratch, CT_AREA_OWNERS, 3 * plane_size * sizeof(float));
    return band->owners && ct_field_owners(field, rows->y, rows->count, band->owners, scratch);
}

const uint8_t *ct_band_paint(const struct ct_rows *rows, const struct ct_shader *shader,
                             struct ct_scratch *scratch, size_t *stride)
{
    struct ct_band band = {.rows = rows->count, .stride = rows->field->stride};
    *stride = ct_round_up(shader->raster.row_size, CT_MAX_GROUP);
    uint8_t *pixels = ct_scratch_get(scratch, CT_AREA_ROWS, (size_t)rows->count * *stride);
    bool painted = pixels && gather(rows, scratch, &band) &&
                   ct_shader_paint(shader, &band, pixels, *stride, scratch);
    return painted ? pixels : NULL;
}
