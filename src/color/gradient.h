/* A ramp as the shading kernels read it. */
#ifndef CT_GRADIENT_H
#define CT_GRADIENT_H

#include <math.h>

#include "color/recolor.h"

enum { CT_RED, CT_GREEN, CT_BLUE, CT_ALPHA, CT_CHANNELS };

/* A stretch of a gradient that is one straight blend in sRGB. */
struct ct_segment {
    float start, per_t; /* the share of the way along is (t - start) * per_t */
    float from[CT_CHANNELS], to[CT_CHANNELS];
};

/* Other spaces than sRGB take many segments from one stop to the next. */
enum { CT_MAX_SEGMENTS = 256 };

/* The last segment that starts at or below t applies; the first where there is none. */
struct ct_gradient {
    struct ct_segment segments[CT_MAX_SEGMENTS];
    size_t count;
    bool opaque;
};

/* From `colors`, `color` and `interpolate`. */
void ct_gradient_make(struct ct_gradient *gradient, const struct ct_coloring *coloring);
void ct_channels_unpack(uint32_t rgba, float channels[CT_CHANNELS]);

/* 1 / value, kept finite, and small enough that no product with it overflows into NaN. */
static inline float ct_reciprocal(double value)
{
    return (float)(1 / fmax(value, 1e-30));
}

#endif
