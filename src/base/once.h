/* Runs a function once, with no thread library. Callers that arrive meanwhile spin, so the function
 * must take no more than microseconds. */
#ifndef CT_ONCE_H
#define CT_ONCE_H

#include <stdatomic.h>

/* Zero-initialise it. */
struct ct_once {
    atomic_bool begun, done;
};

static inline void ct_once(struct ct_once *once, void (*function)(void))
{
    if (!once->done && !atomic_exchange(&once->begun, 1)) {
        function();
        once->done = 1;
    }
    while (!once->done)
        continue;
}

#endif
