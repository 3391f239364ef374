/* When to use gzip. It needs no HTTP library, so `npx celltex serve` uses it too. */
#ifndef CT_CODINGS_H
#define CT_CODINGS_H

#include "base/common.h"

/* Whether answers of this type are compressed. Those need `Vary: Accept-Encoding`. */
bool ct_gzip_suits(const char *media_type);

/* What a client's Accept-Encoding headers say, in thousandths; -1 for what they do not list. */
struct ct_codings {
    int gzip, identity, others;
};

#define CT_NO_CODINGS ((struct ct_codings){-1, -1, -1})

/* Adds the value of one header. */
void ct_codings_read(struct ct_codings *codings, const char *value);
/* Whether the client takes gzip, and does not prefer the bytes as they are. */
bool ct_codings_want_gzip(const struct ct_codings *codings);

#endif
