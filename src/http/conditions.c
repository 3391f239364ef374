#include "http/conditions.h"

#include <string.h>

#include "base/text.h"

/* By hand, because printf would be a tenth of the work of a cache hit. */
struct ct_etag ct_etag_make(uint64_t high, uint64_t low)
{
    struct ct_etag etag = {"W/\""};
    char *digits = etag.text + strlen(etag.text);
    for (int i = 15; i >= 0; i--, high >>= 4, low >>= 4) {
        digits[i] = CT_HEX_DIGITS[high & 15];
        digits[16 + i] = CT_HEX_DIGITS[low & 15];
    }
    digits[32] = '"';
    return etag;
}

static bool is_star(const char *value, const char *unused)
{
    (void)unused;
    return strcmp(value, "*") == 0;
}

static bool lists(const char *value, const char *quoted)
{
    return is_star(value, NULL) || strstr(value, quoted);
}

bool ct_conditions_fresh(const struct ct_request *request, const char *etag)
{
    return request->method != CT_POST &&
           ct_request_any_header(request, MHD_HTTP_HEADER_IF_NONE_MATCH, lists,
                                 etag + strlen("W/"));
}

bool ct_conditions_fail(struct ct_request *request)
{
    if (!ct_request_header(request, MHD_HTTP_HEADER_IF_MATCH) ||
        ct_request_any_header(request, MHD_HTTP_HEADER_IF_MATCH, is_star, NULL))
        return false;
    ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL,
                 "If-Match can only be *, because it never matches a weak ETag.");
    return true;
}
