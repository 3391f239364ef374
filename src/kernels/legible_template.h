/* Kernels that work in linear light, for `legible`. Part of kernels/kernels_template.h. */

/* sRGB's curve and its inverse, from 0 to 1, as Chebyshev polynomials. They err by under 5e-5. */
CT_INLINE vf to_linear(vf level)
{
    vf high = (0.0530167195F * level - 0.223318591F) * level + 0.594468506F;
    vf curve = ((high * level + 0.545740165F) * level + 0.0290462519F) * level + 0.0010585045F;
    return v_select(v_at_most(level, v_set(0.04045F)), level * (1 / 12.92F), curve);
}

CT_INLINE vf from_linear(vf light)
{
    light = v_max(light, v_set(0));
    vf root = v_sqrt(v_sqrt(light));
    vf high = (0.0764924975F * root - 0.323431682F) * root + 1.11208961F;
    vf curve = (high * root + 0.199953621F) * root - 0.0650813091F;
    return v_select(v_at_most(light, v_set(0.0031308F)), light * 12.92F, curve);
}

struct light {
    vf channel[CT_ALPHA];
    vf luminance;
};

CT_INLINE struct light light_of(const vf levels[CT_ALPHA])
{
    struct light light;
    for (int i = 0; i < CT_ALPHA; i++)
        light.channel[i] = to_linear(levels[i]);
    light.luminance = 0.2126F * light.channel[CT_RED] + 0.7152F * light.channel[CT_GREEN] +
                      0.0722F * light.channel[CT_BLUE];
    return light;
}

/* Takes a colour from one lightness to another. Its distance from grey, which has no luminance, is
 * scaled so that OKLab's chroma stays about the same, as far as sRGB has room for that. */
CT_INLINE void relight(struct light light, vf from, vf to, vf levels[CT_ALPHA])
{
    vf luminance = to * to;
    vf away[CT_ALPHA];
    for (int i = 0; i < CT_ALPHA; i++)
        away[i] = light.channel[i] - light.luminance;
    vf above = v_max(v_max(away[0], away[1]), v_max(away[2], v_set(1e-6F)));
    vf below = -v_min(v_min(away[0], away[1]), v_min(away[2], v_set(-1e-6F)));
    /* Near black, a hue is too faint to be worth raising. */
    vf ratio = (to + 0.03F) / (from + 0.03F);
    vf scale = v_min(ratio * v_max(0.65F + 0.35F * ratio, v_set(1)),
                     v_min((1.0F - luminance) / above, luminance / below));
    for (int i = 0; i < CT_ALPHA; i++)
        levels[i] = from_linear(luminance + away[i] * scale);
}

static void compress(const struct ct_legible *legible, const struct ct_colors *colors)
{
    const struct ct_legible by = *legible;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf levels[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++)
            levels[i] = v_clamp_unit(v_load(row.channel[i] + x));
        struct light light = light_of(levels);
        vf lightness = v_sqrt(light.luminance);
        vf along = (by.base + by.sign * lightness - by.low) * by.per_glare;
        vf glare = by.start + by.span * along / (by.bend + (1 - by.bend) * v_max(along, v_set(0)));
        glare = v_min(v_max(glare, v_set(0)), v_set(by.most));
        relight(light, lightness, by.base + by.sign * glare, levels);
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, levels[i]);
    }
}

static void restrain(const struct ct_legible *legible, float top, const struct ct_colors *colors)
{
    const struct ct_legible by = *legible;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf levels[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++)
            levels[i] = v_from_integer(quantized(row.channel[i] + x, top)) * (1 / top);
        struct light light = light_of(levels);
        vu fails = v_less(v_set(by.sign * by.limit), by.sign * light.luminance);
        if (!v_any(fails))
            continue;
        relight(light, v_sqrt(light.luminance), v_set(by.base + by.sign * by.most), levels);
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, v_select(fails, levels[i], v_load(row.channel[i] + x)));
    }
}
