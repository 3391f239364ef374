#include "render/cost.h"

#include "field/search.h"
#include "points/crowding.h"
#include "shade/blend.h"
#include "shade/shadows.h"
#include "shapes/tracer.h"

/* What the least render takes, and each of its frames. */
#define OVERHEAD_NS 1e5

/* The share of the sites that a block lists. Only a plain search tells those that stand close
 * together apart cheaply, and not in one clump, or from the far end of a thin image. */
static double site_share(const struct celltex_spec *spec, bool plain)
{
    double aspect = ct_spec_aspect(spec);
    if (!ct_sites_are_crowded(&spec->sites))
        return plain ? 1.0 / 512 : 1.0 / 8;
    if (!plain)
        return 1.5;
    return ct_sites_squares(&spec->sites) <= 4 || fmax(aspect, 1 / aspect) > 8 ? 1.0 / 4 : 1.0 / 64;
}

/* A search by regions. */
static double regions_ns(const struct celltex_spec *spec, int octave, double pixels, double weight)
{
    double points = (double)ct_spec_placed_points(spec, octave);
    /* Points that matter to a block: a few, those in it, and those along its sides. */
    double per_block = points / pixels * 64;
    double listed = 3 + per_block * 3 + 8 * sqrt(per_block);
    if (spec->metric != CT_METRIC_EUCLIDEAN)
        listed *= 1.5;
    /* Blocks are square in pixels, so stretch makes them long as distances see them. */
    listed *= sqrt(fmax(spec->stretch, 1 / spec->stretch));
    bool plain = weight == 1 && spec->metric == CT_METRIC_EUCLIDEAN && !spec->needs.moves;
    if (octave == 0 && spec->sites.count > 0)
        listed = fmax(listed, points * site_share(spec, plain));
    /* Each region also sorts through the points round it, which for borders lie far out. */
    return pixels * (0.1 + 0.12 * weight * listed) + points * 120 * weight;
}

static double search_ns(const struct celltex_spec *spec, int octave, double pixels, double weight)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    double samples = (double)canvas.width * canvas.height;
    if ((double)ct_spec_placed_points(spec, octave) < CT_DENSE_POINTS * samples)
        return regions_ns(spec, octave, pixels, weight);
    /* Sites may all lie as near to a sample as each other. */
    double listed = octave == 0 ? (double)spec->sites.count : 0;
    return samples * weight * (600 + 4 * listed);
}

static double shifts_ns(const struct celltex_spec *spec, double pixels)
{
    return ((spec->warp > 0 ? 2 : 0) + (spec->grain > 0 ? 2 : 0)) * pixels;
}

static double field_ns(const struct celltex_spec *spec, double pixels)
{
    if (spec->needs.blends)
        return 0;
    double weight = 1;
    if (spec->mode == CT_MODE_EDGE)
        weight = 7;
    else if (ct_modes[spec->mode].is_flat)
        weight = 5;
    else if (spec->needs.shifted || spec->smooth > 0)
        weight = 2.5;
    weight *= (1 + 1.5 * spec->smooth) * (1 + 0.5 * spec->warp);
    double ns = shifts_ns(spec, pixels);
    for (int octave = 0; octave < spec->octaves; octave++)
        ns += search_ns(spec, octave, pixels, weight);
    return ns;
}

static double stroke_ns(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                        double pixels)
{
    double ns = regions_ns(spec, 0, pixels, spec->needs.shifted ? 24 : 8);
    if (spec->metric == CT_METRIC_EUCLIDEAN)
        return ns;
    /* A mitred border is looked for among all points within a few strokes of a block. */
    double reach = 3 * spec->stroke_width * canvas->scale * fmax(spec->stretch, 1 / spec->stretch) *
                   (spec->needs.shifted ? CT_MAX_DISTORTION : 1) / canvas->cell;
    return ns + pixels * fmin(reach * reach, (double)ct_points_count(spec, 0));
}

static double shadows_ns(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                         double pixels)
{
    /* Each band samples its surroundings anew; the thinnest has 16 rows. */
    double step = fmax(canvas->cell / CT_SHADOW_SAMPLES, 1);
    double rows = canvas->width > 2048 ? 16 : 64;
    double share = (rows / step + 2 * CT_SHADOW_REACH + 2) / rows / step;
    return pixels * (0.5 + 3 / step) + share * (field_ns(spec, pixels) * 2 + 6 * pixels);
}

/* What a pixel's colour takes beyond a plain ramp. */
static double color_ns(const struct celltex_spec *spec)
{
    double ns = (spec->needs.steers ? 0.5 : 0) + (spec->needs.fades ? 0.3 : 0) +
                (spec->background.given ? 0.4 : 0) + (spec->legible.given ? 2 : 0);
    /* Where t jumps about, each vector tries most of the ramp's segments. */
    if (spec->interpolate == CT_INTERPOLATE_OKLAB || spec->interpolate == CT_INTERPOLATE_OKLCH)
        ns += 1 + fmin(400 / ct_canvas_of(spec).cell_width, 20);
    return ns + (spec->needs.blends ? 1.5 + 0.4 * ct_blend_points(spec) : 0);
}

static double paint_ns(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                       double pixels)
{
    double ns = pixels * (spec->needs.is_lookup ? 0.3 : 3 + color_ns(spec));
    if (spec->needs.owners)
        ns += search_ns(spec, 0, pixels, 6);
    if (spec->needs.stroke)
        ns += stroke_ns(spec, canvas, pixels);
    if (spec->needs.blends)
        ns += shifts_ns(spec, pixels);
    if (spec->needs.owners || spec->needs.stroke)
        ns += shifts_ns(spec, pixels);
    if (spec->needs.shadows)
        ns += shadows_ns(spec, canvas, pixels);
    return ns + pixels * ((spec->needs.bumps ? 3 : 0) + (spec->samples > 1 ? 2 : 0));
}

/* What each row of a band, and each column, takes however short it is. On a thin image that is most
 * of the time. */
static double edges_ns(const struct celltex_spec *spec, const struct ct_canvas *canvas)
{
    const struct ct_needs *needs = &spec->needs;
    double per_row = 120 + 60 * spec->octaves + (needs->is_lookup ? 0 : 100) +
                     (needs->bumps ? 600 : 0) + (needs->shifted ? 150 : 0) +
                     (needs->shadows ? 300 : 0);
    double bands = ceil(canvas->height / 16.0);
    return per_row * canvas->height + (needs->shifted ? 12 : 0) * bands * canvas->width;
}

static double place_ns(const struct celltex_spec *spec, double points)
{
    return spec->layout == CT_LAYOUT_EVEN ? points * (ct_spec_is_endless(spec) ? 400 : 2920) : 0;
}

/* The small window that gives the endless plane its range, unless that is remembered. */
static double sample_ns(const struct celltex_spec *spec)
{
    struct celltex_spec sample = ct_field_range_sample(spec);
    double ns = field_ns(&sample, (double)sample.size.width * sample.size.height);
    for (int octave = 0; octave < sample.octaves; octave++)
        ns += place_ns(&sample, (double)ct_points_count(&sample, octave));
    return ns;
}

struct ct_cost ct_cost_of(const struct celltex_spec *spec, int octaves)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    /* Kernels work in whole vectors, and narrow their lists for whole blocks. */
    struct ct_cost cost = {.pixels = (double)ct_round_up((size_t)canvas.width, CT_MIN_BLOCK) *
                                     CT_MAX(canvas.height, CT_MIN_BLOCK / 2)};
    for (int octave = 0; octave < octaves; octave++)
        cost.points += ct_points_count(spec, octave);
    double points = (double)cost.points;
    cost.place_ns = place_ns(spec, points);
    cost.plant_ns = points * (spec->needs.moves ? 160 : 80) + ct_shapes_ns(spec) + OVERHEAD_NS;
    cost.field_ns = field_ns(spec, cost.pixels);
    cost.paint_ns = paint_ns(spec, &canvas, cost.pixels) + edges_ns(spec, &canvas);
    cost.range_ns = !spec->needs.fixed_range       ? cost.field_ns
                    : ct_modes[spec->mode].is_flat ? 0
                                                   : sample_ns(spec);
    return cost;
}
