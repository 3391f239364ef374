#include "server/metrics.h"

#include "base/number.h"

/* The last bucket is for all that is slower. */
static const double bucket_seconds[CT_LATENCY_BUCKETS - 1] = {
    0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5, 30};

void ct_metrics_time(struct ct_counters *counters, double duration_ms)
{
    size_t bucket = 0;
    while (bucket < CT_COUNT(bucket_seconds) && duration_ms > bucket_seconds[bucket] * 1000)
        bucket++;
    counters->latencies[bucket]++;
    counters->latency_sum_us += (size_t)(duration_ms * 1000);
}

static void announce(struct ct_buffer *out, const char *name, const char *type, const char *help)
{
    ct_buffer_printf(out, "# HELP celltex_%s %s\n# TYPE celltex_%s %s\n", name, help, name, type);
}

static void print_requests(const struct ct_server *server, struct ct_buffer *out)
{
    const struct ct_counters *counters = &server->counters;
    announce(out, "requests_total", "counter",
             "Requests by status; 499 means that the client left before it was answered.");
    for (int status = 0; status < CT_STATUS_LIMIT; status++) {
        size_t count = server->service.statuses[status];
        if (count > 0 || status == MHD_HTTP_OK)
            ct_buffer_printf(out, "celltex_requests_total{status=\"%d\"} %zu\n", status, count);
    }

    announce(out, "request_duration_seconds", "histogram",
             "The time from a request's first line to the last byte of its answer.");
    size_t count = 0;
    for (size_t i = 0; i < CT_LATENCY_BUCKETS; i++) {
        count += counters->latencies[i];
        ct_buffer_printf(out, "celltex_request_duration_seconds_bucket{le=\"%s\"} %zu\n",
                         i < CT_COUNT(bucket_seconds) ? ct_number_format(bucket_seconds[i]).text
                                                      : "+Inf",
                         count);
    }
    ct_buffer_printf(out, "celltex_request_duration_seconds_sum %s\n",
                     ct_number_format((double)counters->latency_sum_us / 1e6).text);
    ct_buffer_printf(out, "celltex_request_duration_seconds_count %zu\n", count);
}

void ct_metrics_print(struct ct_server *server, struct ct_buffer *out)
{
    const struct ct_counters *counters = &server->counters;
    struct ct_render_stats renders = ct_renders_stats(server->renders);
    struct ct_cache_stats cache = ct_cache_stats(server->cache);
    const struct {
        const char *name, *type, *help;
        size_t value;
    } rows[] = {
        {"renders_total", "counter", "Renders started.", renders.started},
        {"renders_cancelled_total", "counter", "Renders cancelled because all their clients left.",
         renders.cancelled},
        {"renders_failed_total", "counter", "Renders that ran out of time or memory.",
         renders.failed},
        {"queue_depth", "gauge", "Renders waiting for a worker or running.", renders.queued},
        {"cache_hits_total", "counter", "Answers taken from the cache.", counters->cache_hits},
        {"cache_misses_total", "counter", "Answers not found in the cache.",
         counters->cache_misses},
        {"cache_evictions_total", "counter", "Answers dropped from the cache.", cache.evictions},
        {"cache_bytes", "gauge", "Memory held by the cache.", cache.bytes},
        {"cache_entries", "gauge", "Answers in the cache.", cache.entries},
        {"memory_in_flight_bytes", "gauge", "Memory held or reserved outside the cache.",
         server->budget.used},
        {"connections", "gauge", "Open connections.", (size_t)server->service.connections},
        {"connections_dropped_total", "counter",
         "Connections closed for being idle or slow, or to make room for new ones.",
         server->service.connections_dropped},
        {"access_log_dropped_total", "counter",
         "Lines of the access log that could not be written.", ct_log_writer_dropped(server->log)},
    };
    print_requests(server, out);
    for (size_t i = 0; i < CT_COUNT(rows); i++) {
        announce(out, rows[i].name, rows[i].type, rows[i].help);
        ct_buffer_printf(out, "celltex_%s %zu\n", rows[i].name, rows[i].value);
    }
}
