/* Decimal numbers, read and written the same way in every locale. */
#ifndef CT_NUMBER_H
#define CT_NUMBER_H

#include "base/common.h"

/* Reads a finite decimal at the start of `text` and returns what follows it, or NULL if there is
 * none. Hexadecimal, "inf" and "nan" are not numbers; -0 reads as 0. */
const char *ct_number_scan(const char *text, double *value);

struct ct_numeral {
    char text[32];
};

/* The decimal with the fewest digits, of 15 to 17, that reads back as exactly `value`. */
struct ct_numeral ct_number_format(double value);

#endif
