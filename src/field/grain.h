/* The fractal noise of `grain`: octaves of gradient noise, from the size of a cell down to the
 * pixel. More pixels add finer octaves and change none of the others. */
#ifndef CT_GRAIN_H
#define CT_GRAIN_H

#include "field/kernels.h"
#include "field/knots.h"
#include "points/canvas.h"

enum { CT_GRAIN_OCTAVES = 11 };

/* Each use has noise of its own. */
enum ct_grain_use {
    CT_GRAIN_X, /* shifts of the samples, in pixels: under 0.04 of the image and 0.2 of a cell */
    CT_GRAIN_Y,
    CT_GRAIN_BUMPS,  /* to add to the height */
    CT_GRAIN_MOTTLE, /* the share by which colours brighten */
    CT_GRAIN_USES
};

struct ct_grain_octave {
    struct ct_knots knots;
    float amplitude[CT_GRAIN_USES];
};

struct ct_grain {
    struct ct_grain_octave octaves[CT_GRAIN_OCTAVES];
    int count;
};

void ct_grain_init(struct ct_grain *grain, const struct celltex_spec *spec,
                   const struct ct_canvas *canvas);

/* Adds each use's noise to its plane, unless that is NULL. False if out of memory. */
bool ct_grain_add(const struct ct_cell_kernels *kernels, const struct ct_grain *grain,
                  const struct ct_grid *grid, float *const planes[CT_GRAIN_USES], size_t stride,
                  struct ct_scratch *scratch);

#endif
