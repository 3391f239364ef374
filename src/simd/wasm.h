/* Four lanes for WebAssembly. No relaxed SIMD, whose results depend on the CPU. */
#ifndef CT_SIMD_WASM_H
#define CT_SIMD_WASM_H

#include "simd/vector.h"

#include <wasm_simd128.h>

#include "simd/four_lanes.h"

#define v_sqrt(value) ((vf)wasm_f32x4_sqrt((v128_t)(value)))
/* The plain minimum and maximum take care of NaN, which costs x86 CPUs several instructions. */
#define v_min(a, b) ((vf)wasm_f32x4_pmin((v128_t)(a), (v128_t)(b)))
#define v_max(a, b) ((vf)wasm_f32x4_pmax((v128_t)(a), (v128_t)(b)))
/* Floats without a sign bit are ordered as their bits are, and integers compare sooner. */
#undef v_min_positive
#undef v_max_positive
#define v_min_positive(a, b) ((vf)wasm_i32x4_min((v128_t)(a), (v128_t)(b)))
#define v_max_positive(a, b) ((vf)wasm_i32x4_max((v128_t)(a), (v128_t)(b)))
#define v_any(mask) wasm_v128_any_true((v128_t)(mask))
#define v_to_integer(value) ((vu)wasm_i32x4_trunc_sat_f32x4((v128_t)(value)))
#define v_from_integer(value) ((vf)wasm_f32x4_convert_i32x4((v128_t)(value)))

CT_INLINE vf v_least(vf value)
{
    value = v_min(value, __builtin_shufflevector(value, value, 2, 3, 0, 1));
    return v_min(value, __builtin_shufflevector(value, value, 1, 0, 3, 2));
}

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    v128_t low = wasm_i16x8_narrow_i32x4((v128_t)values[0], (v128_t)values[1]);
    v128_t high = wasm_i16x8_narrow_i32x4((v128_t)values[2], (v128_t)values[3]);
    wasm_v128_store(to, wasm_u8x16_narrow_i16x8(low, high));
}

#include "simd/operations.h"

#endif
