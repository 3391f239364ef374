/* The smooth noise by which `warp` moves each sample. */
#ifndef CT_WARP_H
#define CT_WARP_H

#include "field/kernels.h"
#include "field/knots.h"
#include "points/canvas.h"

/* Random shifts on a lattice, joined by a cubic B-spline. */
struct ct_wave {
    struct ct_knots knots;
    float reach[2]; /* the greatest shift in x and in y, in pixels */
};

struct ct_warp {
    struct ct_wave waves[CT_WARP_WAVES];
};

/* No sample moves by more than 0.46 of the image, or on the endless plane 1.4 cells. */
struct ct_warp ct_warp_make(const struct celltex_spec *spec, const struct ct_canvas *canvas);

/* Adds the shifts to a plane of x and one of y. False if out of memory. */
bool ct_warp_add(const struct ct_cell_kernels *kernels, const struct ct_warp *warp,
                 const struct ct_grid *grid, float *const at[2], size_t stride,
                 struct ct_scratch *scratch);
/* The scratch memory that it takes, which is more than grain's. */
size_t ct_warp_bytes(int width);

#endif
