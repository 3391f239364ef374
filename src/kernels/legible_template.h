/* Kernels that work in linear light, for `legible`. Part of kernels/kernels_template.h. */

/* sRGB's curve and its inverse, from 0 to 1, as polynomials. They err by under 5e-5. */
CT_INLINE vf to_linear(vf level)
{
    vf high = (0.0530167195F * level - 0.223318591F) * level + 0.594468506F;
    vf curve = ((high * level + 0.545740165F) * level + 0.0290462519F) * level + 0.0010585045F;
    return v_select(v_at_most(level, v_set(0.04045F)), level * (1 / 12.92F), curve);
}

CT_INLINE vf from_linear(vf light)
{
    light = v_max(light, v_set(0));
    vf root = v_sqrt(light); /* a second root would halve the degree, but takes longer */
    vf high = ((-3.74389227F * root + 17.2263532F) * root - 33.5165967F) * root + 36.0556554F;
    vf middle = ((high * root - 23.6511672F) * root + 9.98371682F) * root - 2.97542553F;
    vf curve = middle * light + (1.66629081F * root - 0.0449699986F);
    return v_select(v_at_most(light, v_set(0.0031308F)), light * 12.92F, curve);
}

CT_INLINE vf luminance_of(const vf light[CT_ALPHA])
{
    return 0.2126F * light[CT_RED] + 0.7152F * light[CT_GREEN] + 0.0722F * light[CT_BLUE];
}

/* Takes a colour from one lightness to another. Its distance from grey, which has no luminance, is
 * scaled so that OKLab's chroma stays about the same, as far as sRGB has room for that. */
CT_INLINE void relight(vf light[CT_ALPHA], vf from, vf to)
{
    vf luminance = to * to;
    vf grey = luminance_of(light);
    vf away[CT_ALPHA];
    for (int i = 0; i < CT_ALPHA; i++)
        away[i] = light[i] - grey;
    vf above = v_max(v_max(away[0], away[1]), v_max(away[2], v_set(1e-6F)));
    vf below = -v_min(v_min(away[0], away[1]), v_min(away[2], v_set(-1e-6F)));
    /* Near black, a hue is too faint to be worth raising. */
    vf ratio = (to + 0.03F) / (from + 0.03F);
    vf room = v_min((1.0F - luminance) * below, luminance * above) / (above * below);
    vf scale = v_min(ratio * (0.65F + 0.35F * ratio), room);
    for (int i = 0; i < CT_ALPHA; i++)
        light[i] = luminance + away[i] * scale;
}

enum { COMPRESS_BATCH = 64 };

/* One pixel's work is a long chain of dependent steps. Short loops let the CPU overlap several. */
CT_INLINE void compress_batch(struct ct_legible by, vf batch[][CT_ALPHA], int count)
{
    vf from[COMPRESS_BATCH];
    vf to[COMPRESS_BATCH];
    for (int k = 0; k < count; k++) {
        for (int i = 0; i < CT_ALPHA; i++)
            batch[k][i] = to_linear(v_clamp_unit(batch[k][i]));
        from[k] = v_sqrt(luminance_of(batch[k]));
    }
    for (int k = 0; k < count; k++) {
        vf along = (by.base + by.sign * from[k] - by.low) * by.per_glare;
        vf glare = by.start + by.span * along / (by.bend + (1 - by.bend) * v_max(along, v_set(0)));
        to[k] = by.base + by.sign * v_min(v_max(glare, v_set(0)), v_set(by.most));
    }
    for (int k = 0; k < count; k++)
        relight(batch[k], from[k], to[k]);
    for (int k = 0; k < count; k++) {
        for (int i = 0; i < CT_ALPHA; i++)
            batch[k][i] = from_linear(batch[k][i]);
    }
}

CT_INLINE bool is_all(const vf color[CT_ALPHA], float red, float green, float blue)
{
    return !v_any(~(v_equal(color[CT_RED], v_set(red)) & v_equal(color[CT_GREEN], v_set(green)) &
                    v_equal(color[CT_BLUE], v_set(blue))));
}

/* In a flat cell most vectors hold one colour. A run of those takes only a lane of the batch. */
CT_INLINE void compress_span(struct ct_legible by, struct ct_colors row, int start, int end)
{
    vf batch[COMPRESS_BATCH][CT_ALPHA];
    float flat[CT_ALPHA][COMPRESS_BATCH] = {{0}};
    int places[COMPRESS_BATCH]; /* in `batch`, or complemented in `flat` */
    int mixed = 0;
    int flats = 0;
    float run[CT_ALPHA] = {NAN, NAN, NAN};
    for (int x = start, k = 0; x < end; x += LANES, k++) {
        vf color[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++)
            color[i] = v_load(row.channel[i] + x);
        if (is_all(color, run[CT_RED], run[CT_GREEN], run[CT_BLUE])) {
            places[k] = ~(flats - 1);
        } else if (is_all(color, row.channel[CT_RED][x], row.channel[CT_GREEN][x],
                          row.channel[CT_BLUE][x])) {
            for (int i = 0; i < CT_ALPHA; i++)
                flat[i][flats] = run[i] = row.channel[i][x];
            places[k] = ~flats++;
        } else {
            for (int i = 0; i < CT_ALPHA; i++)
                batch[mixed][i] = color[i];
            places[k] = mixed++;
        }
    }
    int count = mixed;
    for (int at = 0; at < flats; at += LANES, count++) {
        for (int i = 0; i < CT_ALPHA; i++)
            batch[count][i] = v_load(flat[i] + at);
    }
    compress_batch(by, batch, count);
    for (int at = 0, k = mixed; at < flats; at += LANES, k++) {
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(flat[i] + at, batch[k][i]);
    }
    for (int x = start, k = 0; x < end; x += LANES, k++) {
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x,
                    places[k] < 0 ? (vf)v_set(flat[i][~places[k]]) : batch[places[k]][i]);
    }
}

static void compress(const struct ct_legible *legible, const struct ct_colors *colors)
{
    for (int x = 0; x < colors->count; x += COMPRESS_BATCH * LANES)
        compress_span(*legible, *colors, x, CT_MIN(x + COMPRESS_BATCH * LANES, colors->count));
}

static void restrain(const struct ct_legible *legible, float top, const struct ct_colors *colors)
{
    const struct ct_legible by = *legible;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf light[CT_ALPHA];
        for (int i = 0; i < CT_ALPHA; i++)
            light[i] = to_linear(v_from_integer(quantized(row.channel[i] + x, top)) * (1 / top));
        vf luminance = luminance_of(light);
        vu fails = v_less(v_set(by.sign * by.limit), by.sign * luminance);
        if (!v_any(fails))
            continue;
        relight(light, v_sqrt(luminance), v_set(by.base + by.sign * by.most));
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x,
                    v_select(fails, from_linear(light[i]), v_load(row.channel[i] + x)));
    }
}
