#include "formats/jpeg_config.h"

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
static void hide_seam(const struct ct_raster *raster, const struct ct_painted *painted)
{
    const size_t pixel = CT_CHANNELS;
    size_t size = (size_t)raster->width * pixel;
    uint8_t *first = painted->pixels;
    uint8_t *last = first + (size_t)(painted->rows - 1) * painted->stride;
    for (uint8_t *row = first; row <= last && raster->width > 2; row += painted->stride) {
        take_chroma(row + pixel, row);
        if (raster->width % 2 == 0)
            take_chroma(row + size - 2 * pixel, row + size - pixel);
    }
    bool at_bottom = painted->y + painted->rows == raster->height && raster->height % 2 == 0;
    for (size_t at = 0; at < size && raster->height > 2; at += pixel) {
        if (painted->y == 0)
            take_chroma(first + painted->stride + at, first + at);
        if (at_bottom)
            take_chroma(last - painted->stride + at, last + at);
    }
}

void ct_jpeg_prepare(const struct ct_shader *shader, const struct ct_painted *painted)
{
    const struct ct_raster *raster = &shader->raster;
    for (size_t y = 0; !raster->opaque && y < (size_t)painted->rows; y++)
        stand_on_white(painted->pixels + y * painted->stride, (size_t)raster->width);
    if (shader->spec->tile && ct_jpeg_color_step(shader->spec) > 1)
        hide_seam(raster, painted);
}
