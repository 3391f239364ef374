/* The points of the endless plane. Each follows from the seed and its place alone. */
#ifndef CT_PLANE_H
#define CT_PLANE_H

#include "points/canvas.h"
#include "points/crowds.h"
#include "points/layout.h"

/* Places every point that can matter to the window. The caller frees them, also after a failure. */
enum celltex_status ct_plane_place(ct_repel_kernel *repel, const struct celltex_spec *spec,
                                   int octave, struct ct_points *points);
/* How many points that takes memory for. */
double ct_plane_count(const struct celltex_spec *spec, int octave);
struct ct_bytes ct_plane_bytes(const struct celltex_spec *spec, double count);

/* No such point lies farther from the canvas's corner along an axis, whatever the window. */
double ct_plane_extent(const struct ct_canvas *canvas);

#endif
