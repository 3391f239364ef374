/* Kernels that turn field values into colours. Part of kernels/kernels_template.h. */

/* Always in 0..1, even for the lanes past a row's end, which may hold any value. */
CT_INLINE vf toned(struct ct_tone tone, vf value)
{
    vf t = v_clamp_unit((value - tone.min) * tone.scale);
    if (tone.inverted)
        t = 1.0F - t;
    if (!tone.curved)
        return t;
    t = v_clamp_unit((t - tone.low) * tone.gain);
    return v_min(t / v_max(tone.bend * (1.0F - t) + 1.0F, v_set(1e-30F)), v_set(1));
}

static void tone_floats(const struct ct_tone *tone, const float *values, float *t, int count)
{
    struct ct_tone local = *tone;
    for (int x = 0; x < count; x += LANES)
        v_store(t + x, toned(local, v_load(values + x)));
}

CT_INLINE vu tone_byte(struct ct_tone tone, const float *values)
{
    return v_to_integer(toned(tone, v_load(values)) * 255.0F + 0.5F);
}

CT_INLINE void tone_bytes_as(struct ct_tone tone, const float *values, uint8_t *out, int count)
{
    for (; count > 0; count -= CT_BYTE_VECTORS * LANES, out += (ptrdiff_t)CT_BYTE_VECTORS * LANES) {
        vu bytes[CT_BYTE_VECTORS];
        for (int i = 0; i < CT_BYTE_VECTORS; i++, values += LANES)
            bytes[i] = tone_byte(tone, values);
        v_store_bytes(out, bytes);
    }
}

static void tone_bytes(const struct ct_tone *tone, const float *values, uint8_t *out, int count)
{
    if (tone->curved || tone->inverted)
        tone_bytes_as(*tone, values, out, count);
    else
        tone_bytes_as((struct ct_tone){.min = tone->min, .scale = tone->scale}, values, out, count);
}

CT_INLINE vu quantized(const float *levels, float top)
{
    return v_to_integer(v_clamp_unit(v_load(levels)) * top + 0.5F);
}

static void quantize(const float *levels, float top, uint32_t *out, int count)
{
    for (int x = 0; x < count; x += LANES) {
        vu whole = quantized(levels + x, top);
        memcpy(out + x, &whole, sizeof whole);
    }
}

static void pack(const struct ct_colors *colors, uint32_t *out)
{
    struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vu whole = quantized(row.channel[CT_RED] + x, 255);
        for (unsigned i = CT_GREEN; i < CT_CHANNELS; i++)
            whole |= quantized(row.channel[i] + x, 255) << (8 * i);
        memcpy(out + x, &whole, sizeof whole);
    }
}

/* Blending premultiplied colours and dividing by alpha comes to blending plain colours with the
 * far stop's share of the alpha as the weight. */
CT_INLINE void blend_segment(const struct ct_segment *segment, bool opaque, vf t,
                             vf color[CT_CHANNELS])
{
    vf along = v_clamp_unit((t - segment->start) * segment->per_t);
    color[CT_ALPHA] = v_set(1);
    if (!opaque) {
        vf far = along * segment->to[CT_ALPHA];
        color[CT_ALPHA] = (1.0F - along) * segment->from[CT_ALPHA] + far;
        along =
            v_select(v_less(v_set(0), color[CT_ALPHA]), far / v_max(color[CT_ALPHA], v_set(1e-30F)),
                     v_set(segment->to[CT_ALPHA] > 0 ? 1.0F : 0.0F));
    }
    for (int i = 0; i < CT_ALPHA; i++)
        color[i] = segment->from[i] + (segment->to[i] - segment->from[i]) * along;
}

static void ramp(const struct ct_gradient *gradient, const float *t, const struct ct_colors *out)
{
    const struct ct_segment *first = gradient->segments;
    const struct ct_segment *last = first + gradient->count - 1;
    const struct ct_segment *lowest = first;
    for (int x = 0; x < out->count; x += LANES) {
        /* Neighbours mostly share a segment, so only those that this vector touches are tried. */
        vf at = v_load(t + x);
        float least = v_first(v_least(at));
        float most = -v_first(v_least(-at));
        while (lowest > first && lowest->start > least)
            lowest--;
        while (lowest < last && lowest[1].start <= least)
            lowest++;
        vf color[CT_CHANNELS];
        blend_segment(lowest, gradient->opaque, at, color);
        for (const struct ct_segment *next = lowest + 1; next <= last && next->start <= most;
             next++) {
            vf later[CT_CHANNELS];
            blend_segment(next, gradient->opaque, at, later);
            for (int i = 0; i < CT_CHANNELS; i++)
                color[i] = v_select(v_at_most(v_set(next->start), at), later[i], color[i]);
        }
        for (int i = 0; i < CT_CHANNELS; i++)
            v_store(out->channel[i] + x, color[i]);
    }
}

static void cell_values(uint32_t key, const float *ids, float *values, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(values + x, cell_value(v_load(ids + x), key));
}

/* Premultiplied, like blend_segment. */
static void mix(const struct ct_colors *others, const float *shares, const struct ct_colors *colors)
{
    for (int x = 0; x < colors->count; x += LANES) {
        vf share = v_load(shares + x);
        vf far = share * v_load(others->channel[CT_ALPHA] + x);
        vf alpha = (1.0F - share) * v_load(colors->channel[CT_ALPHA] + x) + far;
        vf weight = far / v_max(alpha, v_set(1e-30F));
        v_store(colors->channel[CT_ALPHA] + x, alpha);
        for (int i = 0; i < CT_ALPHA; i++) {
            vf own = v_load(colors->channel[i] + x);
            v_store(colors->channel[i] + x, own + (v_load(others->channel[i] + x) - own) * weight);
        }
    }
}

/* One channel of the colour wheel, eased, and short of full saturation, which looks garish. */
CT_INLINE vf hue_channel(vf hue, float peak)
{
    vf level = v_clamp_unit(2.0F - 6.0F * axis_length(hue - peak, 1));
    return 0.12F + 0.88F * (level * level * (3.0F - 2.0F * level));
}

static void tint(float amount, uint32_t key, const struct ct_owners *owners,
                 const struct ct_colors *colors)
{
    for (int x = 0; x < colors->count; x += LANES) {
        vf own = cell_value(v_load(owners->own + x), key);
        vf other = cell_value(v_load(owners->other + x), key);
        vf share = v_load(owners->share + x);
        /* Lanes past the row's end may hold anything, NaN too. */
        bool on_border =
            v_first(v_least(v_select(v_less(v_set(0), share), v_set(0), v_set(1)))) == 0;
        for (int i = 0; i < CT_ALPHA; i++) {
            vf level = hue_channel(own, (float)i / 3);
            if (on_border)
                level += (hue_channel(other, (float)i / 3) - level) * share;
            v_store(colors->channel[i] + x,
                    v_load(colors->channel[i] + x) * (1.0F + (level - 1.0F) * amount));
        }
    }
}

struct normal {
    vf x, y, z;
};

CT_INLINE struct normal normal_at(const struct ct_slopes *slopes, int x)
{
    vf across = (v_load(slopes->row + x - 1) - v_load(slopes->row + x + 1)) * slopes->scale_x;
    vf up = (v_load(slopes->below + x) - v_load(slopes->above + x)) * slopes->scale_y;
    vf z = 1.0F / v_sqrt(across * across + up * up + 1.0F);
    return (struct normal){across * z, up * z, z};
}

static void normals(const struct ct_slopes *slopes, const struct ct_colors *out)
{
    for (int x = 0; x < out->count; x += LANES) {
        struct normal normal = normal_at(slopes, x);
        v_store(out->channel[CT_RED] + x, 0.5F + 0.5F * normal.x);
        v_store(out->channel[CT_GREEN] + x, 0.5F + 0.5F * normal.y);
        v_store(out->channel[CT_BLUE] + x, 0.5F + 0.5F * normal.z);
        v_store(out->channel[CT_ALPHA] + x, v_set(1));
    }
}

/* One white light from the upper left, 45 degrees above the surface. Level ground keeps its colour
 * exactly; slopes that mirror the light towards the viewer get a soft highlight. */
static void relief(const struct ct_slopes *slopes, const struct ct_colors *colors)
{
    const float ambient = 0.35F;
    const float level_facing = 0.924F; /* cos 22.5 degrees, of the halfway vector */
    for (int x = 0; x < colors->count; x += LANES) {
        struct normal normal = normal_at(slopes, x);
        vf towards = normal.y - normal.x;
        vf diffuse = v_max(normal.z + 0.7071F * towards, v_set(0));
        vf light = 1.0F + (1 - ambient) * (diffuse - 1.0F);
        vf facing = level_facing * (normal.z - 1.0F) + 0.2706F * towards;
        vf gloss = v_clamp_unit(facing * (1 / (1 - level_facing)));
        gloss = 0.16F * gloss * gloss * gloss;
        for (int i = 0; i < CT_ALPHA; i++) {
            vf lit = v_load(colors->channel[i] + x) * light;
            v_store(colors->channel[i] + x, lit + (1.0F - lit) * gloss);
        }
    }
}
