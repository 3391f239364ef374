/* Where an octave's points stand. */
#ifndef CT_LAYOUT_H
#define CT_LAYOUT_H

#include "base/memory.h"
#include "spec/spec.h"

/* An octave's points at rest. */
struct ct_points {
    /* On an image, in the unit square. On the endless plane, in pixels from its origin. */
    struct ct_sites sites;
    uint32_t *ids; /* below 2^24; NULL where a point's id is its index */
};

/* Places ct_spec_placed_points() points in the unit square. The caller passes points->uv to
 * ct_free, also after a failure. */
enum celltex_status ct_layout_place(const struct celltex_spec *spec, int octave,
                                    struct ct_sites *points);

struct ct_bytes ct_layout_bytes(const struct celltex_spec *spec, double count);

/* The `even` layout: fills `points` with blue noise for an image of the given aspect. */
enum celltex_status ct_layout_even(uint64_t state, double aspect, struct ct_sites *points);
double ct_layout_even_bytes(double count);

#endif
