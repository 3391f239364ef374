/* What the routes work with: the parts of the running server, and each request's own state. */
#ifndef CT_STATE_H
#define CT_STATE_H

#include "cache/renders.h"
#include "http/request.h"
#include "server/documents.h"
#include "server/keys.h"
#include "server/log_writer.h"
#include "server/settings.h"

enum { CT_LATENCY_BUCKETS = 14 };

struct ct_counters {
    atomic_size_t latencies[CT_LATENCY_BUCKETS];
    atomic_size_t latency_sum_us;
    atomic_size_t cache_hits, cache_misses;
};

struct ct_server {
    struct ct_settings settings;
    struct ct_keys keys;
    struct ct_service service;
    struct celltex_pool *pool;
    struct ct_budget budget;
    struct ct_cache *cache;
    struct ct_renders *renders;
    struct ct_counters counters;
    struct ct_documents documents;
    struct ct_log_writer *log; /* NULL for none */
};

/* A request's `state`. Only /texture and /points use it. */
struct ct_texture_request {
    struct celltex_spec *spec;
    struct ct_blob *hit;
    struct ct_waiter waiter;   /* in use if it has a `wake` */
    const char *cache_verdict; /* "HIT", "MISS" or NULL */
};

static inline struct ct_server *ct_server_of(const struct ct_request *request)
{
    return request->service->handler.context;
}

#endif
