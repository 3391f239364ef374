#include "base/exact.h"

#include <math.h>

double ct_sine(double turns)
{
    /* Mirrored into a quarter turn either way, where ten terms of the series leave under 1e-15. */
    double part = turns - floor(turns + 0.5);
    if (fabs(part) > 0.25)
        part = copysign(0.5, part) - part;
    double angle = part * 6.283185307179586;
    double sum = 1;
    for (int n = 18; n > 0; n -= 2)
        sum = 1 - sum * (angle * angle * (1.0 / (n * (n + 1))));
    return angle * sum;
}

double ct_cosine(double turns)
{
    return ct_sine(turns - floor(turns) + 0.25);
}

double ct_root(double value, int degree)
{
    if (!(value > 1e-200))
        return 0;
    /* From above, Newton's method falls until rounding stops it. */
    int exponent = 0;
    (void)frexp(value, &exponent);
    double root = ldexp(1, exponent / degree + 1);
    for (;;) {
        double next = ((degree - 1) * root + value / ct_power(root, degree - 1)) / degree;
        if (!(next < root))
            return root;
        root = next;
    }
}
