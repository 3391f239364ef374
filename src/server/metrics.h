/* The server's counters as Prometheus text. Thread-safe. */
#ifndef CT_METRICS_H
#define CT_METRICS_H

#include "server/state.h"

void ct_metrics_time(struct ct_counters *counters, double duration_ms);
void ct_metrics_print(struct ct_server *server, struct ct_buffer *out);

#endif
