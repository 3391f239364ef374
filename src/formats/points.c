/* {"points": [[u, v], ...]} in pieces. cJSON would round the numbers and build it all at once. */
#include <math.h>

#include "base/buffer.h"
#include "field/planting.h"
#include "formats/format.h"
#include "kernels/kernels.h"
#include "points/motion.h"

enum { BAND_POINTS = 2048 };

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    size_t points = ct_points_count(spec, 0);
    return (struct ct_estimate){.output_bytes = points * 48,
                                .working_bytes = points * 48,
                                .bands_ms = (double)points * 2000 / 1e6,
                                .bands = ct_divide_up((int)points, BAND_POINTS)};
}

/* Moves the points to the spec's time, and of the endless plane keeps those in the window. */
static void bring_into_view(const struct celltex_spec *spec, struct ct_points *points)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    struct ct_motion motion = ct_motion_make(spec, &canvas, 0, ct_motion_tick(spec, 0));
    bool endless = ct_spec_is_endless(spec);
    const double corner[2] = {(double)(canvas.x + canvas.border), (double)canvas.y};
    const double side[2] = {canvas.width - 2 * canvas.border, canvas.height};
    double *uv = points->sites.uv;
    size_t kept = 0;
    for (size_t i = 0; i < points->sites.count; i++) {
        double place[2] = {uv[2 * i] * (endless ? 1 : side[0]),
                           uv[2 * i + 1] * (endless ? 1 : side[1])};
        ct_motion_move(&motion, points->ids ? points->ids[i] : (uint32_t)i, place);
        bool shown = true;
        for (size_t axis = 0; axis < 2; axis++) {
            double unit = (place[axis] - corner[axis]) / side[axis];
            uv[2 * kept + axis] = spec->tile ? unit - floor(unit) : unit;
            shown &= !endless || (unit >= 0 && unit < 1);
        }
        kept += shown;
    }
    points->sites.count = kept;
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    const struct celltex_spec *spec = encoding->spec;
    struct ct_points *points = ct_alloc(sizeof *points);
    if (!points)
        return CELLTEX_NO_MEMORY;
    encoding->state = points;
    enum celltex_status status = ct_points_place(ct_kernels_best()->cells.repel, spec, 0, points);
    if (status == CELLTEX_OK && (ct_spec_is_endless(spec) || ct_motion_tick(spec, 0) > 0))
        bring_into_view(spec, points);
    return status;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)scratch;
    const struct ct_sites *sites = &((const struct ct_points *)encoding->state)->sites;
    size_t first = (size_t)painted->band * BAND_POINTS;
    if (first > 0 && first >= sites->count)
        return CELLTEX_OK;
    struct ct_buffer text = {0};
    ct_buffer_text(&text, first == 0 ? "{\"points\":[" : "");
    for (size_t i = first; i < CT_MIN(first + BAND_POINTS, sites->count); i++) {
        ct_buffer_text(&text, i == 0 ? "[" : ",[");
        ct_buffer_number(&text, sites->uv[2 * i]);
        ct_buffer_text(&text, ",");
        ct_buffer_number(&text, sites->uv[2 * i + 1]);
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

static void destroy(void *state)
{
    ct_points_free(state);
    ct_free(state);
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
    .destroy = destroy,
};
