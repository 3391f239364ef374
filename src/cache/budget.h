/* The account of all memory that requests hold outside the cache. Thread-safe. */
#ifndef CT_BUDGET_H
#define CT_BUDGET_H

#include <stdatomic.h>

#include "base/error.h"

struct ct_budget {
    size_t limit;
    atomic_size_t used;
};

/* Thresholds, in eighths of the limit. */
enum ct_mark {
    CT_MARK_RETAIN = 4,  /* past it, streams are no longer kept for the cache */
    CT_MARK_SHED = 5,    /* past it, slow clients that hold some of it are dropped */
    CT_MARK_STREAMS = 6, /* past it, no stream starts, which leaves room for small images */
    CT_MARK_FULL = 8
};

static inline size_t ct_budget_mark(const struct ct_budget *budget, enum ct_mark mark)
{
    return budget->limit / 8 * mark;
}

static inline bool ct_budget_is_past(const struct ct_budget *budget, enum ct_mark mark)
{
    return budget->used > ct_budget_mark(budget, mark);
}

/* For memory that exists already. */
static inline void ct_budget_charge(struct ct_budget *budget, size_t bytes)
{
    budget->used += bytes;
}

static inline void ct_budget_refund(struct ct_budget *budget, size_t bytes)
{
    budget->used -= bytes;
}

/* Charges `bytes` unless that would pass the mark. */
static inline bool ct_budget_reserve(struct ct_budget *budget, size_t bytes, enum ct_mark mark)
{
    if (atomic_fetch_add(&budget->used, bytes) + bytes <= ct_budget_mark(budget, mark))
        return true;
    ct_budget_refund(budget, bytes);
    return false;
}

/* The error for a reservation that failed. */
static inline enum celltex_status ct_budget_refuse(const struct ct_budget *budget,
                                                   struct celltex_error *error)
{
    return CT_FAIL(
        error, CELLTEX_BUSY, NULL,
        "Other requests are using too much of the server's %zu MiB (memory-mb). Try again shortly.",
        budget->limit / CT_MIB);
}

#endif
