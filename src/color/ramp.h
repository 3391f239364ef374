/* Colours as a spec holds them. They are compared with memcmp, so these structs have no padding,
 * and unused stops are zero. */
#ifndef CT_RAMP_H
#define CT_RAMP_H

#include "base/common.h"

enum { CT_MAX_STOPS = 16 };

/* In the order of the keywords of `interpolate`. */
enum ct_interpolate {
    CT_INTERPOLATE_SRGB,
    CT_INTERPOLATE_OKLAB,
    CT_INTERPOLATE_OKLCH,
    CT_INTERPOLATE_STEPS
};

struct ct_levels {
    double low, high;
};

struct ct_ramp {
    double position[CT_MAX_STOPS]; /* never falling */
    uint32_t rgba[CT_MAX_STOPS];   /* 0xRRGGBBAA */
    size_t count;
};

struct ct_paint {
    uint32_t rgba;
    uint32_t given; /* 0 for none, or else 1 */
};

static inline bool ct_paint_is_translucent(struct ct_paint paint)
{
    return paint.given && (paint.rgba & 0xff) != 0xff;
}

static inline bool ct_ramp_is_opaque(const struct ct_ramp *ramp)
{
    bool opaque = true;
    for (size_t i = 0; i < ramp->count; i++)
        opaque &= (ramp->rgba[i] & 0xff) == 0xff;
    return opaque;
}

#endif
