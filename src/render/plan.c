#include "render/plan.h"

#include "cells/field.h"
#include "shade/shader.h"

/* Output beyond this, before compression, is streamed. */
#define STREAM_BYTES (4 * CT_MIB)
/* A field is kept only up to this size, and only if making it again would cost more than the
 * first touch of fresh memory does. */
#define KEEP_BYTES (17 * CT_MIB)
#define KEEP_NS_PER_PIXEL 3.0

/* The times below are nanoseconds on the machine of docs/performance.md. `make bench` prints the
 * estimates beside measurements. */

/* Whether the sites lie in a clump or along a line: in under a quarter of the squares of a grid
 * with one square for each. */
static bool are_crowded(const struct ct_sites *sites)
{
    uint64_t rows[64] = {0};
    _Static_assert(CT_MAX_SITES <= 64 * 64, "a bit for each square");
    double side = floor(sqrt((double)sites->count)) * (1 - 1e-9);
    for (size_t i = 0; i < sites->count; i++)
        rows[(int)(sites->uv[2 * i + 1] * side)] |= (uint64_t)1 << (int)(sites->uv[2 * i] * side);
    size_t squares = 0;
    for (size_t row = 0; row < CT_COUNT(rows); row++)
        squares += (size_t)__builtin_popcountll(rows[row]);
    return squares < sites->count / 4;
}

static double search_ns(const struct celltex_spec *spec, int octave, double pixels, double weight)
{
    double points = (double)ct_spec_placed_points(spec, octave);
    /* Points that matter to a block: a few, those in it, and those along its sides. */
    double per_block = points / pixels * 64;
    double listed = 3 + per_block * 3 + 8 * sqrt(per_block);
    if (spec->metric != CT_METRIC_EUCLIDEAN)
        listed *= 1.5;
    /* Blocks are square in pixels, so stretch makes them long as distances see them. */
    listed *= sqrt(fmax(spec->stretch, 1 / spec->stretch));
    /* Only plain Euclidean searches tell sites that stand close together apart cheaply. */
    bool plain = weight == 1 && spec->metric == CT_METRIC_EUCLIDEAN;
    if (octave == 0 && spec->sites.count > 0)
        listed = fmax(listed, points * (are_crowded(&spec->sites) ? 1 : 0.125) / (plain ? 64 : 1));
    /* Each region also sorts through the points round it, which for borders lie far out. */
    return pixels * (0.1 + 0.12 * weight * listed) + points * 120 * weight;
}

static double field_ns(const struct celltex_spec *spec, double pixels)
{
    double weight = 1;
    if (spec->mode == CT_MODE_EDGE)
        weight = 7;
    else if (spec->mode == CT_MODE_CELLS)
        weight = 5;
    else if (spec->warp > 0 || spec->smooth > 0)
        weight = 2.5;
    weight *= (1 + 1.5 * spec->smooth) * (1 + 0.5 * spec->warp);
    double ns = spec->warp > 0 ? 2 * pixels : 0;
    for (int octave = 0; octave < spec->octaves; octave++)
        ns += search_ns(spec, octave, pixels, weight);
    return ns;
}

static double plant_ns(const struct celltex_spec *spec, size_t points)
{
    return (double)points * (spec->layout == CT_LAYOUT_EVEN ? 3000 : 80);
}

/* A band's floats should stay in the second-level cache, and its step should be short. */
static int band_rows(int width)
{
    if (width <= 2048)
        return 64;
    return width <= 4096 ? 32 : 16;
}

/* Adds the field and its shading to the plan, and returns their time in milliseconds. */
static double plan_pixels(struct ct_plan *plan, const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    /* Kernels work in whole vectors, and narrow their lists for whole blocks. */
    double pixels = (double)ct_round_up((size_t)raster.width, CT_MIN_BLOCK) *
                    CT_MAX(raster.height, CT_MIN_BLOCK / 2);
    plan->band_rows = band_rows(raster.width);
    plan->bands = ct_divide_up(raster.height, plan->band_rows);

    double pass_ns = field_ns(spec, pixels);
    size_t field_bytes = ct_field_stride(raster.width) * (size_t)raster.height * sizeof(float);
    bool cheap_twice = ct_field_has_bounds(spec) && spec->sites.count == 0 &&
                       spec->map == CT_MAP_COLOR && pass_ns < KEEP_NS_PER_PIXEL * pixels;
    plan->keeps_field = field_bytes <= KEEP_BYTES && !cheap_twice;
    /* A point takes 24 bytes while it is placed and 16 in the tree. Where points outnumber
     * pixels, the lists of one region hold a large share of them, at 212 bytes each. */
    double crowd = (double)plan->points * fmin(1, 1024.0 / raster.width / raster.height);
    plan->working_bytes +=
        plan->points * 40 + (size_t)crowd * 212 + (plan->keeps_field ? field_bytes : 0);

    double shade_ns = raster.indexed || (raster.channels == 1 && raster.depth == 8) ? 0.3 : 3;
    double owners_ns = ct_shader_needs_owners(spec) ? search_ns(spec, 0, pixels, 6) : 0;
    return (pass_ns * (plan->keeps_field ? 1 : 2) + owners_ns + shade_ns * pixels) / 1e6;
}

struct ct_plan ct_plan_make(const struct celltex_spec *spec, const struct ct_format *format)
{
    struct ct_estimate file = format->estimate(spec);
    struct ct_plan plan = {.format = format,
                           .bands = file.bands,
                           .streams = format->can_stream && file.output_bytes > STREAM_BYTES,
                           .output_bytes = file.output_bytes,
                           .working_bytes = file.working_bytes,
                           .finish_ms = file.finish_ms};
    for (int octave = 0; octave < (format->has_pixels ? spec->octaves : 1); octave++)
        plan.points += ct_spec_placed_points(spec, octave);
    double bands_ms = file.bands_ms + (format->has_pixels ? plan_pixels(&plan, spec) : 0);
    plan.plant_ms = plant_ns(spec, plan.points) / 1e6;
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
    if (width * height > limits->pixels)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, "size",
                       "%dx%d is past the limit of %d pixels (max-pixels). Lower size or dpr.",
                       width, height, limits->pixels);
    if (format->holds_image && width * height > limits->webp_pixels)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, "size",
                       "%dx%d is past the limit of %d pixels for format=%s (max-webp-pixels). "
                       "Lower size or dpr, or use format=png.",
                       width, height, limits->webp_pixels, format->name);
    return CELLTEX_OK;
}

enum celltex_status ct_plan_check(const struct ct_plan *plan, const struct celltex_spec *spec,
                                  const struct ct_limits *limits, struct celltex_error *error)
{
    const struct ct_format *format = plan->format;
    if ((format->has_pixels && check_size(format, spec, limits, error) != CELLTEX_OK) ||
        (format->check && format->check(spec, error) != CELLTEX_OK))
        return error->status;
    if (plan->points > (size_t)limits->points)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, spec->sites.count > 0 ? "sites" : "points",
                       "%zu points in all octaves are past the limit of %d (max-points). Lower "
                       "points or octaves.",
                       plan->points, limits->points);
    if (plan->cost_ms > limits->cost_ms)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, NULL,
                       "This would take about %lld ms, past the limit of %d (max-cost-ms). Lower "
                       "size, points or octaves, or drop a costly look such as compress=small.",
                       (long long)ceil(plan->cost_ms), limits->cost_ms);
    return CELLTEX_OK;
}
