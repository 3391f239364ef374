/* The access log: a line of JSON for each request. */
#ifndef CT_ACCESS_LOG_H
#define CT_ACCESS_LOG_H

#include "http/request.h"
#include "server/log_writer.h"

/* Never waits. A line that cannot be made or written is counted as dropped. */
void ct_access_log(struct ct_log_writer *writer, const struct ct_request *request,
                   const char *cache_verdict, double duration_ms, bool sent_whole);

#endif
