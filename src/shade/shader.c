#include "shade/shader.h"

#include "points/random.h"

void ct_shader_finish(const struct ct_shader *shader, const struct ct_colors *colors)
{
    if (shader->spec->contrast != 1 || shader->finish.opacity != 1)
        shader->kernels->finish(&shader->finish, colors);
}

void ct_shader_ground(const struct ct_shader *shader, const uint32_t dither[2],
                      const struct ct_colors *colors)
{
    const struct celltex_spec *spec = shader->spec;
    if (spec->background.given)
        shader->kernels->underlay(shader->background, colors);
    if (spec->legible.given && shader->legible.compresses)
        shader->kernels->compress(&shader->legible, colors);
    if (dither)
        shader->kernels->dither(dither[0], dither[1], colors);
    if (spec->legible.given && !shader->legible.compresses)
        shader->kernels->restrain(&shader->legible, shader->raster.depth == 8 ? 255 : 65535,
                                  colors);
}

/* Judges the picture by samples of what it is painted with. */
static struct ct_legible legible_of(const struct ct_shader *shader)
{
    enum { RAMP = 128, STOPS = RAMP + CT_MAX_STOPS, COUNT = STOPS + CT_MAX_LANES };
    const struct celltex_spec *spec = shader->spec;
    float levels[CT_CHANNELS][COUNT];
    float ids[COUNT];
    const float shares[COUNT] = {0};
    float *t = levels[CT_ALPHA];
    for (int i = 0; i < COUNT; i++) {
        t[i] = i < RAMP    ? (float)i / (RAMP - 1)
               : i < STOPS ? (float)spec->colors.position[i - RAMP]
                           : 1;
        ids[i] = (float)i;
    }
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, COUNT};
    shader->kernels->ramp(&shader->gradient, t, &colors);
    if (spec->tint > 0)
        shader->kernels->tint((float)spec->tint, 0,
                              &(struct ct_owners){.own = ids, .other = ids, .share = shares},
                              &colors);
    for (int i = 0; spec->stroke.given && i < CT_CHANNELS; i++)
        levels[i][COUNT - 1] = shader->stroke[i];
    ct_shader_finish(shader, &colors);
    if (ct_direction_given(&spec->fade))
        levels[CT_ALPHA][COUNT - 2] = 0;
    if (spec->background.given)
        shader->kernels->underlay(shader->background, &colors);
    return ct_legible_make(spec, &colors);
}

static void fill_palette(struct ct_shader *shader)
{
    float t[CT_PALETTE_SIZE];
    float levels[CT_CHANNELS][CT_PALETTE_SIZE];
    uint32_t whole[CT_PALETTE_SIZE];
    for (int i = 0; i < CT_PALETTE_SIZE; i++)
        t[i] = (float)i / 255;
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, CT_PALETTE_SIZE};
    shader->kernels->ramp(&shader->gradient, t, &colors);
    ct_shader_finish(shader, &colors);
    ct_shader_ground(shader, NULL, &colors);
    for (int channel = 0; channel < CT_CHANNELS; channel++) {
        shader->kernels->quantize(levels[channel], 255, whole, CT_PALETTE_SIZE);
        for (int i = 0; i < CT_PALETTE_SIZE; i++)
            shader->palette[i][channel] = (uint8_t)whole[i];
    }
}

/* Cells differ in hue only in a picture that has colours of its own. */
static bool has_own_hues(const struct celltex_spec *spec)
{
    bool found = false;
    for (const uint32_t *rgba = spec->colors.rgba; rgba < spec->colors.rgba + spec->colors.count;
         rgba++)
        found |= *rgba >> 8 != (*rgba >> 24) * 0x010101U;
    return found && !spec->color.given;
}

void ct_shader_init(struct ct_shader *shader, const struct celltex_spec *spec,
                    const struct ct_shade_kernels *kernels, struct ct_range range)
{
    if (spec->needs.blends)
        range = (struct ct_range){0, 1};
    shader->spec = spec;
    shader->kernels = kernels;
    shader->canvas = ct_canvas_of(spec);
    shader->raster = ct_raster_of(spec);
    shader->tone = ct_tone_make(spec, range.min, range.max);
    struct ct_coloring coloring = ct_spec_coloring(spec);
    ct_gradient_make(&shader->gradient, &coloring);
    shader->light = ct_light_make(spec);
    shader->finish = ct_finish_make(spec);
    shader->glow = ct_glow_make(spec->emission, &shader->gradient);
    shader->detail =
        (struct ct_detail){.key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_VARY),
                           .vary = (float)spec->vary,
                           .warmth = has_own_hues(spec),
                           .has_gaps = ct_modes[spec->mode].has_gaps && !spec->invert,
                           .grain = (float)spec->grain};
    ct_channels_unpack(spec->stroke.rgba, shader->stroke);
    ct_channels_unpack(spec->background.rgba, shader->background);
    shader->course = ct_course_on(&spec->gradient, &shader->canvas);
    shader->fade =
        ct_fade_make(spec, spec->needs.shrinks ? ct_course_on(&spec->fade, &shader->canvas)
                                               : ct_course_make(&spec->fade, shader->raster.width,
                                                                shader->raster.height));
    shader->cell_key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_CELLS);
    shader->tint_key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_TINT);
    shader->bump_height = (float)ct_bump_height(spec->strength, &shader->canvas);
    /* So cracks widen and narrow along their length. */
    shader->wobble = 0.25F * (range.max - range.min);
    shader->legible = spec->legible.given ? legible_of(shader) : (struct ct_legible){0};
    fill_palette(shader);
}

struct ct_owners ct_owners_of(const struct ct_planes *planes)
{
    const float *first = planes->owners;
    size_t size = planes->plane_size;
    if (!first)
        return (struct ct_owners){0};
    return (struct ct_owners){first, first + size, first + 2 * size,
                              planes->positions ? first + 3 * size : NULL,
                              planes->positions ? first + 4 * size : NULL};
}

static struct ct_detail detail_of(const struct ct_shader *shader, const struct ct_planes *planes,
                                  const struct ct_owners *owners)
{
    struct ct_detail detail = shader->detail;
    detail.owners = detail.vary > 0 ? owners : NULL;
    detail.bumps = planes->bumps;
    return detail;
}

void ct_shader_surface(const struct ct_shader *shader, const struct ct_planes *planes, int count,
                       float *t, float *heights)
{
    if (planes->bumps)
        shader->kernels->add_scaled(planes->values, planes->bumps, shader->wobble, t, count);
    shader->kernels->tone(&shader->tone, planes->bumps ? t : planes->values, t, count);
    if (!heights || heights == t)
        return;
    struct ct_owners owners = ct_owners_of(planes);
    struct ct_detail detail = detail_of(shader, planes, &owners);
    shader->kernels->heights(&detail, t, heights, count);
}

/* Uses the alpha channel of `out` as working room. */
static void color_cells(const struct ct_shader *shader, const float *ids, const float *positions,
                        const struct ct_colors *out)
{
    float *work = out->channel[CT_ALPHA];
    shader->kernels->cell_values(shader->cell_key, ids, work, out->count);
    shader->kernels->tone(&shader->tone, work, work, out->count);
    if (positions)
        shader->kernels->steer(positions, (float)shader->spec->scatter, work, work, out->count);
    shader->kernels->ramp(&shader->gradient, work, out);
}

void ct_shader_colors(const struct ct_shader *shader, const struct ct_planes *planes,
                      const float *t, const struct ct_colors *out, const struct ct_colors *spare)
{
    const struct ct_shade_kernels *kernels = shader->kernels;
    struct ct_owners owners = ct_owners_of(planes);
    if (planes->owners && shader->spec->needs.mixes_cells) {
        color_cells(shader, owners.own, owners.own_position, out);
        color_cells(shader, owners.other, owners.other_position, spare);
        kernels->mix(spare, owners.share, out);
    } else if (owners.own_position) {
        float *steered = spare->channel[0];
        kernels->cell_positions(&owners, steered, out->count);
        kernels->steer(steered, (float)shader->spec->scatter, t, steered, out->count);
        kernels->ramp(&shader->gradient, steered, out);
    } else {
        kernels->ramp(&shader->gradient, t, out);
    }
    ct_shader_vary(shader, planes, t, out);
}

void ct_shader_vary(const struct ct_shader *shader, const struct ct_planes *planes, const float *t,
                    const struct ct_colors *colors)
{
    const struct ct_shade_kernels *kernels = shader->kernels;
    struct ct_owners owners = ct_owners_of(planes);
    if (shader->spec->tint > 0)
        kernels->tint((float)shader->spec->tint, shader->tint_key, &owners, colors);
    struct ct_detail detail = detail_of(shader, planes, &owners);
    if (detail.owners)
        kernels->vary(&detail, t, colors);
}

void ct_shader_roughness(const struct ct_shader *shader, const struct ct_planes *planes,
                         const float *t, float *out, int count)
{
    struct ct_owners owners = ct_owners_of(planes);
    struct ct_detail detail = detail_of(shader, planes, &owners);
    shader->kernels->roughness(&detail, (float)shader->spec->gloss, t, out, count);
}
