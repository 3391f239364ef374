/* Raw RGBA as a format, laid out as celltex_render_pixels describes. No URL names it. */
#ifndef CT_PIXELS_H
#define CT_PIXELS_H

#include "formats/format.h"

extern const struct ct_format ct_format_pixels;

/* Writes a row of an 8-bit raster as RGBA. */
void ct_pixels_expand(const struct ct_shader *shader, const uint8_t *restrict in,
                      uint8_t *restrict out);

#endif
