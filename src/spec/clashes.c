#include "spec/clashes.h"

#include <math.h>

#include "base/number.h"
#include "spec/values.h"

/* One parameter of a pair. */
struct side {
    const char *name;
    const char *fallback; /* the value that ends the clash */
};

struct clash {
    bool (*holds)(const struct celltex_spec *spec);
    struct side sides[2]; /* the error names the first as the one at fault */
    const char *reason;
};

static bool edge_has_metric(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_EDGE && spec->metric != CT_METRIC_EUCLIDEAN;
}

static bool cells_are_smooth(const struct celltex_spec *spec)
{
    return ct_modes[spec->mode].is_flat && spec->smooth > 0;
}

static bool format_is_shallow(const struct celltex_spec *spec)
{
    return spec->format != CT_FORMAT_PNG && spec->depth == CT_DEPTH_16;
}

static bool jpeg_has_frames(const struct celltex_spec *spec)
{
    return spec->format == CT_FORMAT_JPEG && spec->frames > 1;
}

static bool radius_has_metric(const struct celltex_spec *spec)
{
    return spec->radius > 0 && spec->metric != CT_METRIC_EUCLIDEAN;
}

static bool tile_has_x(const struct celltex_spec *spec)
{
    return spec->tile && spec->x != 0;
}

static bool tile_has_y(const struct celltex_spec *spec)
{
    return spec->tile && spec->y != 0;
}

static bool frames_have_time(const struct celltex_spec *spec)
{
    return spec->frames > 1 && spec->time != 0;
}

static bool tile_has_gradient(const struct celltex_spec *spec)
{
    return spec->tile && ct_direction_given(&spec->gradient);
}

static bool tile_has_fade(const struct celltex_spec *spec)
{
    return spec->tile && ct_direction_given(&spec->fade);
}

static bool blend_has_metric(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_BLEND && spec->metric != CT_METRIC_EUCLIDEAN;
}

static bool blend_has_octaves(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_BLEND && spec->octaves > 1;
}

static bool blend_has_surface(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_BLEND && spec->map != CT_MAP_COLOR;
}

static bool triangles_have_metric(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_TRIANGLES && spec->metric != CT_METRIC_EUCLIDEAN;
}

static bool triangles_have_octaves(const struct celltex_spec *spec)
{
    return spec->mode == CT_MODE_TRIANGLES && spec->octaves > 1;
}

static bool shrinking_has_metric(const struct celltex_spec *spec)
{
    return spec->fade_by == CT_FADE_BY_SIZE && spec->metric != CT_METRIC_EUCLIDEAN;
}

static const struct clash clashes[] = {
    {tile_has_gradient, {{"gradient", "none"}, {"tile", "0"}}, "whose opposite sides must match"},
    {tile_has_fade, {{"fade", "none"}, {"tile", "0"}}, "whose opposite sides must match"},
    {blend_has_metric, {{"metric", "euclidean"}, {"mode", "distance"}}, "which has no creases"},
    {blend_has_octaves,
     {{"octaves", "1"}, {"mode", "distance"}},
     "which has colours but no values to add up"},
    {blend_has_surface,
     {{"map", "color"}, {"mode", "distance"}},
     "which has colours but no surface"},
    {triangles_have_metric,
     {{"metric", "euclidean"}, {"mode", "cells"}},
     "which joins the points by empty circles"},
    {triangles_have_octaves, {{"octaves", "1"}, {"mode", "cells"}}, "which has only one layer"},
    {shrinking_has_metric,
     {{"fade_by", "opacity"}, {"metric", "euclidean"}},
     "whose cells are not convex"},
    {radius_has_metric, {{"radius", "0"}, {"metric", "euclidean"}}, "whose cells are not convex"},
    {tile_has_x, {{"x", "0"}, {"tile", "0"}}, "which repeats one image instead of moving a window"},
    {tile_has_y, {{"y", "0"}, {"tile", "0"}}, "which repeats one image instead of moving a window"},
    {frames_have_time,
     {{"time", "0"}, {"frames", "1"}},
     "which gives each frame a time of its own"},
    {edge_has_metric,
     {{"metric", "euclidean"}, {"mode", "difference"}},
     "which measures the distance to straight borders"},
    {cells_are_smooth,
     {{"smooth", "0"}, {"mode", "difference"}},
     "whose flat cells have no creases to round off"},
    {format_is_shallow, {{"depth", "8"}, {"format", "png"}}, "which holds only 8 bits"},
    {jpeg_has_frames, {{"frames", "1"}, {"format", "webp"}}, "which holds only a still"},
};

static void fall_back(const struct ct_reader *reader, struct side side, struct celltex_spec *spec)
{
    ct_value_set(ct_param_find(side.name), side.fallback, spec);
    if (reader->form)
        ct_value_set(ct_param_find(side.name), side.fallback, &reader->form->shown);
}

/* A preset's value. */
static bool gives_way(const struct ct_reader *reader, struct side side, struct celltex_spec *spec)
{
    if (!reader->values.preset || ct_reader_has(reader, side.name))
        return false;
    fall_back(reader, side, spec);
    return true;
}

/* In a form, any value but the latest. */
static bool is_outdated(const struct ct_reader *reader, struct side side, struct celltex_spec *spec)
{
    const struct ct_param *param = ct_param_find(side.name);
    if (!reader->form || param == reader->latest)
        return false;
    fall_back(reader, side, spec);
    reader->form->changed |= ct_param_bit(param);
    return true;
}

static enum celltex_status refuse(const struct clash *clash, const struct celltex_spec *spec,
                                  struct celltex_error *error)
{
    const struct side *sides = clash->sides;
    struct ct_buffer values[2] = {{0}};
    struct ct_buffer ways = {0};
    for (int i = 0; i < 2; i++) {
        ct_value_print(ct_param_find(sides[i].name), spec, &values[i]);
        ct_buffer_printf(&ways, "%s %s=%s", ways.size > 0 ? ", or" : "Use", sides[i].name,
                         sides[i].fallback);
    }
    ct_error_set(error, CELLTEX_BAD_INPUT, sides[0].name, "%s=%s clashes with %s=%s, %s. %s.",
                 sides[0].name, ct_quote(ct_buffer_string(&values[0])).text, sides[1].name,
                 ct_quote(ct_buffer_string(&values[1])).text, clash->reason,
                 ct_buffer_string(&ways));
    ct_buffer_free(&values[0]);
    ct_buffer_free(&values[1]);
    ct_buffer_free(&ways);
    return CELLTEX_BAD_INPUT;
}

static enum celltex_status settle_lone_point(const struct ct_reader *reader,
                                             struct celltex_spec *spec)
{
    /* On a torus a lone cell borders its own copies. */
    bool needs_two =
        ct_modes[spec->mode].needs_second || (spec->mode == CT_MODE_EDGE && !spec->tile);
    const struct side mode = {"mode", "distance"};
    if (!needs_two || spec->cell > 0 || ct_spec_placed_points(spec, 0) >= 2 ||
        gives_way(reader, mode, spec) || is_outdated(reader, mode, spec) ||
        (spec->sites.count == 0 && is_outdated(reader, (struct side){"points", "4"}, spec)))
        return CELLTEX_OK;
    const char *name = spec->sites.count > 0 ? "sites" : "points";
    return CT_BAD_INPUT(reader->error, name,
                        "mode=%s needs two points, and %s gives only one. Add points, or use "
                        "mode=distance.",
                        ct_mode_names[spec->mode], name);
}

/* SVG holds flat polygons, so each of these has one value with it. */
static enum celltex_status settle_svg(const struct ct_reader *reader, struct celltex_spec *spec)
{
    static const struct side needs[] = {
        {"mode", "cells"}, {"metric", "euclidean"}, {"smooth", "0"}, {"warp", "0"},
        {"octaves", "1"},  {"map", "color"},        {"grain", "0"},  {"frames", "1"},
        {"samples", "1"},  {"dither", "0"},         {"depth", "8"}};
    for (const struct side *need = needs; need < needs + CT_COUNT(needs); need++) {
        const struct ct_param *param = ct_param_find(need->name);
        struct celltex_spec needed = {0};
        ct_value_set(param, need->fallback, &needed);
        const struct clash clash = {
            NULL,
            {*need, {"format", "png"}},
            "which draws only flat cells or triangles with straight borders"};
        /* A preset in another mode would be another picture altogether. */
        if (need == needs ? ct_modes[spec->mode].is_flat
                          : ct_value_equal(param, spec, &needed) || gives_way(reader, *need, spec))
            continue;
        if (is_outdated(reader, clash.sides[1], spec))
            return CELLTEX_OK;
        if (!is_outdated(reader, *need, spec))
            return refuse(&clash, spec, reader->error);
    }
    return CELLTEX_OK;
}

static enum celltex_status settle_corner(const struct ct_reader *reader, struct celltex_spec *spec)
{
    const char *name = spec->x != 0 ? "x" : "y";
    if (spec->cell > 0 || (spec->x == 0 && spec->y == 0))
        return CELLTEX_OK;
    if (is_outdated(reader, (struct side){"x", "0"}, spec) &&
        is_outdated(reader, (struct side){"y", "0"}, spec))
        return CELLTEX_OK;
    double area = (double)spec->size.width * spec->size.height;
    const struct ct_param *cell = ct_param_find("cell");
    double side = sqrt(area / (double)ct_spec_placed_points(spec, 0));
    double step = side < 20 ? 10 : 1;
    side = fmin(fmax(floor(side * step + 0.5) / step, cell->min), cell->max);
    return CT_BAD_INPUT(reader->error, name,
                        "%s moves a window on the endless plane, which needs cell. Add cell=%s%s.",
                        name, ct_number_format(side).text,
                        spec->sites.count > 0 ? ", which replaces the sites by random points"
                                              : " to keep the cells' present size");
}

/* The parameter that lets the page show through a picture that is not opaque. */
static const char *translucent_name(const struct celltex_spec *spec)
{
    if (spec->background.given)
        return "background";
    if (ct_direction_given(&spec->fade))
        return "fade";
    if (spec->opacity < 1)
        return "opacity";
    if (ct_paint_is_translucent(spec->color))
        return "color";
    return ct_ramp_is_opaque(&spec->colors) ? "stroke" : "colors";
}

static enum celltex_status settle_legible(const struct ct_reader *reader, struct celltex_spec *spec)
{
    const struct side legible = {"legible", "none"};
    bool clear_text = ct_paint_is_translucent(spec->legible);
    if (!spec->legible.given || (!clear_text && ct_spec_is_opaque(spec)) ||
        gives_way(reader, legible, spec) || is_outdated(reader, legible, spec))
        return CELLTEX_OK;
    if (clear_text)
        return CT_BAD_INPUT(reader->error, "legible",
                            "legible must be an opaque colour, since translucent text has no one "
                            "contrast. Leave its alpha out.");
    return CT_BAD_INPUT(reader->error, "legible",
                        "legible clashes with %s, which lets the page show through. Set background "
                        "to the page's own colour, without alpha.",
                        translucent_name(spec));
}

enum celltex_status ct_clashes_settle(const struct ct_reader *reader, struct celltex_spec *spec)
{
    if (settle_corner(reader, spec) != CELLTEX_OK ||
        (spec->format == CT_FORMAT_SVG && settle_svg(reader, spec) != CELLTEX_OK))
        return CELLTEX_BAD_INPUT;
    for (const struct clash *clash = clashes; clash < clashes + CT_COUNT(clashes); clash++) {
        const struct side *sides = clash->sides;
        if (clash->holds(spec) && !gives_way(reader, sides[0], spec) &&
            !gives_way(reader, sides[1], spec) && !is_outdated(reader, sides[0], spec) &&
            !is_outdated(reader, sides[1], spec))
            return refuse(clash, spec, reader->error);
    }
    return settle_legible(reader, spec) == CELLTEX_OK ? settle_lone_point(reader, spec)
                                                      : CELLTEX_BAD_INPUT;
}
