/* Where the points are, whatever the layout. */
#ifndef CT_POINTS_H
#define CT_POINTS_H

#include "points/plane.h"

/* An octave's points at rest, on an image or round a window. The caller frees them, also after a
 * failure. */
enum celltex_status ct_points_place(ct_repel_kernel *repel, const struct celltex_spec *spec,
                                    int octave, struct ct_points *points);
/* How many points that takes memory for. */
size_t ct_points_count(const struct celltex_spec *spec, int octave);
struct ct_bytes ct_points_bytes(const struct celltex_spec *spec, int octave);
void ct_points_free(struct ct_points *points);

#endif
