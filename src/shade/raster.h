/* Which pixels a spec gives, and what they are made from. */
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

/* Whether borders blend the colours of two flat cells. Blending their values would fringe the
 * border with the stops in between. */
bool ct_shader_mixes_cells(const struct celltex_spec *spec);
/* Whether shading needs to know which cells each pixel lies in. */
bool ct_shader_needs_owners(const struct celltex_spec *spec);
/* Whether it needs the field's values. Flat cells take their colours from the owners alone. */
bool ct_shader_needs_values(const struct celltex_spec *spec);
/* Whether it needs the surface round each pixel. */
bool ct_shader_needs_shadows(const struct celltex_spec *spec);

#endif
