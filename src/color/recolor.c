/* `color` keeps a picture's pattern of light and dark, and replaces all else. The ramp's mean is
 * found by weighing each stop by how many pixels usually lie near it. Each stop then keeps its
 * distance from that mean in OKLab lightness, and takes the hue and chroma of `color`. */
#include "color/recolor.h"

#include <math.h>

#include "base/exact.h"
#include "color/space.h"

/* Near white or black, the whole picture may move this far in lightness to keep its pattern. */
#define MAX_SHIFT 0.04
/* Stops are blended in sRGB, so a longer stretch of lightness than this gets stops in between. */
#define MAX_STRETCH 0.08

enum { MEAN_SAMPLES = 128 };

static double curved(const struct ct_coloring *coloring, double t)
{
    t = coloring->invert ? 1 - t : t;
    t = fmin(fmax((t - coloring->levels.low) / (coloring->levels.high - coloring->levels.low), 0),
             1);
    return fmin(t / fmax((1 / fmax(coloring->bias, 1e-30) - 2) * (1 - t) + 1, 1e-30), 1);
}

static uint32_t mean_color(const struct ct_coloring *coloring)
{
    const struct ct_ramp *ramp = coloring->colors;
    double shares[CT_MAX_STOPS] = {0};
    double total = 0;
    for (int i = 0; i < MEAN_SAMPLES; i++) {
        double value = (i + 0.5) / MEAN_SAMPLES;
        double weight = ct_power(value, coloring->rise) * ct_power(1 - value, coloring->fall);
        double t = curved(coloring, value);
        total += weight;
        if (coloring->interpolate == CT_INTERPOLATE_STEPS) {
            shares[CT_MIN((size_t)(t * (double)ramp->count), ramp->count - 1)] += weight;
            continue;
        }
        size_t next = 1;
        while (next + 1 < ramp->count && ramp->position[next] <= t)
            next++;
        double start = ramp->position[next - 1];
        double along = t >= ramp->position[next] ? 1
                       : t <= start              ? 0
                                                 : (t - start) / (ramp->position[next] - start);
        shares[next - 1] += weight * (1 - along);
        shares[next] += weight * along;
    }
    struct ct_triple sum = {{0}};
    double alpha = 0;
    for (size_t i = 0; i < ramp->count; i++) {
        double share = shares[i] / total * ct_rgba_alpha(ramp->rgba[i]);
        alpha += share;
        for (int channel = 0; channel < 3; channel++)
            sum.at[channel] += share * ct_rgba_color(ramp->rgba[i]).at[channel];
    }
    /* Lines on a clear ground are all there is to see. */
    if (alpha == 0)
        return coloring->stroke.rgba & ~0xffU;
    for (int channel = 0; channel < 3; channel++)
        sum.at[channel] /= alpha;
    return ct_rgba_pack(sum, alpha);
}

uint32_t ct_middle_color(const struct ct_coloring *coloring)
{
    uint32_t mean = mean_color(coloring);
    uint32_t color = coloring->color.rgba;
    return coloring->color.given
               ? ct_rgba_pack(ct_rgba_color(color), ct_rgba_alpha(color) * ct_rgba_alpha(mean))
               : mean;
}

static double lightness_of(uint32_t rgba)
{
    return ct_oklab_from_srgb(ct_rgba_color(rgba)).at[0];
}

/* How lightness is carried over: `from` becomes that of `to`, and what lies above or below it is
 * scaled, if it must be, to stay between black and white. */
struct transfer {
    double from;
    struct ct_triple to; /* OKLab */
    double above, below;
    double alpha;
};

static struct transfer transfer_of(const struct ct_coloring *coloring)
{
    const uint32_t *colors = coloring->colors->rgba;
    struct transfer transfer = {.from = lightness_of(mean_color(coloring)),
                                .alpha = ct_rgba_alpha(coloring->color.rgba),
                                .to = ct_oklab_from_srgb(ct_rgba_color(coloring->color.rgba))};
    double rise = 1e-9;
    double fall = 1e-9;
    for (size_t i = 0; i < coloring->colors->count; i++) {
        double away = (colors[i] & 0xff) != 0 ? lightness_of(colors[i]) - transfer.from : 0;
        rise = fmax(rise, away);
        fall = fmax(fall, -away);
    }
    double *lightness = &transfer.to.at[0];
    if (rise + fall < 0.25) /* a loud pattern survives without the shift */
        *lightness += fmin(fmax(fall - *lightness, 0), MAX_SHIFT) -
                      fmin(fmax(*lightness + rise - 1, 0), MAX_SHIFT);
    transfer.above = fmin(fmax(1 - *lightness, 0) / rise, 1);
    transfer.below = fmin(*lightness / fall, 1);
    return transfer;
}

static uint32_t carried(const struct transfer *transfer, uint32_t rgba)
{
    double away = lightness_of(rgba) - transfer->from;
    struct ct_triple color = transfer->to;
    color.at[0] =
        fmin(fmax(color.at[0] + away * (away > 0 ? transfer->above : transfer->below), 0), 1);
    return ct_rgba_pack(ct_srgb_fitted(color), ct_rgba_alpha(rgba) * transfer->alpha);
}

uint32_t ct_recolor_one(const struct ct_coloring *coloring, uint32_t rgba)
{
    struct transfer transfer = transfer_of(coloring);
    /* A lighter line cannot show on white, nor a darker one on black: it turns the other way. */
    double away = lightness_of(rgba) - transfer.from;
    struct ct_triple color = transfer.to;
    double reached = color.at[0] + away;
    color.at[0] = reached > 1 || reached < 0.1 ? color.at[0] - away : reached;
    color.at[0] = fmin(fmax(color.at[0], 0), 1);
    return ct_rgba_pack(ct_srgb_fitted(color), ct_rgba_alpha(rgba));
}

struct ct_ramp ct_recolor_ramp(const struct ct_coloring *coloring)
{
    const struct ct_ramp *ramp = coloring->colors;
    if (!coloring->color.given)
        return *ramp;
    struct transfer transfer = transfer_of(coloring);
    struct ct_ramp out = {.count = 0};
    bool in_srgb = coloring->interpolate == CT_INTERPOLATE_SRGB;
    for (size_t i = 0; i < ramp->count; i++) {
        size_t next = CT_MIN(i + 1, ramp->count - 1);
        double length = ramp->position[next] - ramp->position[i];
        double stretch = fabs(lightness_of(ramp->rgba[next]) - lightness_of(ramp->rgba[i]));
        size_t spare = CT_MAX_STOPS - out.count - (ramp->count - i);
        bool shows = (ramp->rgba[i] & 0xff) != 0 && (ramp->rgba[next] & 0xff) != 0 && length > 0;
        size_t parts = 1 + (shows && in_srgb ? CT_MIN((size_t)(stretch / MAX_STRETCH), spare) : 0);
        for (size_t part = 0; part < parts; part++, out.count++) {
            double along = (double)part / (double)parts;
            out.position[out.count] = ramp->position[i] + length * along;
            out.rgba[out.count] =
                carried(&transfer, ct_rgba_blend(ramp->rgba[i], ramp->rgba[next], along));
        }
    }
    return out;
}
