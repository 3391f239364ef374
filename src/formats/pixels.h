/* Raw RGBA as a format, laid out as celltex_render_pixels describes. No URL names it. */
#ifndef CT_PIXELS_H
#define CT_PIXELS_H

#include "formats/format.h"

extern const struct ct_format ct_format_pixels;

/* For a format with `pads_pixels`: copies the band to `out` as RGBA, with no gaps between rows, and
 * describes the copy. */
struct ct_painted ct_pixels_expand(const struct ct_shader *shader, const struct ct_painted *painted,
                                   uint8_t *out);

#endif
