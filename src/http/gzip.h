/* The gzip content coding: for which answers, for which clients, and the bytes. */
#ifndef CT_GZIP_H
#define CT_GZIP_H

#include "base/chunk.h"
#include "http/request.h"

/* Whether answers of this type are compressed. Those need `Vary: Accept-Encoding`. */
bool ct_gzip_suits(const char *media_type);
/* Whether Accept-Encoding takes gzip, and does not prefer the bytes as they are. */
bool ct_gzip_is_wanted(const struct ct_request *request);
/* Thread-safe. The chunk is empty if gzip would save nothing, and NULL if out of memory. */
struct ct_chunk *ct_gzip(const void *bytes, size_t size);

#endif
