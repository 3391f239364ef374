/* The one place that says which parameter calls for which work. */
#include "spec/defaults.h"
#include "spec/values.h"

static bool is_black_to_white(const struct celltex_spec *spec)
{
    const struct ct_ramp *ramp = &spec->colors;
    return ramp->count == 2 && ramp->rgba[0] == 0xff && ramp->rgba[1] == 0xffffffff &&
           ramp->position[0] == 0 && ramp->position[1] == 1 && !spec->color.given &&
           spec->interpolate == CT_INTERPOLATE_SRGB;
}

/* A new parameter acts on pixels unless its row says otherwise, so the palette cannot hide it. */
static bool acts_on_pixels(const struct celltex_spec *spec)
{
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (param->acts == CT_ACTS_ON_PIXELS && !ct_value_equal(param, spec, ct_spec_defaults()))
            return true;
    }
    return false;
}

/* No layout has a hole of radius 2.4 at more than 1 place in 10^20, and only `random` has one of
 * radius 1.7. A border depends on points up to three times as far as the nearest, and any other
 * value on the four nearest. */
static double reach_of(const struct celltex_spec *spec, bool has_borders)
{
    double hole = spec->layout == CT_LAYOUT_RANDOM ? 2.4 : 1.7;
    double reach = has_borders ? 3 * hole : 1.5 * hole + 1;
    /* The widest blend ends 3.6 cells away, or in a hole a little farther. */
    return spec->mode == CT_MODE_BLEND ? CT_MAX(reach, 4.4) : reach;
}

struct ct_needs ct_needs_of(const struct celltex_spec *spec)
{
    struct ct_needs needs = {
        .stroke = spec->stroke.given || spec->fade_by == CT_FADE_BY_SIZE,
        .shrinks = spec->fade_by == CT_FADE_BY_SIZE,
        .triangles = spec->mode == CT_MODE_TRIANGLES,
        .bumps = spec->grain > 0,
        .mottle = spec->grain > 0 && ct_spec_has_colors(spec),
        .shifted = spec->warp > 0 || spec->grain > 0,
        .moves = spec->time > 0 || spec->frames > 1,
        .slopes = spec->map == CT_MAP_NORMAL || spec->map == CT_MAP_RELIEF,
        .shadows = spec->shadow > 0 || spec->map == CT_MAP_AO || spec->map == CT_MAP_ORM,
        .cell_heights = spec->vary > 0,
        .blends = spec->mode == CT_MODE_BLEND,
        .steers = ct_direction_given(&spec->gradient),
        .fades = ct_direction_given(&spec->fade) && spec->fade_by == CT_FADE_BY_OPACITY,
        .plain_ramp = is_black_to_white(spec),
    };
    bool is_flat = ct_modes[spec->mode].is_flat;
    needs.outlines = needs.stroke && spec->metric == CT_METRIC_EUCLIDEAN;
    needs.fixed_range = needs.triangles || ct_spec_is_endless(spec);
    needs.reach = reach_of(spec, spec->mode == CT_MODE_EDGE || needs.stroke || needs.triangles);
    needs.mixes_cells = is_flat && spec->octaves == 1 && !needs.plain_ramp;
    needs.cell_positions = needs.steers && is_flat;
    needs.owners =
        spec->tint > 0 || needs.cell_positions || needs.cell_heights || needs.mixes_cells;
    needs.values =
        !needs.mixes_cells || spec->map != CT_MAP_COLOR || needs.cell_heights || needs.bumps;
    needs.has_bounds = ct_modes[spec->mode].has_bounds && spec->octaves == 1 && spec->smooth == 0 &&
                       !needs.shifted && spec->samples == 1 && !needs.fixed_range;
    if (needs.blends) {
        needs.values = false;
        needs.has_bounds = true;
    }
    needs.is_lookup = !needs.owners && !needs.blends && !acts_on_pixels(spec);
    needs.wander = 1.4 * spec->warp + (needs.moves ? 2 * spec->motion : 0);
    return needs;
}
