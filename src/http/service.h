/* What the HTTP layer is given by its user, and what its threads share. */
#ifndef CT_SERVICE_H
#define CT_SERVICE_H

#include <microhttpd.h>
#include <stdatomic.h>

#include "base/error.h"

struct ct_request;

/* Lists of headers end at a NULL name; one with a NULL value is left out. */
struct ct_header {
    const char *name, *value;
};

/* All of these run on I/O threads, several at once. */
struct ct_handler {
    void *context;
    size_t state_size; /* of each request's `state` */

    /* Answers a request that has arrived whole, or suspends it and is called again once woken. */
    enum MHD_Result (*answer)(struct ct_request *request);
    /* The last call for every request, even one that `answer` never saw. */
    void (*end)(struct ct_request *request, double duration_ms, bool sent_whole);

    /* The account of memory, to which bodies are charged. */
    enum celltex_status (*reserve)(void *context, size_t bytes, struct celltex_error *error);
    void (*refund)(void *context, size_t bytes);
    bool (*is_short_of_memory)(void *context);
    /* Whether the request's answer is charged to that account, so that ending it would help. */
    bool (*holds_memory)(struct ct_request *request);
};

/* docs/settings.md describes each. */
struct ct_http_limits {
    int max_body_kb, max_url_kb, max_connections;
    int request_timeout_ms, idle_timeout_ms;
    int drain_ms, grace_ms;
};

/* The stages only ever advance. */
enum ct_stage {
    CT_STAGE_SERVING,
    CT_STAGE_DRAINING,  /* each answer closes its connection */
    CT_STAGE_FINISHING, /* connections accepted from now on are marked `late` */
    CT_STAGE_STOPPED
};

enum { CT_STATUS_LIMIT = 600 };

/* Zero it and set the first three members. */
struct ct_service {
    struct ct_handler handler;
    struct ct_http_limits limits;
    const struct ct_header *common_headers; /* sent with every answer */

    _Atomic enum ct_stage stage;
    atomic_int connections; /* accepted and not yet closed */
    atomic_int requests;    /* begun and not yet ended */
    atomic_size_t statuses[CT_STATUS_LIMIT];
    atomic_size_t connections_dropped;
};

#endif
