#include "shade/palette.h"

#include <math.h>

#include "base/exact.h"

struct ct_tone ct_tone_make(const struct celltex_spec *spec, float min, float max)
{
    const struct ct_levels *levels = &spec->levels;
    return (struct ct_tone){
        .min = min,
        .scale = max > min ? ct_reciprocal((double)max - min) : 0,
        .inverted = spec->invert,
        .curved = levels->low != 0 || levels->high != 1 || spec->bias != 0.5,
        .low = (float)levels->low,
        .gain = ct_reciprocal(levels->high - levels->low),
        .bend = ct_reciprocal(spec->bias) - 2,
    };
}

/* How much darker `color` makes the picture, in its brightest channel. */
static double darkening_of(const struct celltex_spec *spec)
{
    struct ct_coloring plain = ct_spec_coloring(spec);
    plain.color.given = 0;
    float before[CT_CHANNELS];
    float after[CT_CHANNELS];
    ct_channels_unpack(ct_middle_color(&plain), before);
    ct_channels_unpack(spec->color.rgba, after);
    return fmaxf(before[CT_RED], fmaxf(before[CT_GREEN], before[CT_BLUE])) -
           fmaxf(after[CT_RED], fmaxf(after[CT_GREEN], after[CT_BLUE]));
}

struct ct_light ct_light_make(const struct celltex_spec *spec)
{
    return (struct ct_light){.right = (float)(sqrt(2) * ct_sine(spec->light / 360)),
                             .up = (float)(sqrt(2) * ct_cosine(spec->light / 360)),
                             .lift =
                                 spec->color.given ? (float)fmax(0.6 * darkening_of(spec), 0) : 0,
                             .shine = (float)(spec->gloss * spec->gloss),
                             .sharpness = (float)fmin(fmax((spec->gloss - 0.4) / 0.4, 0), 1)};
}

struct ct_glow ct_glow_make(double emission, const struct ct_gradient *gradient)
{
    double least = 1;
    double most = 0;
    for (size_t i = 0; i < gradient->count; i++) {
        const float *color = gradient->segments[i].from;
        double brightest = fmaxf(color[CT_RED], fmaxf(color[CT_GREEN], color[CT_BLUE]));
        least = fmin(least, brightest);
        most = fmax(most, brightest);
    }
    /* A ramp of one brightness is all bright end. */
    double span = emission * fmax(most - least, 1.0 / 255);
    return (struct ct_glow){(float)(most - span), span > 1e-6 ? (float)(2 / span) : 0};
}

struct ct_finish ct_finish_make(const struct celltex_spec *spec)
{
    struct ct_finish finish = {.contrast = (float)fabs(spec->contrast),
                               .mirrors = spec->contrast < 0,
                               .opacity = (float)spec->opacity,
                               .opaque = ct_paints_are_opaque(spec)};
    struct ct_coloring coloring = ct_spec_coloring(spec);
    if (spec->contrast != 1)
        ct_channels_unpack(ct_middle_color(&coloring), finish.middle);
    return finish;
}
