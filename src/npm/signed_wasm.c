/* spec/signed.h for lib/core/signature.js, which has the HMAC. */
#include "npm/host.h"
#include "spec/signed.h"

/* Reports the part of `text` from `start` to `end`. */
static void report_part(const char *name, char *text, size_t start, size_t end)
{
    char kept = text[end];
    text[end] = '\0';
    ct_host_text(name, text + start);
    text[end] = kept;
}

CT_EXPORT(enum celltex_status, prepare_signed, const char *input)
{
    struct celltex_error error;
    struct ct_signable signable;
    enum celltex_status status = ct_signed_prepare(input, &signable, &error);
    if (status == CELLTEX_OK) {
        size_t digits = signable.end + CT_SIG_OFFSET;
        report_part("before", signable.url.data, 0, digits);
        report_part("covered", signable.url.data, signable.start, signable.end);
        ct_host_text("after", signable.url.data + digits + CT_SIG_DIGITS);
    }
    ct_buffer_free(&signable.url);
    return ct_host_report(status, &error);
}

/* Reports the `target` in a path and query: all of it, if there is no route. */
CT_EXPORT(void, find_target, const char *url)
{
    const char *route = ct_signed_route(url);
    ct_host_text("target", route && route > url ? route - 1 : url);
}

CT_EXPORT(enum celltex_status, find_signed, char *target, size_t length, bool has_body)
{
    (void)length;
    struct celltex_error error;
    size_t size = 0;
    if (ct_signed_find(target, has_body, &size, &error) != CELLTEX_OK)
        return ct_host_report(error.status, &error);
    report_part("covered", target, 0, size);
    report_part("digits", target, size + CT_SIG_OFFSET, size + CT_SIG_OFFSET + CT_SIG_DIGITS);
    ct_host_number("size", (double)size);
    return CELLTEX_OK;
}

CT_EXPORT(enum celltex_status, check_signed, const char *target, size_t length, size_t size,
          bool is_right)
{
    (void)length;
    struct celltex_error error;
    return ct_host_report(ct_signed_check(target, size, is_right, &error), &error);
}
