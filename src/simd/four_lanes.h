/* What SSE2 and NEON share: the parts that the compiler's own vector types do well. */
#ifndef CT_FOUR_LANES_H
#define CT_FOUR_LANES_H

#include "simd/vector.h"

enum { LANES = 4 };
typedef float vf __attribute__((vector_size(16)));
typedef uint32_t vu __attribute__((vector_size(16)));

#define v_less(a, b) ((vu)((a) < (b)))
#define v_at_most(a, b) ((vu)((a) <= (b)))
#define v_equal(a, b) ((vu)((a) == (b)))
#define v_min_positive v_min
#define v_max_positive v_max

CT_INLINE vf v_set(float value)
{
    return (vf){value, value, value, value};
}

CT_INLINE vf v_select(vu mask, vf a, vf b)
{
    return (vf)((mask & (vu)a) | (~mask & (vu)b));
}

CT_INLINE size_t v_store_kept(float *to, vf value, vu keep)
{
    size_t count = 0;
    for (int lane = 0; lane < LANES; lane++) {
        to[count] = value[lane];
        count += keep[lane] & 1;
    }
    return count;
}

#endif
