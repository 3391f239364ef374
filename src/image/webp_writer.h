/* WebP. The encoder needs the whole picture, so bands are collected first. */
#ifndef CT_WEBP_WRITER_H
#define CT_WEBP_WRITER_H

#include "base/chunk.h"
#include "base/stop.h"
#include "image/shader.h"

/* Converts `rows` rows of 8-bit pixels to 0xAARRGGBB. */
void ct_webp_collect(const struct ct_shader *shader, int rows, const uint8_t *pixels, size_t stride,
                     uint32_t *argb);

/* Encodes the whole picture, which it may change, as one piece. */
enum celltex_status ct_webp_encode(const struct ct_shader *shader, uint32_t *argb,
                                   const struct ct_stop *stop, struct ct_chunk **piece);

#endif
