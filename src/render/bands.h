/* The two passes over a band of rows, up to its pixels. No pixel can be shaded before the range of
 * the whole field is known. */
#ifndef CT_BANDS_H
#define CT_BANDS_H

#include "cells/field.h"
#include "shade/shader.h"

struct ct_rows {
    const struct ct_field *field;
    float *kept; /* the whole field, which the first pass fills; NULL to make it in each pass */
    int y, count;
};

/* The first pass: widens *range to hold the band's values. False if out of memory. */
bool ct_band_measure(const struct ct_rows *rows, struct ct_scratch *scratch,
                     struct ct_range *range);

/* The second pass. Returns the pixels, in CT_AREA_ROWS with *stride bytes from a row to the next,
 * or NULL if out of memory. */
const uint8_t *ct_band_paint(const struct ct_rows *rows, const struct ct_shader *shader,
                             struct ct_scratch *scratch, size_t *stride);

#endif
