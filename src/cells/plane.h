/* The points of the endless plane. Each follows from the seed and its place alone. */
#ifndef CT_PLANE_H
#define CT_PLANE_H

#include "base/stop.h"
#include "cells/canvas.h"
#include "cells/kernels.h"

/* An octave's points at rest. */
struct ct_points {
    /* On an image, in the unit square. On the endless plane, in pixels from its origin. */
    struct ct_sites sites;
    uint32_t *ids; /* below 2^24; NULL where a point's id is its index */
};

void ct_points_free(struct ct_points *points);

/* Places every point that can matter to the window. The caller frees them, also after a failure. */
enum celltex_status ct_plane_place(const struct ct_cell_kernels *kernels,
                                   const struct celltex_spec *spec, int octave,
                                   const struct ct_stop *stop, struct ct_points *points);
/* How many points that takes memory for. */
double ct_plane_count(const struct celltex_spec *spec, int octave);

/* No such point lies farther from the canvas's corner along an axis, whatever the window. */
double ct_plane_extent(const struct ct_canvas *canvas);

#endif
