#include "render/points_json.h"

#include "base/buffer.h"

struct ct_chunk *ct_points_json(const struct ct_sites *points, size_t first, size_t count)
{
    struct ct_buffer text = {0};
    for (size_t i = first; i < CT_MIN(first + count, points->count); i++) {
        ct_buffer_text(&text, i == 0 ? "{\"points\":[[" : ",[");
        ct_buffer_number(&text, points->uv[2 * i]);
        ct_buffer_text(&text, ",");
        ct_buffer_number(&text, points->uv[2 * i + 1]);
        ct_buffer_text(&text, "]");
    }
    struct ct_chunk *piece = text.failed ? NULL : ct_chunk_copy(ct_buffer_string(&text), text.size);
    ct_buffer_free(&text);
    return piece;
}

struct ct_chunk *ct_points_json_end(void)
{
    return ct_chunk_copy("]}\n", 3);
}
