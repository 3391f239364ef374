/* The renders under way. Equal requests share one, each as a waiter that reads at its own pace; a
 * render is cancelled when its last waiter leaves. Thread-safe, but each waiter is used by one
 * thread. */
#ifndef CT_RENDERS_H
#define CT_RENDERS_H

#include "cache/cache.h"

struct ct_renders;

/* Zero it, set the first five members, and poll. */
struct ct_waiter {
    const struct celltex_spec *spec;
    struct ct_key key;
    struct ct_plan plan;
    /* Called after CT_WAITER_PENDING, on any thread, with a lock held: it only signals. */
    void (*wake)(void *context);
    void *context;

    /* Its thread may read each of these two once it has been given the state that names it. */
    struct ct_blob *blob;
    struct celltex_error error;

    struct ct_shared_render *render;
    struct ct_waiter *next;
    size_t offset; /* bytes read so far */
    bool waiting;
};

enum ct_waiter_state {
    CT_WAITER_PENDING, /* wait for `wake` */
    CT_WAITER_BYTES,   /* there are bytes to read, and perhaps more to come */
    CT_WAITER_WHOLE,   /* `blob` holds the whole answer */
    CT_WAITER_END,     /* every byte has been read */
    CT_WAITER_FAILED   /* `error` says why */
};

struct ct_render_limits {
    int queue; /* renders waiting for a worker or running */
    int deadline_ms;
};

/* Borrows the pool, the cache and the budget. NULL if out of memory. */
struct ct_renders *ct_renders_create(struct ct_render_limits limits, struct celltex_pool *pool,
                                     struct ct_cache *cache, struct ct_budget *budget);
/* Every waiter must have left, and the pool been destroyed. Accepts NULL. */
void ct_renders_destroy(struct ct_renders *renders);

/* Joins the key's render or starts one, if the waiter has none, and says how the answer can start:
 * never CT_WAITER_END. */
enum ct_waiter_state ct_renders_poll(struct ct_renders *renders, struct ct_waiter *waiter);
/* Copies the next bytes, up to *size, and sets *size: never CT_WAITER_WHOLE. */
enum ct_waiter_state ct_renders_read(struct ct_renders *renders, struct ct_waiter *waiter,
                                     void *out, size_t *size);
/* Whether it keeps alive a render or an answer that is charged to the budget. */
bool ct_renders_holds_memory(struct ct_renders *renders, const struct ct_waiter *waiter);
/* Releases all it holds. No `wake` follows. */
void ct_renders_leave(struct ct_renders *renders, struct ct_waiter *waiter);

struct ct_render_stats {
    size_t started, cancelled, failed;
    size_t queued; /* waiting for a worker or running; not those waiting for a reader */
};

struct ct_render_stats ct_renders_stats(struct ct_renders *renders);

#endif
