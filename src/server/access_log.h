/* The access log: a line of JSON for each request. */
#ifndef CT_ACCESS_LOG_H
#define CT_ACCESS_LOG_H

#include "http/request.h"

/* A line that cannot be made or written is left out; the request is not affected. */
void ct_access_log(int fd, const struct ct_request *request, const char *cache_verdict,
                   double duration_ms, bool sent_whole);

#endif
