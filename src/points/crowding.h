/* How sites are spread: how far, and for the estimates how unevenly. */
#ifndef CT_CROWDING_H
#define CT_CROWDING_H

#include "spec/spec.h"

bool ct_sites_leave_frame(const struct ct_sites *sites);

/* Of a grid over the frame and the sites, with a square for each site, how many squares hold one.
 * Random sites take 63%; those in a clump or along a line take few. */
size_t ct_sites_squares(const struct ct_sites *sites);

/* About how many are not spread out. */
static inline double ct_sites_crowd(const struct ct_sites *sites)
{
    return CT_MAX((double)sites->count - 1.6 * (double)ct_sites_squares(sites), 0.0);
}

static inline bool ct_sites_are_crowded(const struct ct_sites *sites)
{
    return ct_sites_squares(sites) < sites->count / 4;
}

#endif
