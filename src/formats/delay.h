/* How long the frames of an animation show. */
#ifndef CT_DELAY_H
#define CT_DELAY_H

#include <math.h>

#include "spec/spec.h"

/* In whole milliseconds, which add up to the loop's duration. */
static inline int ct_frame_delay_ms(const struct celltex_spec *spec, int frame)
{
    double loop_ms = spec->duration * 1000;
    return (int)(round(loop_ms * (frame + 1) / spec->frames) -
                 round(loop_ms * frame / spec->frames));
}

#endif
