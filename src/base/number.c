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

/* Whole numbers of up to 15 digits and powers of ten up to 10^15 are exact doubles, so one
 * division rounds just as strtod would. That makes short decimals, which nearly all are, quick. */
static const char *scan_short(const char *text, double *value)
{
    double whole = 0;
    double scale = 1;
    int digits = 0;
    for (bool fraction = false; digits <= DBL_DIG; text++) {
        if (*text == '.' && !fraction) {
            fraction = true;
        } else if (*text >= '0' && *text <= '9') {
            whole = whole * 10 + (*text - '0');
            scale *= fraction ? 10 : 1;
            digits++;
        } else {
            *value = whole / scale;
            return digits > 0 && *text != 'e' && *text != 'E' ? text : NULL;
        }
    }
    return NULL;
}

const char *ct_number_scan(const char *text, double *value)
{
    const char *rest = scan_short(text, value);
    if (rest)
        return rest;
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

/* The same for writing: what "%.15g" gives for 0.0001 to 1,000 with at most 12 decimals. */
static bool format_short(double value, char *out)
{
    const uint64_t one = 1000000000000;
    if (!(value >= 1e-4 && value < 1e3))
        return false;
    uint64_t units = (uint64_t)(value * (double)one + 0.5);
    if ((double)units / (double)one != value)
        return false;
    for (uint64_t place = 100 * one; place >= one || units > 0; place /= 10) {
        if (place == one / 10)
            *out++ = '.';
        if (place <= one || value * (double)one >= (double)place)
            *out++ = (char)('0' + units / place);
        units %= place;
    }
    *out = '\0';
    return true;
}

struct ct_numeral ct_number_format(double value)
{
    struct ct_numeral numeral;
    if (format_short(value, numeral.text))
        return numeral;
    locale_t previous = use_plain_locale();
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(numeral.text, NULL) == value)
            break;
    }
    uselocale(previous);
    return numeral;
}
