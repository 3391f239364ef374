/* Functions whose results are the same on every machine, unlike those of the C library. */
#ifndef CT_EXACT_H
#define CT_EXACT_H

/* Of an angle in whole turns. */
double ct_sine(double turns);
double ct_cosine(double turns);

/* The cube root or a higher one; 0 for a value that is not positive. */
double ct_root(double value, int degree);

/* For an exponent of 0 or more. */
static inline double ct_power(double value, int exponent)
{
    double result = 1;
    for (; exponent > 0; exponent--)
        result *= value;
    return result;
}

#endif
