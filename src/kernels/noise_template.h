/* Kernels for warp and grain, and plain work on rows. Part of kernels/kernels_template.h. */

CT_INLINE vf blended(const vf values[4], const float weights[4])
{
    return (weights[0] * values[0] + weights[1] * values[1]) +
           (weights[2] * values[2] + weights[3] * values[3]);
}

static void blend(const float *const rows[4], const float weights[4], float *out, int count)
{
    const float weight[4] = {weights[0], weights[1], weights[2], weights[3]};
    for (int x = 0; x < count; x += LANES) {
        const vf values[4] = {v_load(rows[0] + x), v_load(rows[1] + x), v_load(rows[2] + x),
                              v_load(rows[3] + x)};
        v_store(out + x, blended(values, weight));
    }
}

/* It runs down the columns, so that the lines stay in registers. */
static void add_waves(const float *const lines[CT_WARP_TAPS], const struct ct_strip *strip,
                      float *out)
{
    for (int x = 0; x < strip->width; x += LANES) {
        vf values[CT_WARP_TAPS];
        for (int tap = 0; tap < CT_WARP_TAPS; tap++)
            values[tap] = v_load(lines[tap] + x);
        float *at = out + x;
        for (int row = 0; row < strip->rows; row++, at += strip->stride) {
            vf place = v_load(at);
            for (int tap = 0; tap < CT_WARP_TAPS; tap += 4)
                place += blended(values + tap, strip->weights[row] + tap);
            v_store(at, place);
        }
    }
}

static void fill_row(float value, float *out, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, v_set(value));
}

/* To the nearest multiple of `step`, for values up to 2^22 of them. */
CT_INLINE vf snapped(vf value, float step)
{
    float large = 0x1.8p23F * step;
    return value + large - large;
}

static void snap_and_add(const float *places, float step, float *out, int count)
{
    for (int x = 0; x < count; x += LANES) {
        /* Shifts can pass 2^22 steps. Adding 2^23 to their size leaves only whole steps too. */
        vf shift = v_load(out + x);
        vf size = v_abs(shift);
        vf whole = v_select(v_less(size, v_set(0x1p23F * step)),
                            size + 0x1p23F * step - 0x1p23F * step, size);
        v_store(out + x, v_copy_sign(whole, shift) + v_load(places + x));
    }
}

static void keep_least(const float *values, float lift, float *out, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, v_min(v_load(out + x), v_load(values + x) + lift));
}

CT_INLINE vu load_bits(const uint32_t *from)
{
    vu bits;
    memcpy(&bits, from, sizeof bits);
    return bits;
}

/* The noise along a row of knots, and its slope downwards. */
struct noise_line {
    vf value, slope;
};

/* A knot's 32 random bits give its value and its two slopes, each from -512 to 511. */
CT_INLINE struct noise_line noise_knot(vu bits, uint32_t key, vf past)
{
    CT_RANDOM_HASH(bits, key);
    vf value = v_from_integer(bits & 1023U) - 511.5F;
    vf across = v_from_integer(bits >> 10 & 1023U) - 511.5F;
    return (struct noise_line){0.5F * value + across * past, v_from_integer(bits >> 22) - 511.5F};
}

CT_INLINE struct noise_line noise_line(const vu sides[2], uint32_t row, uint32_t key, vf past,
                                       const vf weights[2])
{
    struct noise_line left = noise_knot(sides[0] + row, key, past);
    struct noise_line right = noise_knot(sides[1] + row, key, past - 1.0F);
    return (struct noise_line){left.value * weights[0] + right.value * weights[1],
                               left.slope * weights[0] + right.slope * weights[1]};
}

static void add_noise(const struct ct_noise *noise, uint32_t key, float amplitude, float *out,
                      size_t stride)
{
    const struct ct_noise_row *end = noise->rows + noise->height;
    for (int x = 0; x < noise->width; x += LANES) {
        const vu sides[2] = {load_bits(noise->left + x), load_bits(noise->right + x)};
        vf past = v_load(noise->past + x);
        vf ease = past * past * (3.0F - 2.0F * past);
        const vf weights[2] = {(1.0F - ease) * (amplitude / 400), ease * (amplitude / 400)};
        const struct ct_noise_row *row = noise->rows;
        struct noise_line bottom = noise_line(sides, row->top, key, past, weights);
        for (float *at = out + x; row < end;) {
            uint32_t top_number = row->top;
            bool follows = row == noise->rows || row[-1].bottom == top_number;
            struct noise_line top =
                follows ? bottom : noise_line(sides, top_number, key, past, weights);
            bottom = noise_line(sides, row->bottom, key, past, weights);
            for (; row < end && row->top == top_number; row++, at += stride) {
                vf upper = top.value * row->weights[0] + top.slope * row->weights[1];
                vf lower = bottom.value * row->weights[2] + bottom.slope * row->weights[3];
                v_store(at, v_load(at) + (upper + lower));
            }
        }
    }
}
