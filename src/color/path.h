/* The way from one colour to another in OKLab or OKLCH, as short straight stretches of sRGB. */
#ifndef CT_COLOR_PATH_H
#define CT_COLOR_PATH_H

#include "color/ramp.h"
#include "color/space.h"

enum { CT_MAX_WAYPOINTS = 129 };

struct ct_waypoint {
    double along; /* from 0 to 1 */
    struct ct_triple srgb;
    double alpha;
};

struct ct_color_path {
    struct ct_waypoint points[CT_MAX_WAYPOINTS]; /* from the first colour to the second */
    size_t count;
};

/* Makes a path of at most `most` stretches, for the two colours 0xRRGGBBAA. */
void ct_color_path_make(struct ct_color_path *path, const uint32_t ends[2],
                        enum ct_interpolate space, size_t most);

#endif
