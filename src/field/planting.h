/* From a layout to the points of a search tree, at one moment. */
#ifndef CT_PLANTING_H
#define CT_PLANTING_H

#include "field/tree.h"
#include "points/points.h"

/* Sets the points and the grid_step of a tree whose space is set, in pixels from the canvas's
 * corner, in the order of `points`. False if stopped or out of memory. */
bool ct_points_plant(const struct celltex_spec *spec, const struct ct_points *points, int octave,
                     int tick, struct ct_tree *tree);

#endif
