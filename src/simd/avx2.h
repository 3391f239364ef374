/* Eight lanes for x86-64 CPUs with AVX2. */
#ifndef CT_SIMD_AVX2_H
#define CT_SIMD_AVX2_H

#include "simd/vector.h"

#include <immintrin.h>

enum { LANES = 8 };
typedef float vf __attribute__((vector_size(32)));
typedef uint32_t vu __attribute__((vector_size(32)));

#define v_set _mm256_set1_ps
#define v_sqrt(value) ((vf)_mm256_sqrt_ps(value))
#define v_min(a, b) ((vf)_mm256_min_ps(a, b))
#define v_max(a, b) ((vf)_mm256_max_ps(a, b))
/* Positive floats sort as their bits do, and more execution units compare integers. */
#define v_min_positive(a, b) ((vf)_mm256_min_epi32((__m256i)(a), (__m256i)(b)))
#define v_max_positive(a, b) ((vf)_mm256_max_epi32((__m256i)(a), (__m256i)(b)))
#define v_less(a, b) ((vu)_mm256_cmp_ps(a, b, _CMP_LT_OQ))
#define v_at_most(a, b) ((vu)_mm256_cmp_ps(a, b, _CMP_LE_OQ))
#define v_equal(a, b) ((vu)_mm256_cmp_ps(a, b, _CMP_EQ_OQ))
#define v_select(mask, a, b) ((vf)_mm256_blendv_ps(b, a, (vf)(mask)))
#define v_any(mask) (_mm256_movemask_ps((__m256)(mask)) != 0)
#define v_to_integer(value) ((vu)_mm256_cvttps_epi32(value))
#define v_from_integer(value) _mm256_cvtepi32_ps((__m256i)(value))

CT_INLINE vf v_least(vf value)
{
    value = v_min(value, _mm256_permute2f128_ps(value, value, 1));
    value = v_min(value, _mm256_permute_ps(value, _MM_SHUFFLE(1, 0, 3, 2)));
    return v_min(value, _mm256_permute_ps(value, _MM_SHUFFLE(2, 3, 0, 1)));
}

CT_INLINE size_t v_store_kept(float *to, vf value, vu keep)
{
    /* For each mask of four lanes, the numbers of its set lanes, a hex digit each from the right.
     */
    static const uint32_t set_lanes[16] = {0x0, 0x0,  0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                           0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    unsigned mask = (unsigned)_mm256_movemask_ps((vf)keep);
    uint32_t order = set_lanes[mask & 15] | (set_lanes[mask >> 4] + 0x4444)
                                                << (4 * __builtin_popcount(mask & 15));
    vu sources = (vu)_mm256_set1_epi32((int)order) >> (vu){0, 4, 8, 12, 16, 20, 24, 28};
    _mm256_storeu_ps(to, _mm256_permutevar8x32_ps(value, (__m256i)sources));
    return (size_t)__builtin_popcount(mask);
}

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    __m256i low = _mm256_packs_epi32((__m256i)values[0], (__m256i)values[1]);
    __m256i high = _mm256_packs_epi32((__m256i)values[2], (__m256i)values[3]);
    /* Packing works within each half of a register, which interleaves the vectors. */
    __m256i order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    _mm256_storeu_si256((__m256i *)to,
                        _mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high), order));
}

#include "simd/operations.h"

#endif
