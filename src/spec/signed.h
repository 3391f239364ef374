/* The syntax of signed URLs. The HMAC is the caller's.
 *
 * A target is a URL from "/texture" or "/points" on, exactly as it is sent. Its signature covers
 * all that stands before the "?" or "&" of "sig=". */
#ifndef CT_SIGNED_H
#define CT_SIGNED_H

#include "base/buffer.h"
#include "base/error.h"

/* The digits start this far after the end of what they cover. */
enum { CT_SIG_OFFSET = sizeof "&sig=" - 1, CT_SIG_DIGITS = 32 };

/* These two fail with CELLTEX_BAD_INPUT where the answer is 403. */

/* Finds a well-formed signature, and sets *size to the length of what it covers. */
enum celltex_status ct_signed_find(const char *target, bool has_body, size_t *size,
                                   struct celltex_error *error);
/* `is_right` says whether a key gives those digits. Only then does it read any parameters, to check
 * that the rest of the target leaves the picture as it was signed. */
enum celltex_status ct_signed_check(const char *target, size_t size, bool is_right,
                                    struct celltex_error *error);

/* The route's name in a URL or a path, past the host and whatever a proxy puts before it. NULL if
 * there is none. */
const char *ct_signed_route(const char *url);

struct ct_signable {
    struct ct_buffer url; /* with room for the digits */
    size_t start, end;    /* of what they will cover */
};

/* Takes a URL, a path or a query, and checks its parameters. Encodes it so that it can stand in CSS
 * and in srcset, and a browser sends it unchanged. Any old signature is dropped. Free the `url`
 * even after a failure. */
enum celltex_status ct_signed_prepare(const char *input, struct ct_signable *signable,
                                      struct celltex_error *error);

#endif
