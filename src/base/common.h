/* Small helpers that every folder uses. */
#ifndef CT_COMMON_H
#define CT_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CT_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define CT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define CT_MAX(a, b) ((a) > (b) ? (a) : (b))
#define CT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#define CT_KIB ((size_t)1024)
#define CT_MIB (CT_KIB * CT_KIB)

static inline size_t ct_round_up(size_t value, size_t step)
{
    return (value + step - 1) / step * step;
}

static inline int ct_divide_up(int value, int step)
{
    return (value + step - 1) / step;
}

#endif
