/* Thirty-two bytes, with AVX2. */
#ifndef CT_SIMD_BYTES_AVX2_H
#define CT_SIMD_BYTES_AVX2_H

#include <immintrin.h>

#include "simd/bytes.h"
#include "simd/bytes_order.h"

enum { BYTE_LANES = 32 };
typedef uint8_t vb __attribute__((vector_size(BYTE_LANES)));
typedef uint32_t vs __attribute__((vector_size(BYTE_LANES)));

#define b_min(a, b) ((vb)_mm256_min_epu8((__m256i)(a), (__m256i)(b)))
#define b_max(a, b) ((vb)_mm256_max_epu8((__m256i)(a), (__m256i)(b)))
#define b_excess(a, b) ((vb)_mm256_subs_epu8((__m256i)(a), (__m256i)(b)))
#define b_if_at_most(a, b, yes, no) \
    ((vb)_mm256_blendv_epi8((__m256i)(no), (__m256i)(yes), (__m256i)((a) <= (b))))

CT_INLINE vs b_sums(vb a)
{
    return (vs)_mm256_sad_epu8((__m256i)a, (__m256i){0});
}

CT_INLINE vs b_weighted_sums(vb a, vb weights)
{
    return (vs)_mm256_madd_epi16(_mm256_maddubs_epi16((__m256i)a, (__m256i)weights),
                                 _mm256_set1_epi16(1));
}

CT_INLINE uint64_t b_equal_bits(const uint8_t *a, const uint8_t *b)
{
    uint64_t bits = 0;
    for (int i = 0; i < CT_BYTE_BLOCK; i += BYTE_LANES) {
        __m256i equal = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)(a + i)),
                                          _mm256_loadu_si256((const void *)(b + i)));
        bits |= (uint64_t)(uint32_t)_mm256_movemask_epi8(equal) << i;
    }
    return bits;
}

CT_INLINE void b_compact(uint8_t *to, const uint8_t *from, uint64_t bits)
{
#pragma GCC unroll 8
    for (int i = 0; i < CT_BYTE_BLOCK; i += 8) {
        unsigned eight = bits >> i & 0xff;
        _mm_storel_epi64((void *)to,
                         _mm_shuffle_epi8(_mm_loadl_epi64((const void *)(from + i)),
                                          _mm_loadl_epi64((const void *)&b_order[eight])));
        to += __builtin_popcount(eight);
    }
}

#endif
