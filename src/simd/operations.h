/* The vector operations that follow from the basic ones. Each instruction set's header includes
 * this last, having defined:
 *
 *   LANES, vf, vu           vectors of floats and of uint32_t, with C's operators
 *   v_set, v_sqrt           every lane alike; the correctly rounded root
 *   v_min, v_max            never given NaN; the sign of a zero result may vary
 *   v_min_positive, v_max_positive   the same for values without a sign bit
 *   v_less, v_at_most, v_equal       masks of all ones or all zeros
 *   v_any                   whether any lane of a mask is set
 *   v_select                lanes of the second argument where the mask is set, else the third
 *   v_to_integer, v_from_integer     truncating conversions, for 0 to 2^24
 *   v_least                 the least lane, in every lane
 *   v_store_kept            stores the masked lanes side by side and counts them; may write LANES
 *   v_store_bytes           stores CT_BYTE_VECTORS vectors of lanes below 256 as bytes */
#ifndef CT_SIMD_OPERATIONS_H
#define CT_SIMD_OPERATIONS_H

CT_INLINE vf v_load(const float *from)
{
    vf value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* Unlike memcpy, a store of floats tells the compiler that no pointer or count has changed. */
typedef vf unaligned_vf __attribute__((aligned(sizeof(float))));

CT_INLINE void v_store(float *to, vf value)
{
    *(unaligned_vf *)to = value;
}

union lanes {
    vf floats;
    vu bits;
    float each_float[LANES];
    uint32_t each_bits[LANES];
};

CT_INLINE vu v_bits(vf value)
{
    return (union lanes){.floats = value}.bits;
}

CT_INLINE vf v_from_bits(vu bits)
{
    return (union lanes){.bits = bits}.floats;
}

CT_INLINE float v_first(vf value)
{
    return (union lanes){.floats = value}.each_float[0];
}

CT_INLINE uint32_t v_first_bits(vf value)
{
    return (union lanes){.floats = value}.each_bits[0];
}

CT_INLINE vf v_abs(vf value)
{
    return v_from_bits(v_bits(value) & 0x7fffffffU);
}

CT_INLINE vf v_copy_sign(vf positive, vf sign)
{
    return v_from_bits(v_bits(positive) | (v_bits(sign) & 0x80000000U));
}

CT_INLINE vf v_clamp_unit(vf value)
{
    return v_min_positive(v_max(value, v_set(0)), v_set(1));
}

CT_INLINE vf v_lane_numbers(void)
{
    static const float numbers[CT_MAX_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(numbers);
}

#endif
