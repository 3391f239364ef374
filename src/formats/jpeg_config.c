#include "formats/jpeg_config.h"

#include "formats/pixels.h"

/* Above this quality, halving the colour's resolution would be the largest error left. */
enum { HALF_COLOR_QUALITY = 90 };

bool ct_jpeg_is_grey(const struct ct_raster *raster)
{
    return raster->channels == 1 && !raster->indexed;
}

int ct_jpeg_color_step(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    bool is_seen = raster.is_color || raster.indexed;
    return is_seen && spec->quality <= HALF_COLOR_QUALITY ? 2 : 1;
}

/* In sRGB, as a browser would lay the picture over a white page. */
static void stand_on_white(uint8_t *rgba, size_t count)
{
    for (; count > 0; count--, rgba += CT_CHANNELS) {
        for (int i = 0; i < CT_ALPHA; i++)
            rgba[i] = (uint8_t)(255 - ((255 - rgba[i]) * rgba[CT_ALPHA] + 127) / 255);
        rgba[CT_ALPHA] = 255;
    }
}

/* JPEG's own weights, out of 256. */
static int luma_of(const uint8_t *pixel)
{
    return (77 * pixel[CT_RED] + 150 * pixel[CT_GREEN] + 29 * pixel[CT_BLUE] + 128) >> 8;
}

/* Gives a pixel the chroma of another, and keeps its luma. */
static void take_chroma(uint8_t *pixel, const uint8_t *from)
{
    int lighter = luma_of(pixel) - luma_of(from);
    for (int i = 0; i < CT_ALPHA; i++)
        pixel[i] = (uint8_t)CT_MAX(0, CT_MIN(from[i] + lighter, 255));
}

/* A decoder blends neighbouring colour samples, but not those on opposite edges of a tile. Their
 * centres are two pixels apart, so the step at the seam would be twice the picture's own. So the
 * outermost samples are taken from the outermost pixels alone, as a lone last pixel's is anyway. */
static void hide_seam(const struct ct_raster *raster, const struct ct_painted *painted,
                      size_t pixel_size, uint8_t *out)
{
    size_t stride = (size_t)raster->width * pixel_size;
    uint8_t *end = out + (size_t)painted->rows * stride;
    for (uint8_t *row = out; row < end && raster->width > 2; row += stride) {
        take_chroma(row + pixel_size, row);
        if (raster->width % 2 == 0)
            take_chroma(row + stride - 2 * pixel_size, row + stride - pixel_size);
    }
    bool at_bottom = painted->y + painted->rows == raster->height && raster->height % 2 == 0;
    for (size_t at = 0; at < stride && raster->height > 2; at += pixel_size) {
        if (painted->y == 0)
            take_chroma(out + stride + at, out + at);
        if (at_bottom)
            take_chroma(end - 2 * stride + at, end - stride + at);
    }
}

void ct_jpeg_prepare(const struct ct_shader *shader, const struct ct_painted *painted,
                     size_t pixel_size, uint8_t *out)
{
    const struct ct_raster *raster = &shader->raster;
    size_t stride = (size_t)raster->width * pixel_size;
    for (size_t y = 0; y < (size_t)painted->rows; y++) {
        const uint8_t *row = painted->pixels + y * painted->stride;
        if (pixel_size == CT_CHANNELS)
            ct_pixels_expand(shader, row, out + y * stride);
        else
            memcpy(out + y * stride, row, stride);
    }
    if (!raster->opaque)
        stand_on_white(out, (size_t)raster->width * (size_t)painted->rows);
    if (shader->spec->tile && ct_jpeg_color_step(shader->spec) > 1)
        hide_seam(raster, painted, pixel_size, out);
}
