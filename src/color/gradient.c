#include "color/gradient.h"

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

void ct_gradient_make(struct ct_gradient *gradient, const struct ct_coloring *coloring)
{
    struct ct_ramp recolored = ct_recolor_ramp(coloring);
    const struct ct_ramp *ramp = &recolored;
    bool shows = false;
    for (size_t i = 0; i < ramp->count; i++)
        shows |= (ramp->rgba[i] & 0xff) != 0;
    /* For the reason above, a clear ground takes the colour of the lines on it. */
    for (size_t i = 0; !shows && coloring->stroke.given && i < ramp->count; i++)
        recolored.rgba[i] = coloring->stroke.rgba & ~0xffU;
    *gradient = (struct ct_gradient){.count = ramp->count, .opaque = true};
    for (size_t i = 0; i < ramp->count; i++) {
        size_t next = CT_MIN(i + 1, ramp->count - 1);
        struct ct_segment *segment = &gradient->segments[i];
        segment->start = (float)ramp->position[i];
        segment->per_t = ct_reciprocal(ramp->position[next] - ramp->position[i]);
        ct_channels_unpack(visible_color(ramp, i), segment->from);
        ct_channels_unpack(visible_color(ramp, next), segment->to);
        gradient->opaque &= (ramp->rgba[i] & 0xff) == 0xff;
    }
}
