/* What turns the field into colours, for one render. */
#ifndef CT_SHADER_H
#define CT_SHADER_H

#include "field/field.h"
#include "shade/kernels.h"
#include "shade/raster.h"

enum { CT_PALETTE_SIZE = 256 };

/* Read-only once made. */
struct ct_shader {
    const struct celltex_spec *spec;
    const struct ct_shade_kernels *kernels;
    struct ct_canvas canvas;
    struct ct_raster raster;
    struct ct_tone tone;
    struct ct_gradient gradient;
    struct ct_light light;
    struct ct_finish finish;
    struct ct_glow glow;
    struct ct_detail detail; /* without its rows */
    struct ct_course course; /* of `gradient`, on the canvas */
    struct ct_fade fade;     /* on the image; with needs.shrinks, on the canvas */
    struct ct_legible legible;
    float stroke[CT_CHANNELS], background[CT_CHANNELS];
    uint32_t cell_key, tint_key;
    float bump_height; /* in pixels, at a height of 1 */
    float wobble;      /* what the grain's bumps add to the field's values */
    uint8_t palette[CT_PALETTE_SIZE][CT_CHANNELS];
};

/* `range` is that of the whole field. */
void ct_shader_init(struct ct_shader *shader, const struct celltex_spec *spec,
                    const struct ct_shade_kernels *kernels, struct ct_range range);

/* The rest work on the first row of `planes`, and write whole vectors. */

struct ct_owners ct_owners_of(const struct ct_planes *planes);
/* Writes t, and unless `heights` is NULL or is `t`, the surface's height from 0 to 1. Without
 * `vary` and `grain` the two are the same. */
void ct_shader_surface(const struct ct_shader *shader, const struct ct_planes *planes, int count,
                       float *t, float *heights);
/* The colours before light and lines, unless they are blended, or steered pixel by pixel. `spare`
 * is a row of the same size to work in. */
void ct_shader_colors(const struct ct_shader *shader, const struct ct_planes *planes,
                      const float *t, const struct ct_colors *out, const struct ct_colors *spare);
/* The last part of that: `tint` and `vary`. */
void ct_shader_vary(const struct ct_shader *shader, const struct ct_planes *planes, const float *t,
                    const struct ct_colors *colors);
/* Applies `contrast` and `opacity`. */
void ct_shader_finish(const struct ct_shader *shader, const struct ct_colors *colors);
/* Applies `background`, `legible` and, if it is not NULL, the kernel `dither` with these two
 * arguments. */
void ct_shader_ground(const struct ct_shader *shader, const uint32_t dither[2],
                      const struct ct_colors *colors);
void ct_shader_roughness(const struct ct_shader *shader, const struct ct_planes *planes,
                         const float *t, float *out, int count);

#endif
