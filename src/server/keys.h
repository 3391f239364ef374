/* The keys of signed URLs, and HMAC-SHA256 with them. No message holds any part of a key. */
#ifndef CT_KEYS_H
#define CT_KEYS_H

#include "server/settings.h"
#include "spec/signed.h"

enum { CT_MIN_KEY_BYTES = 16 };

/* Immutable once loaded, so any thread may use it. */
struct ct_keys {
    struct hmac_sha256_ctx *keyed; /* Nettle's state after each key */
    size_t count;                  /* 0 if URLs need no signature */
};

/* From --sign-key or --sign-key-file. Destroy the keys even after a failure. */
enum celltex_status ct_keys_load(struct ct_keys *keys, const struct ct_settings *settings,
                                 struct celltex_error *error);
void ct_keys_destroy(struct ct_keys *keys);

/* With the first key. Writes no NUL. */
void ct_keys_sign(const struct ct_keys *keys, const char *text, size_t size,
                  char digits[CT_SIG_DIGITS]);
/* Whether any key gives these digits. Its time does not depend on how many of them are right. */
bool ct_keys_accept(const struct ct_keys *keys, const char *text, size_t size,
                    const char digits[CT_SIG_DIGITS]);

#endif
