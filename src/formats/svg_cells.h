/* The cells or triangles of a vector picture, in the colours that the PNG would give them. */
#ifndef CT_SVG_CELLS_H
#define CT_SVG_CELLS_H

#include "formats/format.h"

struct ct_flat_cell {
    uint32_t index; /* among the field's shapes */
    uint32_t rgba;
};

/* It points into itself, so it must not be copied. */
struct ct_flat_cells {
    struct ct_field rest, moved;
    struct ct_field *field;     /* the one of the two that is drawn */
    struct ct_flat_cell *cells; /* in the order in which to draw them */
    size_t count;
    uint32_t stroke, background;
    /* Still to be applied to all but the background. Where the picture and its background are
     * opaque together, every colour already stands on it, and this is 1. */
    double opacity;
};

/* Triangles are listed up to `margin` pixels past the frame. Destroy `flat` also after a failure.
 */
enum celltex_status ct_flat_cells_make(struct ct_flat_cells *flat,
                                       const struct ct_encoding *encoding, double margin,
                                       struct ct_scratch *scratch);
void ct_flat_cells_destroy(struct ct_flat_cells *flat);

/* What that takes beside planting and triangulating, for so many shapes. */
double ct_flat_cells_ns(const struct celltex_spec *spec, double count);
double ct_flat_cells_bytes(const struct celltex_spec *spec, double count);

#endif
