/* Counters, and their Prometheus text. Thread-safe; zero-initialise. */
#ifndef CT_METRICS_H
#define CT_METRICS_H

#include <stdatomic.h>

#include "base/buffer.h"

enum { CT_STATUS_LIMIT = 600, CT_LATENCY_BUCKETS = 14 };

struct ct_metrics {
    atomic_size_t requests[CT_STATUS_LIMIT];
    atomic_size_t latencies[CT_LATENCY_BUCKETS];
    atomic_size_t latency_sum_us;
    atomic_size_t cache_hits, cache_misses;
    atomic_size_t connections_dropped;
};

void ct_metrics_time(struct ct_metrics *metrics, double duration_ms);

struct ct_server;
void ct_metrics_print(struct ct_server *server, struct ct_buffer *out);

#endif
