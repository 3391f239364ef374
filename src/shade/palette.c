#include "shade/palette.h"

#include <math.h>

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

static void unpack(uint32_t rgba, float channels[CT_CHANNELS])
{
    for (int i = 0; i < CT_CHANNELS; i++)
        channels[i] = (float)(rgba >> (24 - 8 * i) & 0xff) / 255;
}

void ct_gradient_make(struct ct_gradient *gradient, const struct ct_ramp *ramp)
{
    *gradient = (struct ct_gradient){.count = ramp->count, .opaque = true};
    for (size_t i = 0; i < ramp->count; i++) {
        size_t next = CT_MIN(i + 1, ramp->count - 1);
        struct ct_segment *segment = &gradient->segments[i];
        segment->start = (float)ramp->position[i];
        segment->per_t = reciprocal(ramp->position[next] - ramp->position[i]);
        unpack(visible_color(ramp, i), segment->from);
        unpack(visible_color(ramp, next), segment->to);
        gradient->opaque &= (ramp->rgba[i] & 0xff) == 0xff;
    }
}
