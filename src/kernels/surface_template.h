/* Kernels that give the field a surface, and light it. Part of kernels/kernels_template.h. */

static void add_scaled(const float *values, const float *more, float scale, float *out, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, v_load(values + x) + v_load(more + x) * scale);
}

/* Three random numbers from 0 to 1 for the cell of each pixel, blended across borders. */
struct cell_traits {
    vf height, shade, warmth;
};

CT_INLINE struct cell_traits traits_of_id(vf id, uint32_t key)
{
    vu bits = v_to_integer(id);
    CT_RANDOM_HASH(bits, key);
    return (struct cell_traits){v_from_integer(bits & 1023U) * (1.0F / 1023),
                                v_from_integer(bits >> 10 & 1023U) * (1.0F / 1023),
                                v_from_integer(bits >> 22) * (1.0F / 1023)};
}

CT_INLINE struct cell_traits traits_at(const struct ct_owners *owners, uint32_t key, int x)
{
    struct cell_traits own = traits_of_id(v_load(owners->own + x), key);
    struct cell_traits other = traits_of_id(v_load(owners->other + x), key);
    vf share = v_load(owners->share + x);
    return (struct cell_traits){own.height + (other.height - own.height) * share,
                                own.shade + (other.shade - own.shade) * share,
                                own.warmth + (other.warmth - own.warmth) * share};
}

/* Stone flakes off in layers, so the bumps are partly cut into steps. */
CT_INLINE vf stepped(vf bumps, float step)
{
    vf past = (bumps - step * snapped(bumps * (1 / step), 1)) * (1 / step);
    vf ledge = v_min(v_max(5.0F * past, v_set(-0.5F)), v_set(0.5F)) - past;
    return bumps + ledge * (0.4F * step);
}

static void heights(const struct ct_detail *detail, const float *t, float *out, int count)
{
    const struct ct_detail by = *detail;
    /* Bumps take this much of the scale at each end. */
    float spare = 0.24F * by.grain;
    for (int x = 0; x < count; x += LANES) {
        vf height = v_load(t + x);
        if (by.owners)
            height *= 1.0F - 0.4F * by.vary * traits_at(by.owners, by.key, x).height;
        if (by.bumps)
            height = v_clamp_unit(height * (1 - 2 * spare) + spare +
                                  stepped(v_load(by.bumps + x), 0.17F * by.grain + 1e-6F));
        v_store(out + x, height);
    }
}

/* High ground is worn smooth, and hollows stay rough. */
static void roughness(const struct ct_detail *detail, float gloss, const float *t, float *out,
                      int count)
{
    const struct ct_detail by = *detail;
    for (int x = 0; x < count; x += LANES) {
        vf polish = 0.45F + 0.45F * v_load(t + x);
        if (by.owners)
            polish *= 1.0F - 0.3F * by.vary * traits_at(by.owners, by.key, x).warmth;
        if (by.bumps)
            polish += v_load(by.bumps + x);
        v_store(out + x, 1.0F - gloss * v_min(v_max(polish, v_set(0)), v_set(0.95F)));
    }
}

static void complement(const float *values, float *out, int count)
{
    for (int x = 0; x < count; x += LANES)
        v_store(out + x, 1.0F - v_clamp_unit(v_load(values + x)));
}

CT_INLINE vf eased(vf along)
{
    along = v_clamp_unit(along);
    return along * along * (3.0F - 2.0F * along);
}

static void metalness(float metal, const float *t, const float *stroke, float *out, int count)
{
    for (int x = 0; x < count; x += LANES) {
        vf share = v_set(1);
        if (t)
            share = eased((v_load(t + x) - 0.04F) * 10.0F);
        if (stroke)
            share *= 1.0F - v_clamp_unit(v_load(stroke + x));
        v_store(out + x, metal * share);
    }
}

static void glow(const struct ct_glow *glow, const struct ct_colors *colors)
{
    const struct ct_glow by = *glow;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf brightest = v_set(0);
        for (int i = 0; i < CT_ALPHA; i++)
            brightest = v_max(brightest, v_load(row.channel[i] + x));
        vf share = eased((brightest - by.from) * by.per_level);
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, v_load(row.channel[i] + x) * share);
    }
}

static void vary(const struct ct_detail *detail, const float *t, const struct ct_colors *colors)
{
    static const float warm[CT_ALPHA] = {0.16F, 0.02F, -0.2F};
    const struct ct_detail by = *detail;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        struct cell_traits cell = traits_at(by.owners, by.key, x);
        vf amount = v_set(by.vary);
        if (by.has_gaps)
            amount *= v_min(2.0F * v_load(t + x), v_set(1));
        for (int i = 0; i < CT_ALPHA; i++) {
            vf change = 0.8F * (cell.shade - 0.5F) + warm[i] * by.warmth * (cell.warmth - 0.5F);
            v_store(row.channel[i] + x, v_load(row.channel[i] + x) * (1.0F + amount * change));
        }
    }
}

static void mottle(const float *noise, const struct ct_colors *colors)
{
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf change = v_load(noise + x);
        for (int i = 0; i < CT_ALPHA; i++) {
            /* Grit shows in dark gaps too, and pale colours are not burnt out. */
            vf level = v_clamp_unit(v_load(row.channel[i] + x));
            v_store(row.channel[i] + x, level + change * (0.12F + level * (1.6F - 1.4F * level)));
        }
    }
}

CT_INLINE vf between_rows(const float *const rows[2], float along, int x)
{
    vf first = v_load(rows[0] + x);
    return first + (v_load(rows[1] + x) - first) * along;
}

static void occlusion(const struct ct_surroundings *around, const float *heights, float *out,
                      int count)
{
    const struct ct_surroundings by = *around;
    for (int x = 0; x < count; x += LANES) {
        vf height = v_load(heights + x);
        /* A hollow 1/30 of a cell deep gets half the light; a shadow is full 1/25 of one deep. */
        vf hollow =
            v_max(between_rows(by.ground, by.along, x) - height, v_set(0)) * (30 * by.depth);
        vf shaded =
            v_clamp_unit((between_rows(by.horizon, by.along, x) - height) * (25 * by.depth));
        v_store(out + x, (1.0F - by.cast * shaded) / (1.0F + hollow));
    }
}

/* Colours are in sRGB, where a share of the light is about its square root. */
static void darken(float amount, const float *light, const struct ct_colors *colors)
{
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        vf factor = 1.0F + amount * (v_sqrt(v_load(light + x)) - 1.0F);
        for (int i = 0; i < CT_ALPHA; i++)
            v_store(row.channel[i] + x, v_load(row.channel[i] + x) * factor);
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

/* One white light, 45 degrees above the surface. Level ground keeps its colour exactly; slopes that
 * mirror the light towards the viewer get a highlight. */
static void relief(const struct ct_slopes *slopes, const struct ct_light *light,
                   const struct ct_colors *colors)
{
    const float ambient = 0.35F;
    const float level_facing = 0.924F; /* cos 22.5 degrees, of the halfway vector */
    const struct ct_slopes rows = *slopes;
    const struct ct_light lamp = *light;
    const struct ct_colors row = *colors;
    for (int x = 0; x < row.count; x += LANES) {
        struct normal normal = normal_at(&rows, x);
        vf towards = normal.y * lamp.up + normal.x * lamp.right;
        vf diffuse = v_max(normal.z + 0.7071F * towards, v_set(0));
        vf brightness = 1.0F + (1 - ambient) * (diffuse - 1.0F);
        vf facing = level_facing * (normal.z - 1.0F) + 0.2706F * towards;
        vf mirrors = v_clamp_unit(facing * (1 / (1 - level_facing)));
        vf gloss = lamp.shine * mirrors * mirrors * mirrors;
        if (lamp.sharpness > 0) {
            vf cubed = mirrors * mirrors * mirrors;
            gloss *= 1.0F + lamp.sharpness * (0.15F + 0.85F * cubed * cubed * cubed - 1.0F);
        }
        for (int i = 0; i < CT_ALPHA; i++) {
            vf lit = (v_load(row.channel[i] + x) + lamp.lift) * brightness - lamp.lift;
            v_store(row.channel[i] + x, lit + (1.0F - lit) * gloss);
        }
    }
}
