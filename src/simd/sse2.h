/* Four lanes for every x86-64 CPU. */
#ifndef CT_SIMD_SSE2_H
#define CT_SIMD_SSE2_H

#include "simd/vector.h"

#include <emmintrin.h>

#include "simd/four_lanes.h"

#define v_sqrt(value) ((vf)_mm_sqrt_ps(value))
#define v_min(a, b) ((vf)_mm_min_ps(a, b))
#define v_max(a, b) ((vf)_mm_max_ps(a, b))
#define v_any(mask) (_mm_movemask_ps((__m128)(mask)) != 0)
#define v_to_integer(value) ((vu)_mm_cvttps_epi32(value))
#define v_from_integer(value) _mm_cvtepi32_ps((__m128i)(value))

CT_INLINE vf v_least(vf value)
{
    value = v_min(value, _mm_shuffle_ps(value, value, _MM_SHUFFLE(1, 0, 3, 2)));
    return v_min(value, _mm_shuffle_ps(value, value, _MM_SHUFFLE(2, 3, 0, 1)));
}

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    __m128i low = _mm_packs_epi32((__m128i)values[0], (__m128i)values[1]);
    __m128i high = _mm_packs_epi32((__m128i)values[2], (__m128i)values[3]);
    _mm_storeu_si128((__m128i *)to, _mm_packus_epi16(low, high));
}

#include "simd/operations.h"

#endif
