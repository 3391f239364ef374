/* The two passes over a band of rows, up to its pixels. No pixel can be shaded before the range of
 * the whole field is known. */
#ifndef CT_BANDS_H
#define CT_BANDS_H

#include "shade/painter.h"

struct ct_rows {
    const struct ct_field *field;
    /* The whole field, which the first pass fills; without `values` it is made in each pass. */
    struct ct_planes kept;
    int y, count; /* of the image */
};

/* How many planes can be kept: the values, then those that would have to be shifted anew. */
int ct_kept_planes(const struct celltex_spec *spec);
/* The size of one of them. */
size_t ct_kept_plane_bytes(const struct celltex_spec *spec);
/* Lays out 1 or ct_kept_planes of them in `memory`. */
struct ct_planes ct_kept_at(const struct ct_field *field, int planes, float *memory);

/* The first pass: widens *range to hold the band's values. False if out of memory. */
bool ct_band_measure(const struct ct_rows *rows, struct ct_scratch *scratch,
                     struct ct_range *range);

/* The second pass. Returns the pixels, in CT_AREA_ROWS with *stride bytes from a row to the next,
 * or NULL if out of memory. */
uint8_t *ct_band_paint(const struct ct_rows *rows, const struct ct_shader *shader,
                       struct ct_scratch *scratch, size_t *stride);

/* The most scratch memory that either pass takes for `count` rows of the image. The field need not
 * be planted. */
double ct_band_bytes(const struct ct_field *field, int count);

#endif
