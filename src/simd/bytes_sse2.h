/* Sixteen bytes for every x86-64 CPU. */
#ifndef CT_SIMD_BYTES_SSE2_H
#define CT_SIMD_BYTES_SSE2_H

#include <emmintrin.h>

#include "simd/bytes.h"

enum { BYTE_LANES = 16 };
typedef uint8_t vb __attribute__((vector_size(BYTE_LANES)));
typedef uint32_t vs __attribute__((vector_size(BYTE_LANES)));

#define b_min(a, b) ((vb)_mm_min_epu8((__m128i)(a), (__m128i)(b)))
#define b_max(a, b) ((vb)_mm_max_epu8((__m128i)(a), (__m128i)(b)))
#define b_excess(a, b) ((vb)_mm_subs_epu8((__m128i)(a), (__m128i)(b)))
#define b_compact b_compact_singly

CT_INLINE vb b_if_at_most(vb a, vb b, vb yes, vb no)
{
    vb mask = (vb)(a <= b);
    return (yes & mask) | (no & ~mask);
}

CT_INLINE vs b_sums(vb a)
{
    return (vs)_mm_sad_epu8((__m128i)a, _mm_setzero_si128());
}

CT_INLINE vs b_weighted_sums(vb a, vb weights)
{
    const vs even = {0xff00ff, 0xff00ff, 0xff00ff, 0xff00ff};
    return (vs)_mm_madd_epi16((__m128i)((vs)a & even), (__m128i)((vs)weights & even)) +
           (vs)_mm_madd_epi16(_mm_srli_epi16((__m128i)a, 8), _mm_srli_epi16((__m128i)weights, 8));
}

CT_INLINE uint64_t b_equal_bits(const uint8_t *a, const uint8_t *b)
{
    uint64_t bits = 0;
    for (int i = 0; i < CT_BYTE_BLOCK; i += BYTE_LANES) {
        __m128i equal = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)(a + i)),
                                       _mm_loadu_si128((const void *)(b + i)));
        bits |= (uint64_t)_mm_movemask_epi8(equal) << i;
    }
    return bits;
}

#endif
