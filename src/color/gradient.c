#include "color/gradient.h"

#include "color/path.h"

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

static struct ct_segment *add_segment(struct ct_gradient *gradient, double start, double length)
{
    struct ct_segment *segment = &gradient->segments[gradient->count++];
    segment->start = (float)start;
    segment->per_t = ct_reciprocal(length);
    return segment;
}

static void add_straight(struct ct_gradient *gradient, const uint32_t ends[2], double start,
                         double length)
{
    struct ct_segment *segment = add_segment(gradient, start, length);
    ct_channels_unpack(ends[0], segment->from);
    ct_channels_unpack(ends[1], segment->to);
}

static void unpack_waypoint(const struct ct_waypoint *point, float channels[CT_CHANNELS])
{
    for (int i = 0; i < CT_ALPHA; i++)
        channels[i] = (float)point->srgb.at[i];
    channels[CT_ALPHA] = (float)point->alpha;
}

static void add_curved(struct ct_gradient *gradient, const uint32_t ends[2], double start,
                       double length, const struct ct_coloring *coloring)
{
    struct ct_color_path path;
    ct_color_path_make(&path, ends, coloring->interpolate,
                       CT_MAX_SEGMENTS / coloring->colors->count);
    for (const struct ct_waypoint *from = path.points; from + 1 < path.points + path.count;
         from++) {
        struct ct_segment *segment = add_segment(gradient, start + length * from->along,
                                                 length * (from[1].along - from->along));
        unpack_waypoint(from, segment->from);
        unpack_waypoint(from + 1, segment->to);
    }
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
    gradient->count = 0;
    gradient->opaque = ct_ramp_is_opaque(ramp);
    for (size_t i = 0; i < ramp->count; i++) {
        size_t next = CT_MIN(i + 1, ramp->count - 1);
        const uint32_t ends[2] = {visible_color(ramp, i), visible_color(ramp, next)};
        double length = ramp->position[next] - ramp->position[i];
        if (coloring->interpolate == CT_INTERPOLATE_STEPS)
            add_straight(gradient, (const uint32_t[]){ends[0], ends[0]},
                         (double)i / (double)ramp->count, 0);
        else if (coloring->interpolate == CT_INTERPOLATE_SRGB || length == 0)
            add_straight(gradient, ends, ramp->position[i], length);
        else
            add_curved(gradient, ends, ramp->position[i], length, coloring);
    }
}
