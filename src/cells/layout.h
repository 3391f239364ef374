/* Where an octave's points stand. */
#ifndef CT_LAYOUT_H
#define CT_LAYOUT_H

#include "base/stop.h"
#include "spec/spec.h"

/* Places ct_spec_placed_points() points in the unit square. The caller frees points->uv, also
 * after a failure. `stop` may be NULL. */
enum celltex_status ct_layout_place(const struct celltex_spec *spec, int octave,
                                    const struct ct_stop *stop, struct ct_sites *points);

/* The `even` layout: fills `points` with blue noise for an image of the given aspect. */
enum celltex_status ct_layout_even(uint64_t state, double aspect, const struct ct_stop *stop,
                                   struct ct_sites *points);

#endif
