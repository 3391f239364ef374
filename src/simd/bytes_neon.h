/* Sixteen bytes for every ARM64 CPU. */
#ifndef CT_SIMD_BYTES_NEON_H
#define CT_SIMD_BYTES_NEON_H

#include <arm_neon.h>

#include "simd/bytes.h"
#include "simd/bytes_order.h"

enum { BYTE_LANES = 16 };
typedef uint8x16_t vb;
typedef uint32x4_t vs;

#define b_min vminq_u8
#define b_max vmaxq_u8
#define b_excess vqsubq_u8
#define b_if_at_most(a, b, yes, no) vbslq_u8(vcleq_u8(a, b), yes, no)
#define b_sums(a) vpaddlq_u16(vpaddlq_u8(a))

CT_INLINE vs b_weighted_sums(vb a, vb weights)
{
    return vpaddlq_u16(vmlal_high_u8(vmull_u8(vget_low_u8(a), vget_low_u8(weights)), a, weights));
}

/* Each byte keeps its own bit, and three rounds of sums in pairs join every eight. */
CT_INLINE uint64_t b_equal_bits(const uint8_t *a, const uint8_t *b)
{
    const vb weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    vb parts[CT_BYTE_BLOCK / BYTE_LANES];
    for (size_t i = 0; i < CT_COUNT(parts); i++)
        parts[i] = vceqq_u8(vld1q_u8(a + i * BYTE_LANES), vld1q_u8(b + i * BYTE_LANES)) & weights;
    vb sums = vpaddq_u8(vpaddq_u8(parts[0], parts[1]), vpaddq_u8(parts[2], parts[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

CT_INLINE void b_compact(uint8_t *to, const uint8_t *from, uint64_t bits)
{
    uint64_t counts = vget_lane_u64(vreinterpret_u64_u8(vcnt_u8(vcreate_u8(bits))), 0);
#pragma GCC unroll 8
    for (int i = 0; i < CT_BYTE_BLOCK; i += 8) {
        vst1_u8(to, vtbl1_u8(vld1_u8(from + i), vcreate_u8(b_order[bits >> i & 0xff])));
        to += counts >> i & 0xff;
    }
}

#endif
