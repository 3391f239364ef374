/* {"points": [[u, v], ...]} in pieces. cJSON would round the numbers and build it all at once. */
#include "base/buffer.h"
#include "cells/layout.h"
#include "formats/format.h"

enum { BAND_POINTS = 2048 };

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    size_t points = ct_spec_placed_points(spec, 0);
    return (struct ct_estimate){.output_bytes = points * 48,
                                .working_bytes = points * 24,
                                .bands_ms = (double)points * 2000 / 1e6,
                                .bands = ct_divide_up((int)points, BAND_POINTS)};
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    struct ct_sites points;
    enum celltex_status status = ct_layout_place(encoding->spec, 0, encoding->stop, &points);
    encoding->state = points.uv;
    return status;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)scratch;
    const double *uv = encoding->state;
    size_t count = ct_spec_placed_points(encoding->spec, 0);
    size_t first = (size_t)painted->band * BAND_POINTS;
    struct ct_buffer text = {0};
    for (size_t i = first; i < CT_MIN(first + BAND_POINTS, count); i++) {
        ct_buffer_text(&text, i == 0 ? "{\"points\":[[" : ",[");
        ct_buffer_number(&text, uv[2 * i]);
        ct_buffer_text(&text, ",");
        ct_buffer_number(&text, uv[2 * i + 1]);
        ct_buffer_text(&text, "]");
    }
    *piece = text.failed ? NULL : ct_chunk_copy(ct_buffer_string(&text), text.size);
    ct_buffer_free(&text);
    return *piece ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static enum celltex_status finish(const struct ct_encoding *encoding, struct ct_chunk **piece)
{
    (void)encoding;
    *piece = ct_chunk_copy("]}\n", 3);
    return *piece ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

const struct ct_format ct_format_points = {
    .name = "points",
    .media_type = "application/json",
    .can_stream = true,
    .key_seed = 1,
    .estimate = estimate,
    .begin = begin,
    .add_band = add_band,
    .finish = finish,
    .destroy = free,
};
