#include "http/conditions.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

struct ct_etag ct_etag_make(uint64_t high, uint64_t low)
{
    struct ct_etag etag;
    snprintf(etag.text, sizeof etag.text, "W/\"%016" PRIx64 "%016" PRIx64 "\"", high, low);
    return etag;
}

struct match {
    const char *quoted;
    bool found;
};

static enum MHD_Result match_header(void *context, enum MHD_ValueKind kind, const char *name,
                                    const char *value)
{
    (void)kind;
    struct match *match = context;
    if (value && ct_text_equal(name, MHD_HTTP_HEADER_IF_NONE_MATCH))
        match->found |= strcmp(value, "*") == 0 || strstr(value, match->quoted);
    return MHD_YES;
}

bool ct_conditions_fresh(const struct ct_request *request, const char *etag)
{
    struct match match = {.quoted = etag + strlen("W/")};
    if (request->method != CT_POST)
        MHD_get_connection_values(request->mhd, MHD_HEADER_KIND, match_header, &match);
    return match.found;
}
