/* Kernels for mode=blend: see shade/blend.c. Part of kernels/kernels_template.h.
 *
 * Colours are blended as the cube roots of OKLab's three cone responses. OKLab is a linear map of
 * those, so the blend is the same. The matrices are those of color/space.c. */

CT_INLINE vf cube_root(vf value)
{
    value = v_max(value, v_set(1e-12F));
    vf fourth = v_sqrt(v_sqrt(value));
    vf root = fourth * v_sqrt(v_sqrt(fourth)); /* the power 5/16: at most 1.8 times too large */
    for (int round = 0; round < 5; round++)
        root = (2.0F * root + value / (root * root)) * (1.0F / 3);
    return root;
}

CT_INLINE vf weighted(const float weights[CT_ALPHA], const vf values[CT_ALPHA])
{
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
}

static void to_cones(const struct ct_colors *colors)
{
    static const float matrix[CT_ALPHA][CT_ALPHA] = {{0.4122214708F, 0.5363325363F, 0.0514459929F},
                                                     {0.2119034982F, 0.6806995451F, 0.1073969566F},
                                                     {0.0883024619F, 0.2817188376F, 0.6299787005F}};
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        /* The trace of weight lets a pixel that is wholly clear keep its colour. */
        vf alpha = v_max(v_load(row.channel[CT_ALPHA] + x), v_set(0x1p-20F));
        vf light[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++)
            light[i] = to_linear(v_load(row.channel[i] + x));
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, cube_root(weighted(matrix[i], light)) * alpha);
        v_store(row.channel[CT_ALPHA] + x, alpha);
    }
}

static void from_cones(const struct ct_colors *roots, const struct ct_colors *out)
{
    static const float matrix[CT_ALPHA][CT_ALPHA] = {
        {4.0767416621F, -3.3077115913F, 0.2309699292F},
        {-1.2684380046F, 2.6097574011F, -0.3413193965F},
        {-0.0041960863F, -0.7034186147F, 1.7076147010F}};
    const struct ct_colors in = *roots;
    const struct ct_colors row = *out;
    for (int x = 0; x < row.count; x += LANES) {
        vf cones[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++) {
            vf root = v_load(in.channel[i] + x);
            cones[i] = root * root * root;
        }
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, from_linear(v_min(weighted(matrix[i], cones), v_set(1))));
        v_store(row.channel[CT_ALPHA] + x, v_load(in.channel[CT_ALPHA] + x));
    }
}

/* The square of a difference along an axis. On a torus it levels off towards half a period, where
 * the shorter way round changes sides, so that there is no crease. There it is half as large. */
CT_INLINE vf eased_square(vf difference, float period, bool wraps)
{
    if (!wraps)
        return difference * difference;
    vf direct = v_abs(difference);
    vf length = v_min(direct, period - direct); /* or its negative */
    vf square = length * length;
    return square * (1.0F - square * (2 / (period * period)));
}

/* Near enough to exp(-8 x) that a change of the nearest point cannot be seen, and 0 from x = 1.6.
 */
CT_INLINE vf falloff(vf x)
{
    vf weight = v_max(1.0F - x * (1.0F - x * (0.5F - x * (1.0F / 6))), v_set(0));
    for (int i = 0; i < 3; i++)
        weight *= weight;
    return weight;
}

CT_INLINE void melt_vector(const struct ct_blend *blend, struct spot spot, size_t plane_size,
                           bool wraps, float *squares)
{
    const struct ct_space *space = &blend->space;
    size_t count = (size_t)blend->colors.count;
    vf least = v_set(CT_FAR * CT_FAR);
    for (size_t i = 0; i < count; i++) {
        vf square = eased_square(blend->x[i] - spot.x, space->period_x, wraps) *
                        (space->scale_x * space->scale_x) +
                    eased_square(blend->y[i] - spot.y, space->period_y, wraps);
        v_store(squares + i * LANES, square);
        least = v_min(least, square);
    }
    vf total = v_set(0);
    vf sums[CT_CHANNELS] = {total, total, total, total};
    for (size_t i = 0; i < count; i++) {
        vf weight = falloff((v_load(squares + i * LANES) - least) * (0.125F * blend->per_square));
        total += weight;
        for (int channel = 0; channel < CT_ALPHA; channel++)
            sums[channel] += weight * blend->colors.channel[channel][i];
        if (!blend->opaque)
            sums[CT_ALPHA] += weight * blend->colors.channel[CT_ALPHA][i];
    }
    if (blend->opaque)
        sums[CT_ALPHA] = total;
    vf per_weight = 1.0F / sums[CT_ALPHA];
    for (size_t channel = 0; channel < CT_ALPHA; channel++)
        v_store(spot.out + channel * plane_size, sums[channel] * per_weight);
    v_store(spot.out + CT_ALPHA * plane_size,
            blend->opaque ? (vf)v_set(1) : sums[CT_ALPHA] / total);
}

CT_INLINE void melt_as(struct ct_blend blend, struct ct_block block, bool wraps, float *work)
{
    for (int y = 0; y < block.height; y++) {
        for (int x = 0; x < block.width; x += LANES)
            melt_vector(&blend, spot_at(&block, x, y), block.plane_size, wraps, work);
    }
}

static void melt(const struct ct_blend *blend, const struct ct_block *block, float *work)
{
    if (blend->space.period_x == CT_ENDLESS)
        melt_as(*blend, *block, false, work);
    else
        melt_as(*blend, *block, true, work);
}
