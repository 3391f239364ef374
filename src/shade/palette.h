/* What the shading kernels work from: a spec's tone curve, gradient and bumps as plain floats. */
#ifndef CT_PALETTE_H
#define CT_PALETTE_H

#include "spec/spec.h"

/* From a field value to t. */
struct ct_tone {
    float min, scale; /* t = (value - min) * scale */
    bool inverted;    /* t = 1 - t */
    bool curved;      /* whether the rest applies */
    float low, gain;  /* t = (t - low) * gain, for `levels` */
    float bend;       /* 1 / bias - 2 */
};

enum { CT_RED, CT_GREEN, CT_BLUE, CT_ALPHA, CT_CHANNELS };

/* The stretch of a gradient from one stop to the next. */
struct ct_segment {
    float start, per_t; /* the share of the way along is (t - start) * per_t */
    float from[CT_CHANNELS], to[CT_CHANNELS];
};

/* The last segment that starts at or below t applies; the first where there is none. */
struct ct_gradient {
    struct ct_segment segments[CT_MAX_STOPS];
    size_t count;
    bool opaque;
};

/* A row of colours in 0..1, not premultiplied. */
struct ct_colors {
    float *channel[CT_CHANNELS];
    int count;
};

/* For a row of pixels: the id of the cell that each lies in, that of the cell across the nearest
 * border, and the share of the pixel, up to a half, that lies beyond that border. */
struct ct_owners {
    const float *own, *other, *share;
};

/* Three rows of t. `row` also has a value before its first and after its last. */
struct ct_slopes {
    const float *above, *row, *below;
    float scale_x, scale_y; /* from a difference of neighbours to the normal's x and y */
};

struct ct_tone ct_tone_make(const struct celltex_spec *spec, float min, float max);
void ct_gradient_make(struct ct_gradient *gradient, const struct ct_ramp *ramp);

#endif
