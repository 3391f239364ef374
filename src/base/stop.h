/* How a long step learns that its result is no longer wanted. */
#ifndef CT_STOP_H
#define CT_STOP_H

#include "base/common.h"

struct ct_stop {
    bool (*is_due)(const void *context); /* thread-safe */
    const void *context;
};

/* `stop` or its `is_due` may be NULL. */
static inline bool ct_stop_due(const struct ct_stop *stop)
{
    return stop && stop->is_due && stop->is_due(stop->context);
}

#endif
