/* Colours as a spec holds them. They are compared with memcmp, so these structs have no padding,
 * and unused stops are zero. */
#ifndef CT_RAMP_H
#define CT_RAMP_H

#include "base/common.h"

enum { CT_MAX_STOPS = 16 };

struct ct_levels {
    double low, high;
};

struct ct_ramp {
    double position[CT_MAX_STOPS]; /* never falling */
    uint32_t rgba[CT_MAX_STOPS];   /* 0xRRGGBBAA */
    size_t count;
};

struct ct_paint {
    uint32_t rgba;
    uint32_t given; /* 0 for none, or else 1 */
};

#endif
