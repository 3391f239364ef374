/* Four lanes for every arm64 CPU. */
#ifndef CT_SIMD_NEON_H
#define CT_SIMD_NEON_H

#include "simd/vector.h"

#include <arm_neon.h>

#include "simd/four_lanes.h"

#define v_sqrt(value) ((vf)vsqrtq_f32(value))
#define v_min(a, b) ((vf)vminq_f32(a, b))
#define v_max(a, b) ((vf)vmaxq_f32(a, b))
#define v_to_integer vcvtq_u32_f32
#define v_from_integer vcvtq_f32_u32
#define v_least(value) v_set(vminvq_f32(value))
#define v_any(mask) (vmaxvq_u32(mask) != 0)

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    uint16x8_t low = vcombine_u16(vmovn_u32(values[0]), vmovn_u32(values[1]));
    uint16x8_t high = vcombine_u16(vmovn_u32(values[2]), vmovn_u32(values[3]));
    vst1q_u8(to, vcombine_u8(vmovn_u16(low), vmovn_u16(high)));
}

#include "simd/operations.h"

#endif
