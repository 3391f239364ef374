#include "deflate/rows.h"

void ct_filter_rows(const struct ct_coder_kernels *kernels, const struct ct_pixel_rows *rows,
                    enum ct_filter filter, uint8_t *out)
{
    for (size_t y = 0; y < rows->count; y++, out += rows->row_size) {
        const uint8_t *row = rows->pixels + y * rows->stride;
        enum ct_filter own = ct_filter_of_row(filter, y);
        *out++ = (uint8_t)own;
        kernels->filter(own, row, y == 0 ? row : row - rows->stride, rows->row_size,
                        rows->pixel_size, out);
    }
}
