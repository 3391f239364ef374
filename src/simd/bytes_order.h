/* The shuffles that compact eight bytes: entry m lists the bits set in m, from its low byte up. */
#ifndef CT_SIMD_BYTES_ORDER_H
#define CT_SIMD_BYTES_ORDER_H

#include <stdint.h>

#define ORDER_BIT(m, i) \
    ((uint64_t)((m) >> (i)&1) * (i) << 8 * __builtin_popcount((m) & ((1 << (i)) - 1)))
#define ORDER_1(m)                                                                             \
    (ORDER_BIT(m, 1) | ORDER_BIT(m, 2) | ORDER_BIT(m, 3) | ORDER_BIT(m, 4) | ORDER_BIT(m, 5) | \
     ORDER_BIT(m, 6) | ORDER_BIT(m, 7))
#define ORDER_4(m) ORDER_1(m), ORDER_1((m) + 1), ORDER_1((m) + 2), ORDER_1((m) + 3)
#define ORDER_16(m) ORDER_4(m), ORDER_4((m) + 4), ORDER_4((m) + 8), ORDER_4((m) + 12)
#define ORDER_64(m) ORDER_16(m), ORDER_16((m) + 16), ORDER_16((m) + 32), ORDER_16((m) + 48)

static const uint64_t b_order[256] = {ORDER_64(0), ORDER_64(64), ORDER_64(128), ORDER_64(192)};

#endif
