/* What a render spends: its memory is counted as it is allocated, and its loops ask whether to
 * stop. A thread runs each step of a render under that render's meter. So code at any depth is
 * counted with nothing passed down to it, and a new feature cannot leave it out. Without a meter,
 * nothing is counted and nothing stops. */
#ifndef CT_METER_H
#define CT_METER_H

#include <stdatomic.h>

#include "base/common.h"

/* How whatever runs a render sets its bounds. The callbacks are thread-safe, and may be NULL. */
struct ct_bounds {
    bool (*is_due)(void *context); /* whether the result is no longer wanted */
    size_t bytes;                  /* what the render may hold without asking */
    /* Asks for that many bytes on top of all granted so far. Without it, there are no more. */
    bool (*grant)(void *context, size_t bytes);
    void *context;
};

/* Shared by the threads of one render. */
struct ct_meter {
    struct ct_bounds bounds;
    _Atomic int64_t used, granted, peak; /* in bytes */
    _Atomic int64_t refused;             /* what `used` would have been; 0 if nothing was refused */
    atomic_bool stopped;
};

void ct_meter_init(struct ct_meter *meter, const struct ct_bounds *bounds);
/* Makes it this thread's meter, and returns the one before. Either may be NULL. */
struct ct_meter *ct_meter_enter(struct ct_meter *meter);

/* For memory that base/memory.h does not allocate, such as a codec's own. Call it before
 * allocating: false means that there is no room, and then nothing is charged. */
bool ct_charge(size_t bytes);
void ct_refund(size_t bytes);

/* Whether to give up. A function that does so fails as if it were out of memory: the render finds
 * the true cause in its meter. */
bool ct_stopped(void);
/* The same for inner loops: it looks only once the reported work has added up to about 50 us. A
 * unit of work is a pixel, a point or a pair of the two: about a nanosecond, within a factor of 10.
 */
bool ct_stopped_after(size_t work);

/* For a loop over points: asks once in a while. */
static inline bool ct_stopped_at(size_t index)
{
    return index % 4096 == 4095 && ct_stopped();
}

#endif
