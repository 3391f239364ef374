/* Sixty-four bytes, with AVX-512's BW and VBMI2. */
#ifndef CT_SIMD_BYTES_AVX512_H
#define CT_SIMD_BYTES_AVX512_H

#include <immintrin.h>

#include "simd/bytes.h"

enum { BYTE_LANES = 64 };
typedef uint8_t vb __attribute__((vector_size(BYTE_LANES)));
typedef uint32_t vs __attribute__((vector_size(BYTE_LANES)));

#define b_min(a, b) ((vb)_mm512_min_epu8((__m512i)(a), (__m512i)(b)))
#define b_max(a, b) ((vb)_mm512_max_epu8((__m512i)(a), (__m512i)(b)))
#define b_excess(a, b) ((vb)_mm512_subs_epu8((__m512i)(a), (__m512i)(b)))

CT_INLINE vb b_if_at_most(vb a, vb b, vb yes, vb no)
{
    return (vb)_mm512_mask_blend_epi8(_mm512_cmple_epu8_mask((__m512i)a, (__m512i)b), (__m512i)no,
                                      (__m512i)yes);
}

CT_INLINE vs b_sums(vb a)
{
    return (vs)_mm512_sad_epu8((__m512i)a, (__m512i){0});
}

CT_INLINE vs b_weighted_sums(vb a, vb weights)
{
    return (vs)_mm512_madd_epi16(_mm512_maddubs_epi16((__m512i)a, (__m512i)weights),
                                 _mm512_set1_epi16(1));
}

CT_INLINE uint64_t b_equal_bits(const uint8_t *a, const uint8_t *b)
{
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(a), _mm512_loadu_si512(b));
}

/* Compressing straight to memory is microcoded on Zen 4, and the form that zeroes the rest waits
 * for its destination register there. */
CT_INLINE void b_compact(uint8_t *to, const uint8_t *from, uint64_t bits)
{
    __m512i bytes = _mm512_loadu_si512(from);
    _mm512_storeu_si512(to, _mm512_mask_compress_epi8(bytes, bits, bytes));
}

#endif
