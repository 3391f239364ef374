/* Raw RGBA as a format, laid out as celltex_render_pixels describes. No URL names it. */
#ifndef CT_PIXELS_H
#define CT_PIXELS_H

#include "formats/format.h"

extern const struct ct_format ct_format_pixels;

#endif
