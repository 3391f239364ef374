/* The time. Nothing between a query and its pixels includes this. */
#ifndef CT_CLOCK_H
#define CT_CLOCK_H

#include <time.h>

/* Milliseconds on the monotonic clock. */
static inline double ct_now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

#endif
