/* What JavaScript calls to read and render a texture: `begin`, any of the `read_*`, `finish`, and
 * then perhaps `render`. Nothing waits in between, so one texture is at hand at a time. */
#include <math.h>

#include "formats/pixels.h"
#include "npm/host.h"
#include "render/serial.h"
#include "spec/reader.h"

/* Estimates of time are for native code. The benchmark holds this module to 4 times that. */
enum { TIMES_NATIVE = 4 };

static struct celltex_error error;
static struct ct_reader reader;
static struct celltex_spec *spec;

static enum celltex_status report(enum celltex_status status)
{
    if (status != CELLTEX_OK) {
        ct_host_text("parameter", error.parameter);
        ct_host_text("detail", error.detail);
    }
    return status;
}

CT_EXPORT(void, begin, void)
{
    celltex_spec_destroy(spec);
    spec = NULL;
    ct_reader_begin(&reader, &error);
}

CT_EXPORT(void, read_query, const char *text)
{
    ct_reader_query(&reader, text);
}

CT_EXPORT(void, read_body, const void *body, size_t size)
{
    ct_reader_body(&reader, body, size);
}

CT_EXPORT(void, read_sites, const void *file, size_t size)
{
    ct_reader_sites_file(&reader, file, size);
}

CT_EXPORT(void, read_path, const char *path)
{
    ct_reader_path(&reader, path);
}

CT_EXPORT(void, read_input, char *word)
{
    ct_reader_input(&reader, word);
}

CT_EXPORT(void, read_output, const char *name)
{
    ct_reader_output_name(&reader, name);
}

CT_EXPORT(enum celltex_status, finish, void)
{
    if (ct_reader_finish(&reader, &spec) != CELLTEX_OK)
        return report(error.status);
    ct_host_text("canonical", celltex_spec_canonical(spec));
    ct_host_text("format", ct_format_of(spec)->name);
    ct_host_text("type", celltex_spec_media_type(spec));
    if (ct_format_of(spec)->policy)
        ct_host_text("policy", ct_format_of(spec)->policy);
    ct_host_number("width", celltex_spec_width(spec));
    ct_host_number("height", celltex_spec_height(spec));
    ct_host_number("depth", celltex_spec_depth(spec));
    ct_host_number("duration", spec->duration);
    ct_codecs_describe(spec);
    return CELLTEX_OK;
}

/* Refuses the texture at hand if it is past a public route's limits. */
CT_EXPORT(enum celltex_status, limit, int side, int pixels, int points, int cost_ms)
{
    const struct ct_limits limits = {.side = side,
                                     .pixels = pixels,
                                     .webp_pixels = pixels,
                                     .points = points,
                                     .cost_ms = cost_ms};
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    plan.cost_ms *= TIMES_NATIVE;
    return report(ct_plan_check(&plan, spec, &limits, &error));
}

static enum celltex_status check(const struct ct_plan *plan)
{
    if (ct_plan_check(plan, spec, &ct_widest_limits, &error) != CELLTEX_OK)
        return error.status;
    /* In doubles, since the sum may not fit a size_t of 32 bits. The whole file is held. */
    double bytes = (double)plan->working_bytes + (double)plan->output_bytes;
    if (bytes <= CT_SERIAL_MAX_BYTES)
        return CELLTEX_OK;
    struct ct_estimate file = plan->format->estimate(spec);
    bool by_size = (double)file.working_bytes + (double)plan->output_bytes > bytes / 2;
    const char *fault = by_size ? "size" : "points";
    const char *remedy = by_size ? "size or dpr" : "points or octaves";
    bool moves = spec->frames > 1;
    return CT_FAIL(&error, CELLTEX_OVER_LIMIT, moves ? "frames" : fault,
                   "This could take %d MiB of memory, past the npm package's limit of %d. "
                   "Lower %s, or use the native celltex.",
                   (int)ceil(bytes / CT_MIB), (int)(CT_SERIAL_MAX_BYTES / CT_MIB),
                   moves ? "frames, size or points" : remedy);
}

static bool write_piece(void *context, const void *bytes, size_t size)
{
    (void)context;
    ct_host_write(bytes, size);
    return true;
}

/* Makes RGBA if `raw`, and otherwise the spec's format. */
CT_EXPORT(enum celltex_status, render, bool raw)
{
    if (raw && spec->frames > 1)
        return report(
            CT_BAD_INPUT(&error, "frames",
                         "pixels gives one frame. Drop frames, and choose the frame with time."));
    struct ct_plan plan = ct_plan_make(spec, raw ? &ct_format_pixels : ct_format_of(spec));
    if (check(&plan) != CELLTEX_OK)
        return report(error.status);
    return report(ct_render_serially(spec, &plan, write_piece, NULL, &error));
}
