/* Occlusion and cast shadows. Both compare a pixel's own height with the surface round it, which is
 * sampled anew for each band on a coarse grid. So a band needs no other band's pixels. */
#ifndef CT_SHADOWS_H
#define CT_SHADOWS_H

#include "shade/shader.h"

enum {
    CT_SHADOW_SAMPLES = 24, /* along a cell's side, but at most one for each pixel */
    CT_SHADOW_REACH = 8     /* in samples */
};

/* For some rows of the coarse grid, at every column of the canvas. */
struct ct_shadows {
    const struct ct_shader *shader;
    const float *ground, *horizon;
    size_t stride;
    int64_t first_row;
    double step_y;
};

/* For `count` rows of the canvas from `y` on, in scratch memory. False if out of memory. */
bool ct_shadows_make(struct ct_shadows *shadows, const struct ct_shader *shader,
                     const struct ct_field *field, int y, int count, struct ct_scratch *scratch);
struct ct_surroundings ct_shadows_at(const struct ct_shadows *shadows, int y);

/* For so many rows of the canvas: the most samples that are taken, and the scratch memory beside
 * what the field needs for them. */
struct ct_grid ct_shadows_grid(const struct celltex_spec *spec, int count);
double ct_shadows_bytes(const struct celltex_spec *spec, int count);

#endif
