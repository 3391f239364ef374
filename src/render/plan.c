#include "render/plan.h"

#include <limits.h>
#include <stdio.h>

#include "points/motion.h"
#include "render/bands.h"
#include "render/cost.h"
#include "shade/blend.h"
#include "shapes/tracer.h"

/* Output beyond this, before compression, is streamed. */
#define STREAM_BYTES (4 * CT_MIB)
/* A field is kept only up to this size, and only if making it again would cost more than the
 * first touch of fresh memory does. */
#define KEEP_BYTES (17 * CT_MIB)
#define KEEP_NS_PER_PIXEL 3.0
/* The frames that are in the making at once take about this much, but there are at least two. */
#define FRAMES_BYTES (48 * CT_MIB)
/* For the headers and the small allocations that no estimate counts. */
#define HEADER_BYTES (32 * CT_KIB)
enum { MAX_FRAMES_AHEAD = 32 };

/* A band's floats should stay in the second-level cache, and its step should be short. */
static int band_rows(const struct celltex_spec *spec)
{
    int width = celltex_spec_width(spec) * spec->samples;
    /* With one plane and a byte a pixel, choosing each band's code is a tenth of the work. */
    bool is_light = spec->needs.is_lookup && !spec->needs.shifted && spec->samples == 1;
    if (is_light && width <= 4096 && celltex_spec_height(spec) >= 1024)
        return width <= 1024 ? 96 : 64;
    int rows = width <= 2048 ? 64 : width <= 4096 ? 32 : 16;
    return rows / spec->samples;
}

static int planes_to_keep(const struct celltex_spec *spec, const struct ct_cost *cost)
{
    /* Otherwise the field that is measured is not the one that is shaded. */
    bool is_shaded = !spec->needs.fixed_range && spec->frames == 1 && ct_motion_tick(spec, 0) == 0;
    bool cheap_twice = spec->needs.has_bounds && spec->sites.count == 0 && !spec->needs.slopes &&
                       cost->field_ns < KEEP_NS_PER_PIXEL * cost->pixels;
    bool is_unused = spec->needs.has_bounds && !spec->needs.values;
    size_t fit = KEEP_BYTES / ct_kept_plane_bytes(spec);
    if (!is_shaded || cheap_twice || is_unused || fit == 0)
        return 0;
    return fit >= (size_t)ct_kept_planes(spec) ? ct_kept_planes(spec) : 1;
}

/* Cuts the picture into bands, and returns the time to paint one frame. */
static double plan_bands(struct ct_plan *plan, const struct celltex_spec *spec,
                         const struct ct_cost *cost, int row_step)
{
    plan->band_rows = ct_divide_up(band_rows(spec), row_step) * row_step;
    plan->bands = plan->frame_bands = ct_divide_up(celltex_spec_height(spec), plan->band_rows);
    plan->kept_planes = planes_to_keep(spec, cost);
    return (cost->paint_ns + (plan->kept_planes > 0 ? 0 : cost->field_ns)) / 1e6;
}

/* Saturates where size_t has 32 bits. */
static size_t as_size(double bytes)
{
    return (size_t)fmin(bytes, sizeof(size_t) > 4 ? 0x1p48 : 0x1p31 - 1);
}

/* The endless plane's range is measured on a small field of its own. */
static double range_bytes(const struct celltex_spec *spec)
{
    if (!ct_spec_is_endless(spec))
        return 0;
    struct celltex_spec sample = ct_field_range_sample(spec);
    struct ct_field field;
    ct_field_init(&field, &sample, NULL);
    return ct_field_bytes(&field).planting;
}

/* Adds up what each part says that it allocates, for one worker. With more, a render of a very wide
 * image asks for their scratch memory as it goes. */
static double plan_memory(struct ct_plan *plan, const struct celltex_spec *spec,
                          const struct ct_estimate *file)
{
    struct ct_field field;
    ct_field_init(&field, spec, NULL);
    struct ct_field_bytes points = ct_field_bytes(&field);
    double shapes = ct_shapes_bytes(spec);
    double at_rest = fmax(points.planting, points.planted + range_bytes(spec)) + shapes;
    double band = ct_band_bytes(&field, CT_MIN(plan->band_rows, celltex_spec_height(spec)));
    band *= 1.0625; /* for the small areas, and the rounding of each */
    double bytes = at_rest + fmax(band - (double)CT_SCRATCH_OWN_BYTES, 0) +
                   (double)plan->kept_planes * (double)ct_kept_plane_bytes(spec);
    if (spec->frames == 1)
        return bytes + (double)file->working_bytes + (spec->needs.moves ? points.moved : 0);
    /* Each frame is one step: it moves the points, paints every band and is encoded. Its pieces are
     * held twice while they are joined. */
    double frame = (double)file->working_bytes + 2 * (double)(file->output_bytes + HEADER_BYTES) +
                   points.moved + shapes;
    plan->max_ahead = (int)fmin(fmax(FRAMES_BYTES / frame, 2), MAX_FRAMES_AHEAD);
    return bytes + CT_MIN(plan->max_ahead, spec->frames) * frame +
           (double)file->held_bytes * spec->frames;
}

struct ct_plan ct_plan_make(const struct celltex_spec *spec, const struct ct_format *format)
{
    struct ct_estimate file = format->estimate(spec);
    struct ct_cost cost = ct_cost_of(spec, format->has_pixels ? spec->octaves : 1);
    int frames = format->has_pixels ? spec->frames : 1;
    struct ct_plan plan = {.format = format,
                           .frame_bands = file.bands,
                           .bands = file.bands,
                           .max_ahead = INT_MAX,
                           .points = cost.points,
                           .output_bytes = as_size((double)file.output_bytes * frames),
                           .working_bytes = file.working_bytes,
                           .plant_ms = (cost.place_ns + cost.plant_ns) / 1e6,
                           .finish_ms = file.finish_ms};
    double bands_ms = file.bands_ms;
    if (format->has_pixels) {
        bands_ms += plan_bands(&plan, spec, &cost, CT_MAX(file.row_step, 1));
        plan.working_bytes = as_size(plan_memory(&plan, spec, &file));
        plan.plant_ms += ct_motion_tick(spec, 0) > 0 ? cost.plant_ns / 1e6 : 0;
        if (frames > 1) {
            bands_ms = (bands_ms + file.finish_ms + cost.plant_ns / 1e6) * frames;
            plan.bands = frames;
            plan.finish_ms = 0;
        }
        bands_ms += cost.range_ns / 1e6;
    }
    plan.streams = format->can_stream && plan.output_bytes > STREAM_BYTES;
    plan.queued_bytes = plan.streams ? CT_STREAM_WINDOW_BYTES : plan.output_bytes + HEADER_BYTES;
    plan.band_ms = bands_ms / plan.bands;
    plan.cost_ms = plan.plant_ms + bands_ms + plan.finish_ms;
    return plan;
}

static enum celltex_status check_size(const struct ct_format *format,
                                      const struct celltex_spec *spec,
                                      const struct ct_limits *limits, struct celltex_error *error)
{
    int width = celltex_spec_width(spec);
    int height = celltex_spec_height(spec);
    if (width > limits->side || height > limits->side)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, "size",
                       "%dx%d is past the limit of %d pixels a side (max-side). Lower size or dpr.",
                       width, height, limits->side);
    int64_t pixels = (int64_t)width * height * spec->frames;
    const char *name = spec->frames > 1 ? "frames" : "size";
    const char *mend = spec->frames > 1 ? "Lower frames, size or dpr" : "Lower size or dpr";
    char times[32] = "";
    if (spec->frames > 1)
        snprintf(times, sizeof times, " times %d frames", spec->frames);
    if (pixels > limits->pixels)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, name,
                       "%dx%d%s is past the limit of %d pixels (max-pixels). %s.", width, height,
                       times, limits->pixels, mend);
    if (format->holds_image && pixels > limits->webp_pixels)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, name,
                       "%dx%d%s is past the limit of %d pixels for format=%s (max-webp-pixels). "
                       "%s, or use format=png.",
                       width, height, times, limits->webp_pixels, format->name, mend);
    return CELLTEX_OK;
}

/* A block sorts and weighs its points in one go, which must not keep a stop waiting. */
enum { MAX_BLEND_POINTS = 2 * CT_MAX_SITES };

enum celltex_status ct_plan_check(const struct ct_plan *plan, const struct celltex_spec *spec,
                                  const struct ct_limits *limits, struct celltex_error *error)
{
    const struct ct_format *format = plan->format;
    if ((format->has_pixels && check_size(format, spec, limits, error) != CELLTEX_OK) ||
        (format->check && format->check(spec, error) != CELLTEX_OK))
        return error->status;
    if (plan->points > (size_t)limits->points && ct_spec_is_endless(spec))
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, "cell",
                       "cell gives %zu points in all octaves, past the limit of %d (max-points). "
                       "Raise cell, or lower size or octaves.",
                       plan->points, limits->points);
    if (plan->points > (size_t)limits->points)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, spec->sites.count > 0 ? "sites" : "points",
                       "%zu points in all octaves are past the limit of %d (max-points). Lower "
                       "points or octaves.",
                       plan->points, limits->points);
    if (spec->needs.blends && ct_blend_points(spec) > MAX_BLEND_POINTS)
        return CT_FAIL(
            error, CELLTEX_OVER_LIMIT, "points",
            "With cells this small, mode=blend would mix over %d points into each pixel, "
            "which is its limit. Lower points, or raise size.",
            MAX_BLEND_POINTS);
    if (plan->cost_ms > limits->cost_ms)
        return CT_FAIL(
            error, CELLTEX_OVER_LIMIT, NULL,
            "This would take about %lld ms, past the limit of %d (max-cost-ms). Lower "
            "size, points, octaves or frames, or drop a costly look such as compress=small.",
            (long long)ceil(plan->cost_ms), limits->cost_ms);
    return CELLTEX_OK;
}
