/* ETags and conditional requests. */
#ifndef CT_CONDITIONS_H
#define CT_CONDITIONS_H

#include "http/request.h"

struct ct_etag {
    char text[40];
};

/* A weak ETag for a 128-bit hash. */
struct ct_etag ct_etag_make(uint64_t high, uint64_t low);

/* Whether If-None-Match lists `etag`, weakly compared, or is "*". */
bool ct_conditions_fresh(const struct ct_request *request, const char *etag);
/* Whether If-Match calls for a 412; if so, sets the request's `error`. Ask only for a request that
 * would otherwise succeed. */
bool ct_conditions_fail(struct ct_request *request);

#endif
