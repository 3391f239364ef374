/* From a layout to the points of a search tree, at one moment. */
#ifndef CT_PLANTING_H
#define CT_PLANTING_H

#include "cells/plane.h"
#include "cells/tree.h"

/* An octave's points at rest, on an image or round a window. The caller frees them, also after a
 * failure. `stop` may be NULL. */
enum celltex_status ct_points_place(const struct ct_cell_kernels *kernels,
                                    const struct celltex_spec *spec, int octave,
                                    const struct ct_stop *stop, struct ct_points *points);
/* How many points that takes memory for. */
size_t ct_points_count(const struct celltex_spec *spec, int octave);

/* Sets the points and the grid_step of a tree whose space is set, in pixels from the canvas's
 * corner, in the order of `points`. False if out of memory. */
bool ct_points_plant(const struct celltex_spec *spec, const struct ct_points *points, int octave,
                     int tick, struct ct_tree *tree);

#endif
