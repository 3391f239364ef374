#include "shade/palette.h"

#include <math.h>

#include "base/exact.h"
#include "spec/recolor.h"

/* 1 / value, kept finite, and small enough that no product with it overflows into NaN. */
static float reciprocal(double value)
{
    return (float)(1 / fmax(value, 1e-30));
}

struct ct_tone ct_tone_make(const struct celltex_spec *spec, float min, float max)
{
    const struct ct_levels *levels = &spec->levels;
    return (struct ct_tone){
        .min = min,
        .scale = max > min ? reciprocal((double)max - min) : 0,
        .inverted = spec->invert,
        .curved = levels->low != 0 || levels->high != 1 || spec->bias != 0.5,
        .low = (float)levels->low,
        .gain = reciprocal(levels->high - levels->low),
        .bend = reciprocal(spec->bias) - 2,
    };
}

/* A clear stop has no colour of its own, yet a reader that scales the image without premultiplying
 * would blend in whatever it stores. So it borrows from the nearest stop that shows. */
static uint32_t visible_color(const struct ct_ramp *ramp, size_t index)
{
    uint32_t own = ramp->rgba[index];
    for (size_t away = 1; (own & 0xff) == 0 && away < ramp->count; away++) {
        if (away <= index && (ramp->rgba[index - away] & 0xff) != 0)
            return ramp->rgba[index - away] & ~0xffU;
        if (index + away < ramp->count && (ramp->rgba[index + away] & 0xff) != 0)
            return ramp->rgba[index + away] & ~0xffU;
    }
    return own;
}

void ct_channels_unpack(uint32_t rgba, float channels[CT_CHANNELS])
{
    for (int i = 0; i < CT_CHANNELS; i++)
        channels[i] = (float)(rgba >> (24 - 8 * i) & 0xff) / 255;
}

void ct_gradient_make(struct ct_gradient *gradient, const struct celltex_spec *spec)
{
    struct ct_ramp recolored = ct_recolor_ramp(spec);
    const struct ct_ramp *ramp = &recolored;
    bool shows = false;
    for (size_t i = 0; i < ramp->count; i++)
        shows |= (ramp->rgba[i] & 0xff) != 0;
    /* For the reason above, a clear ground takes the colour of the lines on it. */
    for (size_t i = 0; !shows && spec->stroke.given && i < ramp->count; i++)
        recolored.rgba[i] = spec->stroke.rgba & ~0xffU;
    *gradient = (struct ct_gradient){.count = ramp->count, .opaque = true};
    for (size_t i = 0; i < ramp->count; i++) {
        size_t next = CT_MIN(i + 1, ramp->count - 1);
        struct ct_segment *segment = &gradient->segments[i];
        segment->start = (float)ramp->position[i];
        segment->per_t = reciprocal(ramp->position[next] - ramp->position[i]);
        ct_channels_unpack(visible_color(ramp, i), segment->from);
        ct_channels_unpack(visible_color(ramp, next), segment->to);
        gradient->opaque &= (ramp->rgba[i] & 0xff) == 0xff;
    }
}

/* How much darker `color` makes the picture, in its brightest channel. */
static double darkening_of(const struct celltex_spec *spec)
{
    struct celltex_spec plain = *spec;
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

bool ct_paints_are_opaque(const struct celltex_spec *spec)
{
    bool opaque = (!spec->color.given || (spec->color.rgba & 0xff) == 0xff) &&
                  (!spec->stroke.given || (spec->stroke.rgba & 0xff) == 0xff);
    for (size_t i = 0; i < spec->colors.count; i++)
        opaque &= (spec->colors.rgba[i] & 0xff) == 0xff;
    return opaque;
}

struct ct_finish ct_finish_make(const struct celltex_spec *spec)
{
    struct ct_finish finish = {.contrast = (float)spec->contrast,
                               .opacity = (float)spec->opacity,
                               .opaque = ct_paints_are_opaque(spec)};
    if (spec->contrast != 1)
        ct_channels_unpack(ct_middle_color(spec), finish.middle);
    return finish;
}
