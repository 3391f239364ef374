/* How a long step learns that its result is no longer wanted. */
#ifndef CT_STOP_H
#define CT_STOP_H

#include <stdatomic.h>

#include "base/common.h"

struct ct_stop {
    atomic_bool requested;
    _Atomic double deadline_ms; /* on the clock of ct_now_ms */
};

/* `stop` may be NULL. */
static inline bool ct_stop_due(const struct ct_stop *stop)
{
    return stop && (stop->requested || ct_now_ms() > stop->deadline_ms);
}

#endif
