/* The gzip content coding. */
#ifndef CT_GZIP_H
#define CT_GZIP_H

#include "base/chunk.h"
#include "http/codings.h"
#include "http/request.h"

/* By its Accept-Encoding headers. */
bool ct_gzip_is_wanted(const struct ct_request *request);
/* Thread-safe. The chunk is empty if gzip would save nothing, and NULL if out of memory. */
struct ct_chunk *ct_gzip(const void *bytes, size_t size);

#endif
