#include "formats/webp_planes.h"

enum { RGB = 3 };

struct ct_webp_planes {
    const struct celltex_spec *spec;
    size_t width, height;
    uint8_t *y, *u, *v;
    /* A tile's top and bottom meet only at the end, so the rows of their first and last colour
     * samples are kept as RGB. */
    uint8_t *top, *bottom;
    int bands;
    struct ct_webp_spread spreads[]; /* of each band */
};

static size_t half(size_t side)
{
    return (side + 1) / 2;
}

static size_t bytes_for(const struct celltex_spec *spec, size_t bands)
{
    size_t width = (size_t)celltex_spec_width(spec);
    size_t height = (size_t)celltex_spec_height(spec);
    return sizeof(struct ct_webp_planes) + bands * sizeof(struct ct_webp_spread) + width * height +
           2 * half(width) * half(height) + 4 * width * RGB;
}

size_t ct_webp_planes_bytes(const struct celltex_spec *spec)
{
    return bytes_for(spec, half((size_t)celltex_spec_height(spec)));
}

struct ct_webp_planes *ct_webp_planes_create(const struct ct_encoding *encoding)
{
    struct ct_webp_planes *planes = ct_alloc(bytes_for(encoding->spec, (size_t)encoding->bands));
    if (!planes)
        return NULL;
    planes->spec = encoding->spec;
    planes->bands = encoding->bands;
    planes->width = (size_t)celltex_spec_width(encoding->spec);
    planes->height = (size_t)celltex_spec_height(encoding->spec);
    planes->y = (uint8_t *)(planes->spreads + planes->bands);
    planes->u = planes->y + planes->width * planes->height;
    planes->v = planes->u + half(planes->width) * half(planes->height);
    planes->top = planes->v + half(planes->width) * half(planes->height);
    planes->bottom = planes->top + 2 * planes->width * RGB;
    return planes;
}

static void copy_rows(uint8_t *to, size_t size, const uint8_t *from, int stride, size_t rows)
{
    for (size_t y = 0; y < rows; y++)
        memcpy(to + y * size, from + y * (size_t)stride, size);
}

/* Converts `rows` rows into their place from the even row `y` on. Of libwebp's conversions, only
 * that from three bytes a pixel uses vectors. */
static bool convert(struct ct_webp_planes *planes, const uint8_t *rgb, size_t y, size_t rows)
{
    size_t width = planes->width;
    size_t library_bytes = (2 * rows + 8) * (width + 1);
    WebPPicture part;
    if (!WebPPictureInit(&part) || !ct_charge(library_bytes))
        return false;
    part.width = (int)width;
    part.height = (int)rows;
    bool converted = WebPPictureImportRGB(&part, rgb, (int)(width * RGB));
    if (converted) {
        copy_rows(planes->y + y * width, width, part.y, part.y_stride, rows);
        copy_rows(planes->u + y / 2 * half(width), half(width), part.u, part.uv_stride, half(rows));
        copy_rows(planes->v + y / 2 * half(width), half(width), part.v, part.uv_stride, half(rows));
    }
    WebPPictureFree(&part);
    ct_refund(library_bytes);
    return converted;
}

static void expand(const struct ct_shader *shader, const uint8_t *row, uint8_t *rgb)
{
    const struct ct_raster *raster = &shader->raster;
    if (raster->channels == RGB) {
        memcpy(rgb, row, raster->row_size);
        return;
    }
    for (int x = 0; x < raster->width; x++, rgb += RGB) {
        if (raster->indexed)
            memcpy(rgb, shader->palette[row[x]], RGB);
        else
            memset(rgb, row[x], RGB);
    }
}

/* The first row of the last colour samples. */
static size_t bottom_of(const struct ct_webp_planes *planes)
{
    return (planes->height - 1) / 2 * 2;
}

bool ct_webp_planes_add(struct ct_webp_planes *planes, const struct ct_shader *shader,
                        const struct ct_painted *painted, struct ct_scratch *scratch)
{
    size_t stride = planes->width * RGB;
    size_t first = (size_t)painted->y;
    size_t rows = (size_t)painted->rows;
    uint8_t *rgb = ct_scratch_get(scratch, CT_AREA_FILTERED, rows * stride);
    if (!rgb)
        return false;
    for (size_t y = 0; y < rows; y++)
        expand(shader, painted->pixels + y * painted->stride, rgb + y * stride);
    planes->spreads[painted->band] = CT_WEBP_NO_SPREAD;
    ct_webp_spread_add(&planes->spreads[painted->band], rgb, RGB, planes->width * rows);
    if (planes->spec->tile) {
        ct_webp_hide_seam(rgb, rgb + stride - RGB, stride, rows);
        size_t bottom = bottom_of(planes);
        if (first == 0)
            memcpy(planes->top, rgb, CT_MIN(rows, 2) * stride);
        if (first + rows == planes->height)
            memcpy(planes->bottom, rgb + (bottom - first) * stride,
                   (planes->height - bottom) * stride);
    }
    return convert(planes, rgb, first, rows);
}

static bool join_top_and_bottom(struct ct_webp_planes *planes)
{
    size_t y = bottom_of(planes);
    size_t rows = planes->height - y;
    uint8_t *bottom = y == 0 ? planes->top : planes->bottom;
    ct_webp_hide_seam(planes->top, bottom + (rows - 1) * planes->width * RGB, RGB, planes->width);
    return convert(planes, bottom, y, rows) && (y == 0 || convert(planes, planes->top, 0, 2));
}

bool ct_webp_planes_finish(struct ct_webp_planes *planes, WebPConfig *config, WebPPicture *picture)
{
    struct ct_webp_spread spread = CT_WEBP_NO_SPREAD;
    for (int band = 0; band < planes->bands; band++)
        ct_webp_spread_join(&spread, &planes->spreads[band]);
    ct_webp_configure(config, planes->spec, &spread);
    picture->y = planes->y;
    picture->u = planes->u;
    picture->v = planes->v;
    picture->y_stride = (int)planes->width;
    picture->uv_stride = (int)half(planes->width);
    return !planes->spec->tile || join_top_and_bottom(planes);
}
