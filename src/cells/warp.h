/* The smooth noise by which `warp` moves each pixel's sample. It always tiles. */
#ifndef CT_WARP_H
#define CT_WARP_H

#include "cells/kernels.h"

enum { CT_WARP_WAVES = 3 };

/* Random shifts on a lattice, joined by a cubic B-spline. */
struct ct_wave {
    struct ct_lattice lattice;
    float reach[2]; /* the greatest shift in x and in y, in pixels */
    uint32_t key;
};

struct ct_warp {
    int width, height;
    struct ct_wave waves[CT_WARP_WAVES];
};

/* No sample moves by as much as half the image. */
struct ct_warp ct_warp_make(const struct celltex_spec *spec);

/* Sets at_x, at_y and extents of whole rows, in scratch memory. False if out of memory. */
bool ct_warp_rows(const struct ct_cell_kernels *kernels, const struct ct_warp *warp,
                  struct ct_block *rows, struct ct_scratch *scratch);

#endif
