/* Which pixels a spec gives. */
#ifndef CT_RASTER_H
#define CT_RASTER_H

#include "spec/spec.h"

/* How pixels are stored: as in a PNG row, 16-bit samples with the high byte first. */
struct ct_raster {
    int width, height;
    int channels;   /* 1, 3 or 4 */
    int depth;      /* 8 or 16 */
    bool is_lookup; /* the one channel is t, rounded to 8 bits */
    bool indexed;   /* and it is to be looked up in the palette */
    bool opaque;
    bool is_color;   /* it is meant to be seen, in sRGB, and is not grey */
    size_t row_size; /* in bytes */
};

struct ct_raster ct_raster_of(const struct celltex_spec *spec);
/* Gives 8-bit RGB a fourth channel, which is 255. */
void ct_raster_pad(struct ct_raster *raster);

#endif
