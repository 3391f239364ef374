#include "deflate/rows.h"

void ct_filter_rows(const struct ct_coder_kernels *kernels, const struct ct_pixel_rows *rows,
                    enum ct_filter filter, size_t first, size_t count, uint8_t *out)
{
    for (size_t y = first; y < first + count; y++, out += rows->row_size) {
        const uint8_t *row = rows->pixels + y * rows->stride;
        enum ct_filter own = y == 0 && filter != CT_FILTER_NONE ? CT_FILTER_SUB : filter;
        *out++ = (uint8_t)own;
        kernels->filter(own, row, y == 0 ? row : row - rows->stride, rows->row_size,
                        rows->pixel_size, out);
    }
}
