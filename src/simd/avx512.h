/* Sixteen lanes for x86-64 CPUs with AVX-512 F and DQ. */
#ifndef CT_SIMD_AVX512_H
#define CT_SIMD_AVX512_H

#include "simd/vector.h"

#include <immintrin.h>

enum { LANES = 16 };
typedef float vf __attribute__((vector_size(64)));
typedef uint32_t vu __attribute__((vector_size(64)));

#define v_set _mm512_set1_ps
#define v_sqrt(value) ((vf)_mm512_sqrt_ps(value))
#define v_min(a, b) ((vf)_mm512_min_ps(a, b))
#define v_max(a, b) ((vf)_mm512_max_ps(a, b))
#define v_min_positive(a, b) ((vf)_mm512_min_epi32((__m512i)(a), (__m512i)(b)))
#define v_max_positive(a, b) ((vf)_mm512_max_epi32((__m512i)(a), (__m512i)(b)))
#define v_less(a, b) ((vu)((a) < (b)))
#define v_at_most(a, b) ((vu)((a) <= (b)))
#define v_equal(a, b) ((vu)((a) == (b)))
#define v_any(mask) (_mm512_movepi32_mask((__m512i)(mask)) != 0)
#define v_to_integer(value) ((vu)_mm512_cvttps_epi32(value))
#define v_from_integer(value) _mm512_cvtepi32_ps((__m512i)(value))

CT_INLINE vf v_select(vu mask, vf a, vf b)
{
    return (vf)((mask & (vu)a) | (~mask & (vu)b));
}

CT_INLINE vf v_least(vf value)
{
    value = v_min(value, _mm512_shuffle_f32x4(value, value, _MM_SHUFFLE(1, 0, 3, 2)));
    value = v_min(value, _mm512_shuffle_f32x4(value, value, _MM_SHUFFLE(2, 3, 0, 1)));
    value = v_min(value, _mm512_permute_ps(value, _MM_SHUFFLE(1, 0, 3, 2)));
    return v_min(value, _mm512_permute_ps(value, _MM_SHUFFLE(2, 3, 0, 1)));
}

CT_INLINE size_t v_store_kept(float *to, vf value, vu keep)
{
    /* Compressing straight into memory is very slow on some CPUs. */
    __mmask16 mask = _mm512_movepi32_mask((__m512i)keep);
    _mm512_storeu_ps(to, _mm512_mask_compress_ps(value, mask, value));
    return (size_t)__builtin_popcount(mask);
}

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    __m512i low = _mm512_packus_epi32((__m512i)values[0], (__m512i)values[1]);
    __m512i high = _mm512_packus_epi32((__m512i)values[2], (__m512i)values[3]);
    /* Packing works within each quarter of a vector. */
    __m512i order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    _mm512_storeu_si512(to, _mm512_permutexvar_epi32(order, _mm512_packus_epi16(low, high)));
}

#include "simd/operations.h"

#endif
