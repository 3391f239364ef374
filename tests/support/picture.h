/* Files read back by libpng, libwebp and libjpeg. */
#ifndef TEST_PICTURE_H
#define TEST_PICTURE_H

#include "base/buffer.h"

struct picture {
    int width, height;
    int frames;       /* they stand one above the other, and `height` counts them all */
    int duration_ms;  /* of an animation, which must loop for ever */
    int depth;        /* 8 or 16 */
    int color_type;   /* libpng's; -1 for WebP and JPEG */
    bool color_chunk; /* sRGB, gAMA, cHRM or iCCP */
    uint16_t *rgba;   /* at the file's own depth; NULL if the file is broken or cut short */
};

struct picture picture_decode(const struct ct_buffer *file);
/* Renders and decodes a query made as by printf. Exits if either fails. */
struct picture picture_of(const char *format, ...) CT_PRINTF(1, 2);
void picture_free(struct picture *picture);

/* Coordinates wrap round. */
const uint16_t *picture_at(const struct picture *picture, int x, int y);
/* The greatest difference of two samples; INT_MAX for different sizes. */
int picture_distance(const struct picture *a, const struct picture *b);
/* The peak signal-to-noise ratio of the colours of two 8-bit pictures, in dB. */
double picture_psnr(const struct picture *a, const struct picture *b);
/* In a square picture, the mean step in colour from the pixel before, across every `period`th
 * column and row. */
double picture_step(const struct picture *picture, int first, int period);
/* FNV-1a of the RGBA samples. */
uint64_t picture_hash(const struct picture *picture);

#endif
