/* One lane in plain C: the definition of the right answer, and the fallback for any CPU. */
#ifndef CT_SIMD_SCALAR_H
#define CT_SIMD_SCALAR_H

#include "simd/vector.h"

enum { LANES = 1 };
typedef float vf;
typedef uint32_t vu;

#define v_set(value) ((float)(value))
#define v_sqrt sqrtf
#define v_min_positive v_min
#define v_max_positive v_max
#define v_less(a, b) ((a) < (b) ? UINT32_MAX : 0)
#define v_at_most(a, b) ((a) <= (b) ? UINT32_MAX : 0)
#define v_equal(a, b) ((a) == (b) ? UINT32_MAX : 0)
#define v_to_integer(value) ((vu)(value))
#define v_from_integer(value) ((vf)(value))
#define v_least(value) (value)
#define v_any(mask) ((mask) != 0)

CT_INLINE vf v_min(vf a, vf b)
{
    return a < b ? a : b;
}

CT_INLINE vf v_max(vf a, vf b)
{
    return a > b ? a : b;
}

CT_INLINE vf v_select(vu mask, vf a, vf b)
{
    return mask ? a : b;
}

CT_INLINE size_t v_store_kept(float *to, vf value, vu keep)
{
    *to = value;
    return keep & 1;
}

CT_INLINE void v_store_bytes(uint8_t *to, const vu values[CT_BYTE_VECTORS])
{
    for (int i = 0; i < CT_BYTE_VECTORS; i++)
        to[i] = (uint8_t)values[i];
}

#include "simd/operations.h"

#endif
