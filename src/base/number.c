#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST_NUMBER = 127, HUGE_EXPONENT = 100000 };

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

/* Reads "e-5" and returns what follows it; `text` itself if there is no exponent. */
static const char *scan_exponent(const char *text, int *exponent)
{
    *exponent = 0;
    if (*text != 'e' && *text != 'E')
        return text;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    size_t count = strspn(digits, CT_DIGITS);
    for (size_t i = 0; i < count; i++)
        *exponent = CT_MIN(*exponent * 10 + (digits[i] - '0'), HUGE_EXPONENT);
    *exponent *= text[1] == '-' ? -1 : 1;
    return count > 0 ? digits + count : text;
}

const char *ct_number_scan(const char *text, double *value)
{
    const char *rest = scan_short(text, value);
    if (rest)
        return rest;
    int lead = *text == '+' || *text == '-';
    int whole = (int)strspn(text + lead, CT_DIGITS);
    const char *fraction = text + lead + whole + (text[lead + whole] == '.');
    int decimals = (int)strspn(fraction, CT_DIGITS);
    if (whole + decimals == 0 || strspn(text, CT_DIGITS ".eE+-") > LONGEST_NUMBER)
        return NULL;
    /* Only the decimal point depends on the locale, so strtod gets the number without one. */
    int exponent = 0;
    rest = scan_exponent(fraction + decimals, &exponent);
    char plain[LONGEST_NUMBER + 16];
    snprintf(plain, sizeof plain, "%.*s%.*se%d", lead + whole, text, decimals, fraction,
             exponent - decimals);
    *value = strtod(plain, NULL) + 0.0;
    return isfinite(*value) ? rest : NULL;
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
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(numeral.text, NULL) == value)
            break;
    }
    /* The locale's decimal point, of one byte or several, becomes a full stop. */
    char *point = numeral.text + strspn(numeral.text, CT_DIGITS "-");
    const char *decimals = point + strcspn(point, CT_DIGITS);
    if (*point != 'e' && *decimals != '\0') {
        *point = '.';
        memmove(point + 1, decimals, strlen(decimals) + 1);
    }
    return numeral;
}
