/* What every header of byte vectors starts from. Each of them defines:
 *
 *   vb, BYTE_LANES                  unsigned bytes, which take C's operators
 *   b_min(a, b), b_max(a, b)
 *   b_excess(a, b)                  a - b, or 0 if that is negative
 *   b_if_at_most(a, b, yes, no)     a <= b ? yes : no
 *   vs, b_sums(a)                   32-bit lanes that sum to a's bytes, at most 8 of them to a lane
 *   b_weighted_sums(a, weights)     the same for the bytes times weights of at most 64
 *   b_equal_bits(a, b)              bit i tells whether a[i] == b[i], for CT_BYTE_BLOCK bytes
 *   b_compact(to, from, bits)       copies those of CT_BYTE_BLOCK bytes whose bits are set, in
 *                                   order; what follows them in to's block is unspecified */
#ifndef CT_SIMD_BYTES_H
#define CT_SIMD_BYTES_H

#include "simd/vector.h"

/* As many bytes as a uint64_t has bits; no vector is wider. */
enum { CT_BYTE_BLOCK = 64 };

/* A b_compact for instruction sets that cannot shuffle bytes. */
CT_INLINE void b_compact_singly(uint8_t *to, const uint8_t *from, uint64_t bits)
{
    for (; bits; bits &= bits - 1)
        *to++ = from[__builtin_ctzll(bits)];
}

#endif
