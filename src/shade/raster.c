#include "shade/raster.h"

static bool is_grey(uint32_t rgba)
{
    return rgba == (rgba >> 24) * 0x01010100U + 0xff;
}

struct ct_raster ct_raster_of(const struct celltex_spec *spec)
{
    bool is_vector = spec->map == CT_MAP_NORMAL || spec->map == CT_MAP_ORM;
    bool grey = spec->tint == 0 && !is_vector && !spec->color.given && ct_spec_is_opaque(spec) &&
                (!spec->stroke.given || is_grey(spec->stroke.rgba)) &&
                (!spec->background.given || is_grey(spec->background.rgba));
    for (size_t i = 0; i < spec->colors.count; i++)
        grey &= is_grey(spec->colors.rgba[i]);
    struct ct_raster raster = {.width = celltex_spec_width(spec),
                               .height = celltex_spec_height(spec),
                               .depth = spec->depth == CT_DEPTH_16 ? 16 : 8,
                               .is_lookup = spec->needs.is_lookup,
                               .opaque = ct_spec_is_opaque(spec),
                               .is_color = !grey && !is_vector};
    raster.indexed = raster.is_lookup && (!spec->needs.plain_ramp || spec->contrast != 1 ||
                                          spec->opacity != 1 || spec->legible.given);
    raster.channels = grey || raster.indexed ? 1 : raster.opaque ? 3 : 4;
    raster.row_size = (size_t)(raster.width * raster.channels * raster.depth / 8);
    return raster;
}

void ct_raster_pad(struct ct_raster *raster)
{
    if (raster->channels == 3 && raster->depth == 8) {
        raster->channels = 4;
        raster->row_size = 4 * (size_t)raster->width;
    }
}
