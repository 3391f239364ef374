#include "shade/painter.h"

#include <string.h>

#include "base/meter.h"
#include "shade/packing.h"

/* A row of the surface. `heights` has room before its start and after its end. */
struct surface_row {
    float *t, *heights;
};

/* Rows of working memory. */
struct painter {
    const struct ct_shader *shader;
    const struct ct_band *band;
    struct surface_row surface[3]; /* above, here, below */
    struct ct_colors colors, spare, sums;
    uint32_t *whole;
};

static void find_surface(const struct painter *painter, int y, struct surface_row row)
{
    const struct ct_shader *shader = painter->shader;
    struct ct_planes planes = ct_planes_from(painter->band->planes, y);
    int last = shader->canvas.width - 1;
    float *heights = row.heights;
    ct_shader_surface(shader, &planes, last + 1, row.t, heights);
    for (int x = last + 2; x <= last + CT_MAX_LANES; x++)
        heights[x] = 0;
    /* Without `tile` the surface goes on at the slope it has at the frame. */
    bool tile = shader->spec->tile;
    heights[-1] = tile ? heights[last] : 2 * heights[0] - heights[CT_MIN(1, last)];
    heights[last + 1] = tile ? heights[0] : 2 * heights[last] - heights[CT_MAX(last - 1, 0)];
}

/* Moves the three rows of the surface on to row `y` of the band. */
static struct ct_slopes slopes_at(struct painter *painter, int y)
{
    const struct ct_shader *shader = painter->shader;
    struct surface_row *rows = painter->surface;
    bool has_above = y > 0 || painter->band->has_above;
    bool has_below = y + 1 < painter->band->rows || painter->band->has_below;
    if (y == 0) {
        find_surface(painter, has_above ? -1 : 0, rows[0]);
        find_surface(painter, 0, rows[1]);
    } else {
        struct surface_row spare = rows[0];
        rows[0] = rows[1];
        rows[1] = rows[2];
        rows[2] = spare;
    }
    find_surface(painter, has_below ? y + 1 : y, rows[2]);

    float up = shader->spec->normal == CT_NORMAL_DIRECTX ? -1 : 1;
    float per_row = has_above && has_below ? 0.5F : 1;
    return (struct ct_slopes){rows[0].heights, rows[1].heights, rows[2].heights,
                              0.5F * shader->bump_height, up * per_row * shader->bump_height};
}

static void find_light(const struct painter *painter, int y, float *out)
{
    struct ct_surroundings around = ct_shadows_at(painter->band->shadows, painter->band->y + y);
    painter->shader->kernels->occlusion(&around, painter->surface[1].heights, out,
                                        painter->colors.count);
}

/* The colours before light and lines. */
static void find_colors(const struct painter *painter, int y, const struct ct_planes *planes)
{
    const struct ct_shader *shader = painter->shader;
    const struct ct_needs *needs = &shader->spec->needs;
    const struct ct_colors *colors = &painter->colors;
    const float *t = painter->surface[1].t;
    if (needs->blends) {
        struct ct_colors row = painter->band->blended;
        for (int i = 0; i < CT_CHANNELS; i++)
            row.channel[i] += (size_t)y * planes->stride;
        shader->kernels->from_cones(&row, colors);
    } else if (needs->steers && !needs->cell_positions) {
        float *steered = painter->spare.channel[0];
        shader->kernels->steer_row(&shader->course, painter->band->y + y,
                                   (float)shader->spec->scatter, t, steered, colors->count);
        shader->kernels->ramp(&shader->gradient, steered, colors);
    } else {
        ct_shader_colors(shader, planes, t, colors, &painter->spare);
        return;
    }
    ct_shader_vary(shader, planes, t, colors);
}

/* With fade_by=size the stroke, if there is one, covers all that the cells leave, and it fades.
 * `contrast` comes first, or it would fill the gaps with its middle colour. */
static void paint_gaps(const struct painter *painter, int y, const float *shares)
{
    const struct ct_shader *shader = painter->shader;
    const struct ct_colors *paint = &painter->spare;
    for (int i = 0; i < CT_CHANNELS; i++) {
        for (size_t x = 0; x < ct_round_up((size_t)paint->count, CT_MAX_LANES); x++)
            paint->channel[i][x] = shader->stroke[i];
    }
    ct_shader_finish(shader, &painter->colors);
    if (shader->spec->stroke.given)
        ct_shader_finish(shader, paint);
    shader->kernels->fade(&shader->fade, painter->band->y + y, paint);
    shader->kernels->mix(paint, shares, &painter->colors);
}

/* `slopes` is NULL for flat colours. */
static void color_row(const struct painter *painter, int y, const struct ct_slopes *slopes)
{
    const struct ct_shader *shader = painter->shader;
    const struct ct_shade_kernels *kernels = shader->kernels;
    const struct ct_colors *colors = &painter->colors;
    struct ct_planes planes = ct_planes_from(painter->band->planes, y);
    find_colors(painter, y, &planes);
    if (slopes)
        kernels->relief(slopes, &shader->light, colors);
    if (painter->band->shadows) {
        find_light(painter, y, painter->spare.channel[0]);
        kernels->darken((float)shader->spec->shadow, painter->spare.channel[0], colors);
    }
    if (planes.stroke && !shader->spec->needs.shrinks)
        kernels->stroke(shader->stroke, shader->finish.opaque, planes.stroke, colors);
    if (planes.mottle)
        kernels->mottle(planes.mottle, colors);
    if (shader->spec->needs.shrinks)
        paint_gaps(painter, y, planes.stroke);
}

/* The maps of the surface's light and material. `orm` is three of them side by side. */
static void data_row(const struct painter *painter, int y, const struct ct_planes *planes)
{
    const struct ct_shader *shader = painter->shader;
    enum ct_map map = (enum ct_map)shader->spec->map;
    float *const *out = painter->colors.channel;
    const float *t = painter->surface[1].t;
    int count = painter->colors.count;
    bool packs = map == CT_MAP_ORM;
    if (packs || map == CT_MAP_AO)
        find_light(painter, y, out[CT_RED]);
    if (packs || map == CT_MAP_ROUGHNESS || map == CT_MAP_SMOOTHNESS)
        ct_shader_roughness(shader, planes, t, out[packs ? CT_GREEN : CT_RED], count);
    if (map == CT_MAP_SMOOTHNESS)
        shader->kernels->complement(out[CT_RED], out[CT_RED], count);
    if (packs || map == CT_MAP_METALNESS)
        shader->kernels->metalness((float)shader->spec->metal, shader->detail.has_gaps ? t : NULL,
                                   planes->stroke, out[packs ? CT_BLUE : CT_RED], count);
}

/* Leaves row `y` of the band in `colors`; grey data in its first channel alone. */
static void shade_row(struct painter *painter, int y)
{
    const struct ct_shader *shader = painter->shader;
    enum ct_map map = (enum ct_map)shader->spec->map;
    if (shader->spec->needs.slopes) {
        struct ct_slopes slopes = slopes_at(painter, y);
        if (map == CT_MAP_NORMAL)
            shader->kernels->normals(&slopes, &painter->colors);
        else
            color_row(painter, y, &slopes);
        return;
    }
    struct ct_planes planes = ct_planes_from(painter->band->planes, y);
    struct surface_row row = painter->surface[1];
    float *grey = painter->colors.channel[CT_RED];
    float *heights = map == CT_MAP_HEIGHT ? grey : shader->spec->needs.shadows ? row.heights : NULL;
    if (planes.values)
        ct_shader_surface(shader, &planes, painter->colors.count, row.t, heights);
    if (ct_spec_has_colors(shader->spec))
        color_row(painter, y, NULL);
    else
        data_row(painter, y, &planes);
    if (map == CT_MAP_EMISSIVE)
        shader->kernels->glow(&shader->glow, &painter->colors);
}

/* A row without the canvas's border. */
static struct ct_colors cropped(struct ct_colors colors, int border)
{
    for (int i = 0; i < CT_CHANNELS; i++)
        colors.channel[i] += border;
    colors.count -= 2 * border;
    return colors;
}

/* Shades the image's row that starts at row `y` of the band. */
static struct ct_colors sample_row(struct painter *painter, int y)
{
    const struct ct_shader *shader = painter->shader;
    int samples = shader->spec->samples;
    if (samples == 1) {
        shade_row(painter, y);
        return cropped(painter->colors, shader->canvas.border);
    }
    for (int i = 0; i < CT_CHANNELS; i++)
        memset(painter->sums.channel[i], 0, (size_t)painter->sums.count * sizeof(float));
    for (int part = 0; part < samples; part++) {
        shade_row(painter, y + part);
        shader->kernels->accumulate(&painter->colors, &painter->sums);
    }
    struct ct_colors sums = cropped(painter->sums, shader->canvas.border);
    struct ct_colors means = painter->spare;
    means.count = shader->raster.width;
    ct_samples_resolve(&sums, samples, &means);
    return means;
}

static size_t row_room(int width)
{
    return ct_round_up((size_t)width, CT_MAX_GROUP) + CT_MAX_GROUP + CT_MAX_LANES;
}

size_t ct_painter_bytes(int width)
{
    return (2 * 3 + 3 * CT_CHANNELS + 1) * row_room(width) * sizeof(float);
}

static bool lay_out_rows(struct painter *painter, struct ct_scratch *scratch)
{
    const struct ct_shader *shader = painter->shader;
    int width = shader->canvas.width;
    size_t room = row_room(width);
    float *memory = ct_scratch_get(scratch, CT_AREA_SHADE, ct_painter_bytes(width));
    if (!memory)
        return false;
    memset(memory, 0, ct_painter_bytes(width));
    bool has_detail = shader->spec->needs.cell_heights || shader->spec->needs.bumps;
    for (int i = 0; i < 3; i++, memory += 2 * room)
        painter->surface[i] = (struct surface_row){memory + CT_MAX_LANES,
                                                   memory + CT_MAX_LANES + (has_detail ? room : 0)};
    painter->colors.count = painter->spare.count = painter->sums.count = width;
    for (int i = 0; i < CT_CHANNELS; i++, memory += 3 * room) {
        painter->colors.channel[i] = memory;
        painter->spare.channel[i] = memory + room;
        painter->sums.channel[i] = memory + 2 * room;
    }
    for (int x = 0; x < width; x++) /* grey data sets no alpha */
        painter->colors.channel[CT_ALPHA][x] = 1;
    painter->whole = (uint32_t *)memory;
    return true;
}

bool ct_shader_paint(const struct ct_shader *shader, const struct ct_band *band, uint8_t *out,
                     size_t out_stride, struct ct_scratch *scratch)
{
    if (shader->raster.is_lookup) {
        for (size_t y = 0; y < (size_t)band->rows; y++)
            shader->kernels->tone_bytes(&shader->tone,
                                        band->planes.values + y * band->planes.stride,
                                        out + y * out_stride, shader->raster.width);
        return true;
    }
    struct painter painter = {.shader = shader, .band = band};
    if (!lay_out_rows(&painter, scratch))
        return false;
    int samples = shader->spec->samples;
    for (int y = 0; y < band->rows; y += samples, out += out_stride) {
        struct ct_colors colors = sample_row(&painter, y);
        ct_row_pack(shader, (band->y + y) / samples, &colors, painter.whole, out);
        if (ct_stopped_after((size_t)shader->canvas.width * (size_t)samples))
            return false;
    }
    return true;
}
