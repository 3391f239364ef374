/* `celltex sign`: prints each URL with its signature. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "server/keys.h"

enum { MAX_FLAG_WORDS = 4 };

/* How many words the flag at `words` takes up: 0 if there is no flag. */
static int flag_words(char *const *words)
{
    if (**words != '-')
        return 0;
    return strchr(*words, '=') || !words[1] ? 1 : 2;
}

static enum celltex_status load_keys(char *const *words, struct ct_keys *keys,
                                     struct celltex_error *error)
{
    char *flags[MAX_FLAG_WORDS + 1] = {0};
    int count = 0;
    for (; *words; words += CT_MAX(flag_words(words), 1)) {
        if (**words == '-' &&
            (!ct_text_after(*words, CT_KEY_FLAG) || count + flag_words(words) > MAX_FLAG_WORDS))
            return CT_BAD_INPUT(error, NULL,
                                "sign takes only URLs, and --sign-key or --sign-key-file.");
        for (int i = 0; i < flag_words(words); i++)
            flags[count++] = words[i];
    }
    struct ct_settings settings;
    if (ct_settings_read(&settings, flags, error) != CELLTEX_OK ||
        ct_keys_load(keys, &settings, error) != CELLTEX_OK)
        return error->status;
    if (keys->count == 0)
        return CT_BAD_INPUT(error, NULL,
                            "sign needs the server's key. Set CELLTEX_SIGN_KEY, or give "
                            "--sign-key-file.");
    return CELLTEX_OK;
}

static enum celltex_status append_signed(const struct ct_keys *keys, const char *input,
                                         struct ct_buffer *out, struct celltex_error *error)
{
    struct ct_signable signable;
    enum celltex_status status = ct_signed_prepare(input, &signable, error);
    if (status == CELLTEX_OK) {
        char *url = signable.url.data;
        ct_keys_sign(keys, url + signable.start, signable.end - signable.start,
                     url + signable.end + CT_SIG_OFFSET);
        ct_buffer_printf(out, "%s\n", url);
    }
    ct_buffer_free(&signable.url);
    return out->failed ? CT_NO_MEMORY(error) : status;
}

/* It prints all or nothing, so that no line can be taken for another URL's. */
enum celltex_status ct_command_sign(char *const *words, struct celltex_error *error)
{
    struct ct_keys keys = {0};
    struct ct_buffer out = {0};
    enum celltex_status status = load_keys(words, &keys, error);
    for (; *words && status == CELLTEX_OK; words += CT_MAX(flag_words(words), 1)) {
        if (flag_words(words) == 0)
            status = append_signed(&keys, *words, &out, error);
    }
    if (status == CELLTEX_OK && out.size == 0)
        status = CT_BAD_INPUT(error, NULL, "sign needs a URL, such as '/texture?preset=lava'.");
    if (status == CELLTEX_OK && (fputs(out.data, stdout) == EOF || fflush(stdout) != 0))
        status = CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot write: %s.", strerror(errno));
    ct_buffer_free(&out);
    ct_keys_destroy(&keys);
    return status;
}
