/* A direction across the picture, written as in a CSS gradient. */
#ifndef CT_DIRECTION_H
#define CT_DIRECTION_H

#include "base/buffer.h"

enum ct_heading { CT_HEADING_NONE, CT_HEADING_ANGLE, CT_HEADING_CORNER, CT_HEADING_RADIAL };

/* Compared with memcmp, so it has no padding, and what is unused is zero. */
struct ct_direction {
    int64_t heading; /* enum ct_heading */
    double degrees;  /* an angle: clockwise from the top, from 0 up to 360 */
    double u, v;     /* a corner or a centre, as shares of the width and the height */
};

#define CT_DIRECTION_FORMS                                                                      \
    "an angle (90 or 90deg), a side or corner (right, to top left), radial, radial at a place " \
    "(radial at 50% 0%), or none"

static inline bool ct_direction_given(const struct ct_direction *direction)
{
    return direction->heading != CT_HEADING_NONE;
}

/* Reads into a zeroed `direction`. `_` is a space. False if `text` is no direction. */
bool ct_direction_parse(const char *text, struct ct_direction *direction);
/* Appends the canonical spelling, which needs no escaping in a URL; nothing for none. */
void ct_direction_print(const struct ct_direction *direction, struct ct_buffer *out);

#endif
