#include "server/keys.h"

#include <errno.h>
#include <nettle/base16.h>
#include <nettle/hmac.h>
#include <nettle/memops.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
enum { MAX_TEXT_BYTES = 4096 };

/* The file's name stays out of the messages too: it may be a key, given to the wrong flag. */
static enum celltex_status read_file(const char *path, char text[MAX_TEXT_BYTES + 1], size_t *size,
                                     struct celltex_error *error)
{
    FILE *file = fopen(path, "re");
    if (file)
        *size = fread(text, 1, MAX_TEXT_BYTES + 1, file);
    bool failed = !file || ferror(file);
    int cause = errno;
    if (file)
        fclose(file);
    return failed ? CT_BAD_INPUT(error, NULL, "Cannot read --sign-key-file: %s.", strerror(cause))
                  : CELLTEX_OK;
}

static enum celltex_status add(struct ct_keys *keys, const char *key, const char *source,
                               struct celltex_error *error)
{
    size_t size = strlen(key);
    if (size < CT_MIN_KEY_BYTES)
        return CT_BAD_INPUT(error, NULL,
                            "Key %zu of %s is too short: each needs at least %d bytes, and a comma "
                            "ends it. `openssl rand -hex 32` makes one.",
                            keys->count + 1, source, CT_MIN_KEY_BYTES);
    hmac_sha256_set_key(&keys->keyed[keys->count++], size, (const uint8_t *)key);
    return CELLTEX_OK;
}

/* Keys stand between commas or on lines of their own, and white space round them is dropped. */
static enum celltex_status add_all(struct ct_keys *keys, char *text, size_t size,
                                   const char *source, struct celltex_error *error)
{
    if (size > MAX_TEXT_BYTES || ct_text_valid_prefix(text, size) < size)
        return CT_BAD_INPUT(error, NULL, "%s must be UTF-8 text of at most %d bytes.", source,
                            MAX_TEXT_BYTES);
    text[size] = '\0';
    keys->keyed = calloc(size / CT_MIN_KEY_BYTES + 1, sizeof *keys->keyed);
    if (!keys->keyed)
        return CT_NO_MEMORY(error);
    char *lines = text + (ct_text_after(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0);
    while (lines) {
        char *line = ct_text_trim(ct_text_split(&lines, '\n'));
        for (char *rest = *line ? line : NULL; rest;) {
            if (add(keys, ct_text_trim(ct_text_split(&rest, ',')), source, error) != CELLTEX_OK)
                return error->status;
        }
    }
    /* An unset shell variable must not leave the server open. */
    return keys->count > 0 ? CELLTEX_OK : CT_BAD_INPUT(error, NULL, "%s holds no key.", source);
}

enum celltex_status ct_keys_load(struct ct_keys *keys, const struct ct_settings *settings,
                                 struct celltex_error *error)
{
    *keys = (struct ct_keys){0};
    bool has_key = ct_settings_given(settings, &settings->sign_key);
    bool has_file = ct_settings_given(settings, &settings->sign_key_file);
    if (has_key && has_file)
        return CT_BAD_INPUT(error, NULL,
                            "--sign-key and --sign-key-file, or their variables, are both set. "
                            "Keep one.");
    if (!has_key && !has_file)
        return CELLTEX_OK;
    char text[MAX_TEXT_BYTES + 1];
    size_t size = (size_t)snprintf(text, sizeof text, "%s", settings->sign_key);
    if (has_file && read_file(settings->sign_key_file, text, &size, error) != CELLTEX_OK)
        return error->status;
    return add_all(keys, text, size, has_file ? "--sign-key-file" : "--sign-key", error);
}

void ct_keys_destroy(struct ct_keys *keys)
{
    free(keys->keyed);
    *keys = (struct ct_keys){0};
}

static void sign(const struct hmac_sha256_ctx *keyed, const char *text, size_t size,
                 char digits[CT_SIG_DIGITS])
{
    struct hmac_sha256_ctx state = *keyed;
    uint8_t digest[CT_SIG_DIGITS / 2];
    hmac_sha256_update(&state, size, (const uint8_t *)text);
    hmac_sha256_digest(&state, sizeof digest, digest);
    base16_encode_update(digits, sizeof digest, digest);
}

void ct_keys_sign(const struct ct_keys *keys, const char *text, size_t size,
                  char digits[CT_SIG_DIGITS])
{
    sign(&keys->keyed[0], text, size, digits);
}

bool ct_keys_accept(const struct ct_keys *keys, const char *text, size_t size,
                    const char digits[CT_SIG_DIGITS])
{
    /* Some languages print hex in capitals. The bit that lowers them is set in 0 to 9 already. */
    char given[CT_SIG_DIGITS];
    for (size_t i = 0; i < sizeof given; i++)
        given[i] = (char)(digits[i] | ('a' - 'A'));
    for (size_t i = 0; i < keys->count; i++) {
        char right[CT_SIG_DIGITS];
        sign(&keys->keyed[i], text, size, right);
        if (memeql_sec(given, right, sizeof right))
            return true;
    }
    return false;
}
