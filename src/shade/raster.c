#include "shade/raster.h"

#include "shade/palette.h"

static bool is_grey(uint32_t rgba)
{
    return rgba == (rgba >> 24) * 0x01010100U + 0xff;
}

static bool is_black_to_white(const struct celltex_spec *spec)
{
    const struct ct_ramp *ramp = &spec->colors;
    return ramp->count == 2 && ramp->rgba[0] == 0xff && ramp->rgba[1] == 0xffffffff &&
           ramp->position[0] == 0 && ramp->position[1] == 1 && !spec->color.given;
}

bool ct_shader_mixes_cells(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_CELLS && spec->octaves == 1 && !is_black_to_white(spec);
}

bool ct_shader_needs_values(const struct celltex_spec *spec)
{
    return !ct_shader_mixes_cells(spec) || spec->map != CT_MAP_COLOR || spec->vary > 0 ||
           spec->grain > 0;
}

bool ct_shader_needs_owners(const struct celltex_spec *spec)
{
    return spec->tint > 0 || spec->vary > 0 || ct_shader_mixes_cells(spec);
}

bool ct_shader_needs_shadows(const struct celltex_spec *spec)
{
    return spec->shadow > 0 || spec->map == CT_MAP_AO;
}

static bool is_lookup(const struct celltex_spec *spec)
{
    return spec->map == CT_MAP_COLOR && spec->depth == CT_DEPTH_8 && spec->samples == 1 &&
           !ct_shader_needs_owners(spec) && !spec->stroke.given && spec->grain == 0 &&
           !spec->dither;
}

struct ct_raster ct_raster_of(const struct celltex_spec *spec)
{
    bool grey = spec->tint == 0 && spec->map != CT_MAP_NORMAL && !spec->color.given &&
                spec->opacity == 1 && (!spec->stroke.given || is_grey(spec->stroke.rgba));
    for (size_t i = 0; i < spec->colors.count; i++)
        grey &= is_grey(spec->colors.rgba[i]);
    struct ct_raster raster = {.width = celltex_spec_width(spec),
                               .height = celltex_spec_height(spec),
                               .depth = spec->depth == CT_DEPTH_16 ? 16 : 8,
                               .is_lookup = is_lookup(spec),
                               .opaque = ct_paints_are_opaque(spec) && spec->opacity == 1,
                               .is_color = !grey && spec->map != CT_MAP_NORMAL};
    raster.indexed =
        raster.is_lookup && (!is_black_to_white(spec) || spec->contrast != 1 || spec->opacity != 1);
    raster.channels = grey || raster.indexed ? 1 : raster.opaque ? 3 : 4;
    raster.row_size = (size_t)(raster.width * raster.channels * raster.depth / 8);
    return raster;
}
