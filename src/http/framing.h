/* Checks that a request's headers leave no doubt where it ends (RFC 9112). If a proxy and this
 * server could disagree on that, a body could pass for a second request. */
#ifndef CT_FRAMING_H
#define CT_FRAMING_H

#include "http/request.h"

/* Each check returns 0, or sets the request's `error` and returns the status to refuse it with. */

/* `method` and `version` are libmicrohttpd's own pointers into the request line. */
unsigned ct_framing_check(struct ct_request *request, const char *method, const char *version);
/* The part of ct_framing_check that concerns the value of Content-Length. */
unsigned ct_framing_check_length(struct ct_request *request);
unsigned ct_framing_check_body_size(struct ct_request *request, unsigned long long size);
/* Whether the headers and trailers so far leave libmicrohttpd room for an answer. */
unsigned ct_framing_check_head_size(struct ct_request *request);

/* The memory that libmicrohttpd needs for each connection. */
size_t ct_framing_memory(const struct ct_http_limits *limits);

#endif
