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
    const struct ct_colors row = *out;
    const bool opaque = gradient->opaque;
    const struct ct_segment *first = gradient->segments;
    const struct ct_segment *last = first + gradient->count - 1;
    const struct ct_segment *lowest = first;
    for (int x = 0; x < row.count; x += LANES) {
        /* Neighbours mostly share a segment, so only those that this vector touches are tried. */
        vf at = v_load(t + x);
        while (lowest > first && v_any(v_less(at, v_set(lowest->start))))
            lowest--;
        while (lowest < last && !v_any(v_less(at, v_set(lowest[1].start))))
            lowest++;
        vf color[CT_CHANNELS];
        blend_segment(lowest, opaque, at, color);
        for (const struct ct_segment *next = lowest + 1;
             next <= last && v_any(v_at_most(v_set(next->start), at)); next++) {
            vf later[CT_CHANNELS];
            blend_segment(next, opaque, at, later);
            for (int i = 0; i < CT_CHANNELS; i++)
                color[i] = v_select(v_at_most(v_set(next->start), at), later[i], color[i]);
        }
        for (int i = 0; i < CT_CHANNELS; i++)
            v_store(row.channel[i] + x, color[i]);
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
        vf share = v_max(v_load(shares + x), v_set(0));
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
    const struct ct_colors row = *colors;
    const struct ct_owners cells = *owners;
    /* Most vectors lie in the cell of the one before. */
    vf known_id = v_set(-1);
    vf known[CT_ALPHA] = {0};
    for (int x = 0; x < row.count; x += LANES) {
        vf id = v_load(cells.own + x);
        if (v_any(~v_equal(id, known_id))) {
            known_id = id;
            for (int i = 0; i < CT_ALPHA; i++)
                known[i] = hue_channel(cell_value(id, key), (float)i / 3);
        }
        vf levels[CT_ALPHA] = {known[0], known[1], known[2]};
        vf share = v_load(cells.share + x);
        if (v_any(v_less(v_set(0), share))) {
            vf other = cell_value(v_load(cells.other + x), key);
            for (int i = 0; i < CT_ALPHA; i++)
                levels[i] += (hue_channel(other, (float)i / 3) - levels[i]) * share;
        }
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x,
                    v_load(row.channel[i] + x) * (1.0F + (levels[i] - 1.0F) * amount));
    }
}

/* It replaces what is under it, by the share of the pixel that it covers. */
static void stroke(const float color[CT_CHANNELS], bool opaque, const float *shares,
                   const struct ct_colors *colors)
{
    const struct ct_colors row = *colors;
    const float paint[CT_CHANNELS] = {color[0], color[1], color[2], color[3]};
    for (int x = 0; x < row.count; x += LANES) {
        vf weight = v_clamp_unit(v_load(shares + x));
        if (!opaque) {
            vf far = weight * paint[CT_ALPHA];
            vf alpha = (1.0F - weight) * v_load(row.channel[CT_ALPHA] + x) + far;
            weight = far / v_max(alpha, v_set(1e-30F));
            v_store(row.channel[CT_ALPHA] + x, alpha);
        }
        for (int i = 0; i < CT_ALPHA; i++) {
            vf own = v_load(row.channel[i] + x);
            v_store(row.channel[i] + x, own + (paint[i] - own) * weight);
        }
    }
}

/* Moves a colour along the greys, to as far on the other side of the middle's luma. */
static void mirror(const float middle[CT_CHANNELS], const struct ct_colors *colors)
{
    static const float luma[CT_ALPHA] = {0.2126F, 0.7152F, 0.0722F};
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf levels[CT_ALPHA];
        vf lighter = v_set(0);
        for (int i = 0; i < CT_ALPHA; i++) {
            levels[i] = v_clamp_unit(v_load(row.channel[i] + x));
            lighter += (levels[i] - middle[i]) * luma[i];
        }
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, levels[i] - 2.0F * lighter);
    }
}

/* Contrast is a blend with the middle colour, premultiplied, that may overshoot. */
static void finish(const struct ct_finish *finish, const struct ct_colors *colors)
{
    const struct ct_finish by = *finish;
    const struct ct_colors row = *colors;
    if (by.mirrors)
        mirror(by.middle, colors);
    for (int x = 0; x < row.count; x += LANES) {
        vf alpha = v_set(1);
        vf weight = v_set(by.contrast);
        if (!by.opaque) {
            vf own = v_load(row.channel[CT_ALPHA] + x) * by.contrast;
            alpha = own + by.middle[CT_ALPHA] * (1 - by.contrast);
            weight =
                v_select(v_less(v_set(1e-4F), alpha), own / v_max(alpha, v_set(1e-4F)), weight);
        }
        v_store(row.channel[CT_ALPHA] + x, v_clamp_unit(alpha) * by.opacity);
        for (int i = 0; by.contrast != 1 && i < CT_ALPHA; i++) {
            vf level = v_clamp_unit(v_load(row.channel[i] + x));
            v_store(row.channel[i] + x, by.middle[i] + (level - by.middle[i]) * weight);
        }
    }
}

static void dither(uint32_t first, uint32_t step, const struct ct_colors *colors)
{
    vu share = v_to_integer(v_lane_numbers()) * step + first;
    for (int x = 0; x < colors->count; x += LANES, share += (uint32_t)LANES * step) {
        /* Short of half a level, so that a flat colour stays flat. */
        vf offset = (v_from_integer(share >> 8) * 0x1p-24F - 0.5F) * (0.98F / 255);
        for (int i = 0; i < CT_CHANNELS; i++)
            v_store(colors->channel[i] + x, v_load(colors->channel[i] + x) + offset);
    }
}

static void accumulate(const struct ct_colors *colors, const struct ct_colors *sums)
{
    for (int x = 0; x < colors->count; x += LANES) {
        /* The trace of weight lets a pixel that is wholly clear keep its colour. */
        vf alpha = v_max(v_load(colors->channel[CT_ALPHA] + x), v_set(0x1p-20F));
        v_store(sums->channel[CT_ALPHA] + x, v_load(sums->channel[CT_ALPHA] + x) + alpha);
        for (int i = 0; i < CT_ALPHA; i++) {
            vf level = v_clamp_unit(v_load(colors->channel[i] + x));
            v_store(sums->channel[i] + x, v_load(sums->channel[i] + x) + level * alpha);
        }
    }
}
