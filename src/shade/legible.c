/* A contrast of 4.5 with the text sets a limit to the picture's luminance. The picture's range is
 * judged from the colours that it is painted with, never from its pixels, so every seed, size,
 * window and frame gets the same curve. A range that crosses the limit is first moved away from it
 * whole, which keeps a quiet pattern as clear as it was. What does not fit is compressed, most at
 * the end near the limit. The kernel then keeps each pixel's hue and about its chroma. */
#include "shade/legible.h"

#include "color/space.h"

#define WANTED_CONTRAST 4.5
#define FLARE 0.05 /* WCAG adds it to both luminances */
/* More than the error of the kernel's luminance. */
#define KERNEL_ERROR 5e-5
/* How far, in 8-bit levels, a channel can move after the curve. */
#define ROUNDING_LEVELS 0.55
#define DITHER_LEVELS 0.5

static double luminance_of(struct ct_triple srgb)
{
    struct ct_triple linear = ct_linear_from_srgb(srgb);
    return 0.2126 * linear.at[0] + 0.7152 * linear.at[1] + 0.0722 * linear.at[2];
}

/* Of all colours with one luminance, grey's changes most when each channel moves by `levels`. */
static double moved(double luminance, double levels)
{
    double grey = ct_srgb_from_linear((struct ct_triple){{luminance}}).at[0] + levels / 255;
    grey = fmin(fmax(grey, 0), 1);
    return luminance_of((struct ct_triple){{grey, grey, grey}});
}

/* A lossy encoder promises nothing, and a browser's antialiasing of two hues in an SVG is darker
 * than either. This covers the errors measured on the presets. */
static double lossy_levels(const struct celltex_spec *spec, bool darkens)
{
    if (spec->format == CT_FORMAT_SVG)
        return darkens ? 0 : 8;
    double levels = fmin(8 + 0.6 * (100 - spec->quality), 32);
    if (spec->format == CT_FORMAT_JPEG)
        return levels + 4;
    return spec->format == CT_FORMAT_WEBP && spec->quality < 100 ? levels : 0;
}

/* Of the samples, as they would be stored. */
static struct ct_levels luminances_of(const struct ct_colors *colors, double top)
{
    struct ct_levels range = {1, 0};
    for (int x = 0; x < colors->count; x++) {
        struct ct_triple srgb;
        for (int i = 0; i < CT_ALPHA; i++)
            srgb.at[i] = floor(fmin(fmax(colors->channel[i][x], 0), 1) * top + 0.5) / top;
        double luminance = luminance_of(srgb);
        range = (struct ct_levels){fmin(range.low, luminance), fmax(range.high, luminance)};
    }
    return range;
}

/* About how far light, shadows, grain and `vary` take lightness past that of the colours, as a
 * share of it. */
static double swing_of(const struct celltex_spec *spec)
{
    double relief = spec->needs.slopes ? 0.35 * fmin(2 * spec->strength, 1) : 0;
    return fmin(relief + 0.2 * spec->shadow + 0.15 * spec->grain + 0.35 * spec->vary, 0.8);
}

static void fit_curve(struct ct_legible *legible, double low, double high)
{
    double most = legible->most;
    high = fmax(high, fmax(low + 1e-3, most));
    /* The far end moves no more than halfway to black, or to white. */
    double start = fmax(low - (high - most), fmin(low, 0.5 * most));
    legible->low = (float)low;
    legible->per_glare = (float)(1 / (high - low));
    legible->start = (float)start;
    legible->span = (float)(most - start);
    legible->bend = (float)fmax(sqrt(fmin(fmax(most - start, 0) / (high - low), 1)), 0.1);
}

struct ct_legible ct_legible_make(const struct celltex_spec *spec, const struct ct_colors *colors)
{
    struct ct_levels range = luminances_of(colors, spec->depth == CT_DEPTH_16 ? 65535 : 255);
    double text = luminance_of(ct_rgba_color(spec->legible.rgba)) + FLARE;
    double below = text / WANTED_CONTRAST - FLARE;
    double above = text * WANTED_CONTRAST - FLARE;
    /* A narrow band of middle greys can stand on black and on white. */
    bool darkens = above > 1 || (below >= 0 && range.low + range.high < 2 * text);
    double sign = darkens ? 1 : -1;
    double limit = darkens ? below : above;
    if (lossy_levels(spec, darkens) > 0)
        limit = moved(limit, -sign * lossy_levels(spec, darkens));
    double safe = moved(limit, -sign * (ROUNDING_LEVELS + (spec->dither ? DITHER_LEVELS : 0)));
    struct ct_legible legible = {.base = darkens ? 0 : 1,
                                 .sign = (float)sign,
                                 .most = (float)(darkens ? sqrt(safe) : 1 - sqrt(safe)),
                                 .compresses = darkens ? range.high > limit : range.low < limit,
                                 .limit = (float)(limit - sign * KERNEL_ERROR)};
    double darkest = sqrt(range.low) * (1 - swing_of(spec));
    double lightest = fmin(sqrt(range.high) * (1 + swing_of(spec)), 1);
    fit_curve(&legible, darkens ? darkest : 1 - lightest, darkens ? lightest : 1 - darkest);
    return legible;
}
