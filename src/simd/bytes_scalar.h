/* One byte at a time, for every CPU. */
#ifndef CT_SIMD_BYTES_SCALAR_H
#define CT_SIMD_BYTES_SCALAR_H

#include "simd/bytes.h"

enum { BYTE_LANES = 1 };
typedef uint8_t vb;
typedef uint32_t vs;

#define b_min(a, b) ((vb)CT_MIN(a, b))
#define b_max(a, b) ((vb)CT_MAX(a, b))
#define b_excess(a, b) ((vb)(CT_MAX(a, b) - (b)))
#define b_if_at_most(a, b, yes, no) ((vb)((a) <= (b) ? (yes) : (no)))
#define b_sums(a) ((vs)(a))
#define b_weighted_sums(a, weights) ((vs)(a) * (weights))
#define b_compact b_compact_singly

CT_INLINE uint64_t b_equal_bits(const uint8_t *a, const uint8_t *b)
{
    uint64_t bits = 0;
    for (int i = 0; i < CT_BYTE_BLOCK; i++)
        bits |= (uint64_t)(a[i] == b[i]) << i;
    return bits;
}

#endif
