/* Where samples are taken when that is not at the centres of the canvas's pixels. */
#ifndef CT_PLACES_H
#define CT_PLACES_H

#include "field/grain.h"
#include "field/warp.h"

struct ct_shifts {
    bool warps;
    struct ct_warp warp;
    struct ct_grain grain;
    double reach; /* no sample moves farther along an axis */
    /* On the endless plane places are multiples of this, which is the same in every window. So
     * they are exact, and their differences from the points do not depend on the window. */
    double step;
};

void ct_shifts_init(struct ct_shifts *shifts, const struct celltex_spec *spec,
                    const struct ct_canvas *canvas);

/* Sets at_x, at_y and extents of `block`, whose stride is set, in scratch memory. `for_stroke`
 * adds one more column and row, and sets before_grain. False if out of memory. */
bool ct_places_make(const struct ct_cell_kernels *kernels, const struct ct_shifts *shifts,
                    const struct ct_canvas *canvas, const struct ct_grid *grid, bool for_stroke,
                    struct ct_block *block, struct ct_scratch *scratch);
/* The most scratch memory that it takes. */
double ct_places_bytes(const struct ct_grid *grid, size_t stride, bool for_stroke);

#endif
