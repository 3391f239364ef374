/* A PNG as independent pieces: each band is filtered, deflated and framed by itself, so workers
 * can make them in any order. */
#ifndef CT_PNG_WRITER_H
#define CT_PNG_WRITER_H

#include "base/chunk.h"
#include "image/shader.h"

/* What the end of the file needs to know of each band. */
struct ct_png_sum {
    uint32_t adler;
    uint32_t size;
};

/* Encodes `rows` rows from row `y` on. The first band's piece starts with the file's header. */
enum celltex_status ct_png_band(const struct ct_shader *shader, int y, int rows,
                                const uint8_t *pixels, size_t stride, struct ct_scratch *scratch,
                                struct ct_png_sum *sum, struct ct_chunk **piece);

/* The piece that ends the file. */
enum celltex_status ct_png_end(const struct ct_png_sum *sums, int bands, struct ct_chunk **piece);

#endif
