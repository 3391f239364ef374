/* The workers, and the jobs they take steps from. Every function is thread-safe. */
#ifndef CT_POOL_H
#define CT_POOL_H

#include "render/render.h"

struct ct_job;

/* `deliver` and `done` run on a worker, one call at a time, with no lock of the pool held. */
struct ct_order {
    const struct celltex_spec *spec; /* must live until `done` is called */
    struct ct_plan plan;
    double timeout_ms;  /* 0 for none; time spent waiting for allowance does not count */
    size_t allowance;   /* no new piece is begun once this many bytes have been delivered */
    bool spares_worker; /* its long steps leave a worker free for other jobs */

    /* As in struct ct_bounds, but without `grant` there is no bound. Workers may call it at once.
     */
    size_t bytes;
    bool (*grant)(void *context, size_t bytes);

    /* Takes ownership of the next piece. */
    void (*deliver)(void *context, struct ct_chunk *piece);
    /* The last call. The job is freed when it returns. */
    void (*done)(void *context, const struct celltex_error *outcome);
    void *context;
};

/* Queues a job and sets *job before any callback runs. Fails only for want of memory. */
bool ct_pool_submit(struct celltex_pool *pool, const struct ct_order *order, struct ct_job **job);

/* The caller must know that the job's `done` has not returned. */
void ct_job_cancel(struct ct_job *job);
/* Raises the allowance; a lower value is ignored. */
void ct_job_allow(struct ct_job *job, size_t bytes);
/* The share of its steps that have ended, 0..1. */
double ct_job_progress(struct ct_job *job);

#endif
