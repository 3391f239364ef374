/* JavaScript and WebAssembly have these already, and libc's own would add 16 kB to the module. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "npm/host.h"

/* For the settings of lossy WebP. No pixel depends on it. */
double pow(double x, double y)
{
    return ct_host_power(x, y);
}

/* Correctly rounded, as libc's is. base/number.c hands it a numeral with nothing after it. */
double strtod(const char *restrict text, char **restrict end)
{
    if (end)
        abort();
    return ct_host_numeral(text);
}

/* With -mbulk-memory, each of these is one instruction. */
void *memcpy(void *restrict dst, const void *restrict src, size_t n)
{
    return __builtin_memcpy(dst, src, n);
}

void *memset(void *dst, int c, size_t n)
{
    return __builtin_memset(dst, c, n);
}
