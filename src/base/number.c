#include "base/number.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static locale_t plain_locale;

static void create_plain_locale(void)
{
    /* glibc and musl answer this with a static object, so it cannot fail there. */
    plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Returns the thread's previous locale, to be restored. */
static locale_t use_plain_locale(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_plain_locale);
    return uselocale(plain_locale);
}

const char *ct_number_scan(const char *text, double *value)
{
    char copy[128];
    size_t length = strspn(text, "0123456789.eE+-");
    if (length >= sizeof copy)
        return NULL;
    memcpy(copy, text, length);
    copy[length] = '\0';

    char *end = NULL;
    locale_t previous = use_plain_locale();
    *value = strtod(copy, &end) + 0.0;
    uselocale(previous);
    return end == copy || !isfinite(*value) ? NULL : text + (end - copy);
}

struct ct_numeral ct_number_format(double value)
{
    struct ct_numeral numeral;
    locale_t previous = use_plain_locale();
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(numeral.text, NULL) == value)
            break;
    }
    uselocale(previous);
    return numeral;
}
