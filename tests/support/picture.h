/* Files read back by libpng and libwebp. */
#ifndef TEST_PICTURE_H
#define TEST_PICTURE_H

#include "base/buffer.h"
#include "spec/spec.h"

struct picture {
    int width, height;
    int depth;        /* 8 or 16 */
    int color_type;   /* libpng's; -1 for WebP */
    bool color_chunk; /* sRGB, gAMA, cHRM or iCCP */
    uint16_t *rgba;   /* at the file's own depth; NULL if the file is broken or cut short */
    /* An animation's frames follow each other in `rgba`. One that does not loop for ever counts as
     * broken, and so does an APNG with a frame that does not replace the whole picture. */
    int frames;
    int delays_ms[CT_MAX_FRAMES];
};

struct picture picture_decode(const struct ct_buffer *file);
/* Renders and decodes a query made as by printf. Exits if either fails. */
struct picture picture_of(const char *format, ...) CT_PRINTF(1, 2);
void picture_free(struct picture *picture);

/* Borrows one frame, as a still. */
struct picture picture_frame(const struct picture *picture, int frame);

/* Coordinates wrap round. */
const uint16_t *picture_at(const struct picture *picture, int x, int y);
/* The greatest difference of two samples; INT_MAX for different sizes or numbers of frames. */
int picture_distance(const struct picture *a, const struct picture *b);
/* FNV-1a of the RGBA samples. */
uint64_t picture_hash(const struct picture *picture);

#endif
