#ifndef TEST_FORMAT_H
#define TEST_FORMAT_H

#include <stdarg.h>

#include "support/require.h"

/* In a function whose last parameters are `format` and `...`: declares `text` and prints them into
 * it. The caller frees it. */
#define FORMAT_INTO(text, format)                       \
    char *text = NULL;                                  \
    do {                                                \
        va_list args;                                   \
        va_start(args, format);                         \
        int printed = vasprintf(&(text), format, args); \
        va_end(args);                                   \
        REQUIRE(printed >= 0);                          \
    } while (0)

#endif
