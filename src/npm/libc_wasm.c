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
void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    return __builtin_memcpy(to, from, size);
}

void *memset(void *to, int byte, size_t size)
{
    return __builtin_memset(to, byte, size);
}
