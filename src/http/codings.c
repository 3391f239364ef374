#include "http/codings.h"

#include <string.h>

#include "base/text.h"

enum { FULL_WEIGHT = 1000 };

bool ct_gzip_suits(const char *media_type)
{
    return ct_text_after(media_type, "text/") || strstr(media_type, "json") ||
           strstr(media_type, "xml");
}

/* The q-value among the parameters at `at`. One that cannot be read counts as 0. */
static int read_weight(const char *at)
{
    at += strspn(at, "; \t");
    const char *digits = ct_text_after(at, "q");
    if (!digits)
        return FULL_WEIGHT;
    digits += strspn(digits, "= \t");
    if (*digits == '1')
        return FULL_WEIGHT;
    digits += *digits == '0';
    size_t count = *digits == '.' ? strspn(++digits, CT_DIGITS) : 0;
    int weight = 0;
    for (size_t i = 0; i < 3; i++)
        weight = weight * 10 + (i < count ? digits[i] - '0' : 0);
    return weight;
}

static bool is_name(const char *at, size_t length, const char *name)
{
    return ct_text_after(at, name) == at + length;
}

void ct_codings_read(struct ct_codings *codings, const char *value)
{
    for (const char *at = value; *(at += strspn(at, ", \t")) != '\0'; at += strcspn(at, ",")) {
        size_t length = strcspn(at, ",; \t");
        if (is_name(at, length, "gzip") || is_name(at, length, "x-gzip"))
            codings->gzip = read_weight(at + length);
        else if (is_name(at, length, "identity"))
            codings->identity = read_weight(at + length);
        else if (is_name(at, length, "*"))
            codings->others = read_weight(at + length);
    }
}

bool ct_codings_want_gzip(const struct ct_codings *codings)
{
    int gzip = codings->gzip >= 0 ? codings->gzip : codings->others;
    int identity = codings->identity >= 0 ? codings->identity : codings->others;
    return gzip > 0 && gzip >= identity;
}
