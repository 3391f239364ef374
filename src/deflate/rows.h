/* Rows of pixels, and the bytes that PNG deflates for them. */
#ifndef CT_DEFLATE_ROWS_H
#define CT_DEFLATE_ROWS_H

#include "deflate/kernels.h"

struct ct_pixel_rows {
    const uint8_t *pixels;
    size_t stride, row_size; /* in bytes */
    size_t pixel_size;       /* 1 to 8 */
    size_t count;
};

/* Each row gains a byte that names its filter. */
static inline size_t ct_filtered_size(const struct ct_pixel_rows *rows, size_t count)
{
    return count * (rows->row_size + 1);
}

/* Row 0 has none above it at hand, so it takes Sub in place of a filter that needs one. */
static inline enum ct_filter ct_filter_of_row(enum ct_filter filter, size_t y)
{
    return y == 0 && filter != CT_FILTER_NONE ? CT_FILTER_SUB : filter;
}

void ct_filter_rows(const struct ct_coder_kernels *kernels, const struct ct_pixel_rows *rows,
                    enum ct_filter filter, uint8_t *out);

#endif
