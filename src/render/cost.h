/* What the steps up to the pixels take, in nanoseconds on one core of the machine of
 * docs/performance.md. `make bench` holds extreme requests to 3 times these. */
#ifndef CT_COST_H
#define CT_COST_H

#include "spec/spec.h"

struct ct_cost {
    double pixels;   /* of the canvas, as kernels round them */
    double place_ns; /* laying the points out, once */
    double plant_ns; /* trees and outlines, for each moment */
    double field_ns; /* one pass over the field's values */
    double range_ns; /* finding their range, once */
    double paint_ns; /* all else from there to the pixels */
    size_t points;
};

struct ct_cost ct_cost_of(const struct celltex_spec *spec, int octaves);

#endif
