/* All kernels, for one instruction set. The file that includes this defines:
 *
 *   KERNELS, KERNELS_NAME   the table to define, and its name
 *   KERNELS_FOR_SMALL_BLOCKS   another table, if LANES is above CT_MIN_BLOCK
 *   LANES, vf, vu           vectors of floats and of uint32_t, with C's operators
 *   v_set, v_sqrt           every lane alike; the correctly rounded root
 *   v_min, v_max            never given NaN; the sign of a zero result may vary
 *   v_min_positive, v_max_positive   the same for values without a sign bit
 *   v_less, v_at_most, v_equal       masks of all ones or all zeros
 *   v_select                lanes of the second argument where the mask is set, else the third
 *   v_to_integer, v_from_integer     truncating conversions, for 0 to 2^24
 *   v_least                 the least lane, in every lane
 *   v_store_kept            stores the masked lanes side by side and counts them; may write LANES
 *   v_store_bytes           stores CT_BYTE_VECTORS vectors of lanes below 256 as bytes
 *
 * Only correctly rounded operations are used, in a fixed order, so every variant agrees. */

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
    return v_min(v_max(value, v_set(0)), v_set(1));
}

CT_INLINE vf v_lane_numbers(void)
{
    static const float numbers[CT_MAX_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(numbers);
}

static struct ct_range range(const float *values, size_t stride, int width, int height)
{
    /* Two pairs, so that neighbouring vectors do not wait for each other. */
    vf min[2] = {v_set(values[0]), v_set(values[0])};
    vf max[2] = {min[0], min[0]};
    for (int y = 0; y < height; y++, values += stride) {
        int x = 0;
        for (; x + 2 * LANES <= width; x += 2 * LANES) {
            for (int i = 0; i < 2; i++) {
                vf value = v_load(values + x + (ptrdiff_t)i * LANES);
                min[i] = v_min(min[i], value);
                max[i] = v_max(max[i], value);
            }
        }
        if (x + LANES <= width) {
            min[1] = v_min(min[1], v_load(values + x));
            max[1] = v_max(max[1], v_load(values + x));
            x += LANES;
        }
        if (x < width) {
            vu inside = v_less(v_lane_numbers(), v_set((float)(width - x)));
            vf value = v_select(inside, v_load(values + x), v_set(values[x]));
            min[0] = v_min(min[0], value);
            max[0] = v_max(max[0], value);
        }
    }
    return (struct ct_range){v_first(v_least(v_min(min[0], min[1]))),
                             -v_first(v_least(-v_max(max[0], max[1])))};
}

static void add_blend(const float *const rows[4], const float weights[4], float *out, int count)
{
    const vf weight[4] = {v_set(weights[0]), v_set(weights[1]), v_set(weights[2]),
                          v_set(weights[3])};
    for (int x = 0; x < count; x += LANES) {
        vf first = weight[0] * v_load(rows[0] + x) + weight[1] * v_load(rows[1] + x);
        vf last = weight[2] * v_load(rows[2] + x) + weight[3] * v_load(rows[3] + x);
        v_store(out + x, v_load(out + x) + (first + last));
    }
}

#include "cells/narrow_template.h"

#include "cells/distance_template.h"

#include "cells/border_template.h"

#include "image/shade_template.h"

#ifndef KERNELS_FOR_SMALL_BLOCKS
#define KERNELS_FOR_SMALL_BLOCKS KERNELS
#endif

const struct ct_kernels KERNELS = {
    .name = KERNELS_NAME,
    .for_small_blocks = &KERNELS_FOR_SMALL_BLOCKS,
    .narrow_points = narrow_points,
    .narrow_borders = narrow_borders,
    .fill = {[CT_FILL_GRID] = fill_grid,
             [CT_FILL_FREE] = fill_free,
             [CT_FILL_EDGE] = fill_edge,
             [CT_FILL_CELLS] = fill_cells,
             [CT_FILL_OWNERS] = fill_cells},
    .bounds = bounds,
    .range = range,
    .add_blend = add_blend,
    .tone = tone_floats,
    .tone_bytes = tone_bytes,
    .ramp = ramp,
    .cell_values = cell_values,
    .mix = mix,
    .tint = tint,
    .normals = normals,
    .relief = relief,
    .quantize = quantize,
    .pack = pack,
};
