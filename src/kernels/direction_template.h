/* Kernels for `gradient`, `fade` and `background`. Part of kernels/kernels_template.h. */

CT_INLINE vf position_at(struct ct_course course, int x, int y)
{
    return position_of(course, centres_from(x), v_set((float)y + 0.5F));
}

CT_INLINE vf steered(vf p, vf t, float scatter)
{
    return (1 - scatter) * p + scatter * t;
}

static void steer(const float *positions, float scatter, const float *t, float *out, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, steered(v_load(positions + x), v_load(t + x), scatter));
}

static void steer_row(const struct ct_course *course, int y, float scatter, const float *t,
                      float *out, int count)
{
    const struct ct_course by = *course;
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, steered(position_at(by, x, y), v_load(t + x), scatter));
}

static void cell_positions(const struct ct_owners *owners, float *out, int count)
{
    const struct ct_owners cells = *owners;
    for (int x = 0; x < count; x += LANES) {
        vf own = v_load(cells.own_position + x);
        v_store(out + x, own + (v_load(cells.other_position + x) - own) * v_load(cells.share + x));
    }
}

static void fade(const struct ct_fade *fade, int y, const struct ct_colors *colors)
{
    const struct ct_fade by = *fade;
    float *alpha = colors->channel[CT_ALPHA];
    for (int x = 0, count = colors->count; x < count; x += LANES) {
        vf along = v_clamp_unit((position_at(by.course, x, y) - by.from) * by.per_p);
        v_store(alpha + x, v_load(alpha + x) * (1.0F - along * along * (3.0F - 2.0F * along)));
    }
}

static void underlay(const float color[CT_CHANNELS], const struct ct_colors *colors)
{
    const struct ct_colors row = *colors;
    const float ground[CT_CHANNELS] = {color[0], color[1], color[2], color[3]};
    for (int x = 0; x < row.count; x += LANES) {
        vf weight = v_clamp_unit(v_load(row.channel[CT_ALPHA] + x));
        vf alpha = v_set(1);
        if (ground[CT_ALPHA] < 1) {
            alpha = weight + (1.0F - weight) * ground[CT_ALPHA];
            weight /= v_max(alpha, v_set(1e-30F));
        }
        v_store(row.channel[CT_ALPHA] + x, alpha);
        for (int i = 0; i < CT_ALPHA; i++) {
            vf own = v_clamp_unit(v_load(row.channel[i] + x));
            v_store(row.channel[i] + x, ground[i] + (own - ground[i]) * weight);
        }
    }
}
