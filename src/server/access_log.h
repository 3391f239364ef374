/* The access log: a line of JSON for each request. */
#ifndef CT_ACCESS_LOG_H
#define CT_ACCESS_LOG_H

#include "server/request.h"

/* A line that cannot be made or written is left out; the request is not affected. */
void ct_access_log(const struct ct_request *request, double duration_ms, bool sent_whole);

#endif
