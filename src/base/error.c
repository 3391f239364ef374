#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

void ct_error_set(struct celltex_error *error, enum celltex_status status, const char *parameter,
                  const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(error->detail, sizeof error->detail, format, args);
    va_end(args);
    error->status = status;
    ct_text_sanitize(error->detail, sizeof error->detail, error->detail);
    ct_text_sanitize(error->parameter, sizeof error->parameter, parameter ? parameter : "");
}

struct ct_quoted ct_quote(const char *text)
{
    static const char more[] = "...";
    struct ct_quoted quoted;
    ct_text_sanitize(quoted.text, sizeof quoted.text - sizeof more, text);
    size_t length = strlen(quoted.text);
    if (text[length] != '\0')
        memcpy(quoted.text + length, more, sizeof more);
    return quoted;
}
