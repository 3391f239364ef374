/* The HTTP server: what its threads share, and its life cycle. */
#ifndef CT_SERVER_H
#define CT_SERVER_H

#include "server/flights.h"
#include "server/metrics.h"

/* The stages only ever advance. */
enum ct_stage {
    CT_STAGE_SERVING,
    CT_STAGE_DRAINING,  /* /readyz says 503, and each answer closes its connection */
    CT_STAGE_FINISHING, /* connections accepted from now on get no textures */
    CT_STAGE_STOPPED
};

struct ct_server {
    struct ct_settings settings;
    struct celltex_pool *pool;
    struct ct_budget budget;
    struct ct_cache *cache;
    struct ct_flights *flights;
    struct ct_metrics metrics;
    char *openapi, *presets; /* JSON */
    int log_fd;              /* -1 for none */

    struct ct_loop *loops;
    int loop_count;
    _Atomic enum ct_stage stage;
    atomic_int connections; /* accepted and not yet closed */
    atomic_int requests;    /* begun and not yet ended */
};

/* Listens, prints its URL, and serves until SIGTERM or SIGINT. Call it before starting threads. */
enum celltex_status ct_server_run(const struct ct_settings *settings, struct celltex_error *error);

#endif
