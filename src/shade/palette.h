/* What the shading kernels work from: a spec's tone curve, light and bumps as plain floats. */
#ifndef CT_PALETTE_H
#define CT_PALETTE_H

#include "color/gradient.h"
#include "points/canvas.h"

/* From a field value to t. */
struct ct_tone {
    float min, scale; /* t = (value - min) * scale */
    bool inverted;    /* t = 1 - t */
    bool curved;      /* whether the rest applies */
    float low, gain;  /* t = (t - low) * gain, for `levels` */
    float bend;       /* 1 / bias - 2 */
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
    const float *own_position, *other_position; /* along `gradient`; NULL without it */
};

/* Three rows of heights. `row` also has a value before its first and after its last. */
struct ct_slopes {
    const float *above, *row, *below;
    float scale_x, scale_y; /* from a difference of neighbours to the normal's x and y */
};

/* The direction to the light along the surface, of length sqrt(2), and its highlight. */
struct ct_light {
    float right, up;
    float lift;      /* added to colours for the light to work on, so that it shows on dark ones */
    float shine;     /* how near to white the highlight gets */
    float sharpness; /* 0 for a soft highlight, 1 for a small one */
};

/* `contrast` and `opacity`. */
struct ct_finish {
    float middle[CT_CHANNELS];
    float contrast, opacity; /* without a sign */
    bool mirrors;            /* `contrast` is negative */
    bool opaque;             /* the colours are, before `opacity` */
};

/* `emission`. A colour glows by its brightest channel: not up to `from`, and fully from
 * `from` + 1 / `per_level`. */
struct ct_glow {
    float from, per_level;
};

/* What `vary` and `grain` do to a row. Each pointer is NULL where its parameter is 0. */
struct ct_detail {
    const struct ct_owners *owners;
    uint32_t key; /* of the cells' random shades and heights */
    float vary;
    float warmth;  /* 1 if cells also differ in hue, or else 0 */
    bool has_gaps; /* t is 0 along the borders, and all cells are alike there */
    const float *bumps;
    float grain;
};

/* For a row: the height of the ground round each pixel, and the height below which the light does
 * not reach. Each lies `along` the way from its first row to its second. */
struct ct_surroundings {
    const float *ground[2], *horizon[2];
    float along;
    float depth; /* a height of 1, in cells */
    float cast;  /* how dark cast shadows are */
};

/* In the canvas's pixels, at a height of 1. Tied to the size of a cell, bumps look the same at any
 * size and dpr. */
static inline double ct_bump_height(double strength, const struct ct_canvas *canvas)
{
    return strength * 0.5 * canvas->cell;
}

struct ct_light ct_light_make(const struct celltex_spec *spec);
struct ct_glow ct_glow_make(double emission, const struct ct_gradient *gradient);
struct ct_finish ct_finish_make(const struct celltex_spec *spec);
struct ct_tone ct_tone_make(const struct celltex_spec *spec, float min, float max);

#endif
