/* From what was given to a finished spec: defaults and the preset filled in, clashes refused, and
 * every spelling of one picture reduced to one form. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "spec/clashes.h"
#include "spec/defaults.h"
#include "spec/presets.h"
#include "spec/reader.h"
#include "spec/sites.h"
#include "spec/values.h"

static void reset(const struct ct_param *param, struct celltex_spec *spec)
{
    struct celltex_spec initial = *ct_spec_defaults();
    ct_value_move(param, spec, &initial);
}

static void take_given(struct ct_reader *reader, struct celltex_spec *spec)
{
    for (size_t i = 0; i < ct_param_count; i++) {
        if (reader->given >> i & 1)
            ct_value_move(&ct_params[i], spec, &reader->values);
    }
}

static void take_preset(const struct ct_reader *reader, struct celltex_spec *spec)
{
    struct ct_reader preset;
    ct_reader_begin(&preset, reader->error);
    ct_reader_query(&preset, reader->values.preset->query);
    take_given(&preset, spec);
    /* What is given beside a preset wins, even where the preset's sites would replace it. */
    if (ct_reader_has(reader, "points") || ct_reader_has(reader, "layout"))
        reset(ct_param_find("sites"), spec);
    if (ct_reader_has(reader, "points") || ct_reader_has(reader, "sites"))
        spec->cell = 0;
}

/* A single stop in `colors` is `color`, and leaves the ramp as it would be without it. */
static void take_single_stop(struct ct_reader *reader)
{
    struct celltex_spec *given = &reader->values;
    if (given->colors.count != 1)
        return;
    uint32_t rgba = given->colors.rgba[0];
    if (given->color.given && given->color.rgba != rgba)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, "colors",
                     "colors with one stop means color, and color is given with another value. "
                     "Keep one of them.");
    given->color = (struct ct_paint){rgba, 1};
    reader->given &= ~ct_param_bit(ct_param_find("colors"));
    reader->given |= ct_param_bit(ct_param_find("color"));
}

static void ready_for_text(const struct ct_reader *reader, struct ct_paints *paints,
                           struct celltex_spec *spec)
{
    struct ct_ramp before = paints->colors;
    paints->background.given &= !ct_reader_has(reader, "background");
    *paints = ct_scheme_under_text(*paints, spec->legible.rgba);
    /* Going round the hues would pass through the very olive that the stops now avoid. */
    if (spec->interpolate == CT_INTERPOLATE_OKLCH && !ct_reader_has(reader, "interpolate") &&
        memcmp(before.rgba, paints->colors.rgba, sizeof before.rgba) != 0)
        spec->interpolate = CT_INTERPOLATE_OKLAB;
}

/* A hero's colours follow those that the user gave. This uses `color` up, unless there are `colors`
 * for it to recolour. */
static void take_scheme(const struct ct_reader *reader, struct ct_paints own,
                        struct celltex_spec *spec)
{
    const struct ct_scheme *scheme = ct_preset_scheme(spec->preset);
    if (!scheme)
        return;
    bool has_colors = ct_reader_has(reader, "colors");
    bool as_written = has_colors && (spec->color.given || !ct_scheme_takes(&spec->colors) ||
                                     ct_reader_has(reader, "interpolate"));
    struct ct_paints paints = own;
    if (spec->color.given)
        paints = ct_scheme_from_color(scheme, own, spec->color.rgba);
    else if (as_written)
        paints = ct_scheme_matched((struct ct_paints){spec->colors, own.stroke, own.background});
    else if (has_colors)
        paints = ct_scheme_from_colors(scheme, own, &spec->colors);
    if (spec->legible.given && !as_written)
        ready_for_text(reader, &paints, spec);
    if (!as_written) {
        spec->colors = paints.colors;
        spec->color = ct_spec_defaults()->color;
    }
    if (!ct_reader_has(reader, "stroke"))
        spec->stroke = paints.stroke;
    if (!ct_reader_has(reader, "background"))
        spec->background = paints.background;
}

/* `color` also reaches a preset's other colours, but never those that the user gave. */
static void recolor_preset(const struct ct_reader *reader, struct celltex_spec *spec)
{
    if (!spec->color.given)
        return;
    struct ct_coloring coloring = ct_spec_coloring(spec);
    if (spec->stroke.given && !ct_reader_has(reader, "stroke") &&
        !ct_preset_scheme(reader->values.preset))
        spec->stroke.rgba = ct_recolor_one(&coloring, spec->stroke.rgba);
    if (!ct_reader_has(reader, "tint")) {
        if (!ct_reader_has(reader, "vary"))
            spec->vary = fmax(spec->vary, spec->tint);
        spec->tint = 0;
    }
}

/* With `tile`, `cell` becomes `points`. */
static enum celltex_status settle_cell(struct celltex_spec *spec, struct celltex_error *error)
{
    if (spec->cell == 0)
        return CELLTEX_OK;
    spec->points = ct_spec_defaults()->points;
    if (!spec->tile)
        return CELLTEX_OK;
    double count = floor(spec->size.width / spec->cell * spec->size.height / spec->cell + 0.5);
    if (count > CT_MAX_POINTS)
        return CT_BAD_INPUT(error, "cell",
                            "cell at this size gives %d points, past the limit of %d. Raise cell "
                            "or lower size.",
                            (int)count, CT_MAX_POINTS);
    spec->cell = 0;
    spec->points = CT_MAX((int)count, 1);
    while (ct_modes[spec->mode].needs_second && ct_spec_placed_points(spec, 0) < 2)
        spec->points++;
    return CELLTEX_OK;
}

static enum celltex_status settle_size(struct celltex_spec *spec, bool size_given,
                                       struct celltex_error *error)
{
    struct ct_size *size = &spec->size;
    bool width_differs = spec->width != 0 && spec->width != size->width;
    bool height_differs = spec->height != 0 && spec->height != size->height;
    if (size_given && (width_differs || height_differs)) {
        const char *name = width_differs ? "width" : "height";
        return CT_BAD_INPUT(error, name, "%s=%d disagrees with size=%dx%d. Keep one of them.", name,
                            width_differs ? spec->width : spec->height, size->width, size->height);
    }
    if (!size_given && (spec->width != 0 || spec->height != 0)) {
        size->width = spec->width != 0 ? spec->width : spec->height;
        size->height = spec->height != 0 ? spec->height : spec->width;
    }
    spec->width = spec->height = 0;

    struct ct_size pixels = {celltex_spec_width(spec), celltex_spec_height(spec)};
    if (pixels.width > CT_MAX_SIDE || pixels.height > CT_MAX_SIDE)
        return CT_BAD_INPUT(error, "dpr",
                            "size times dpr is %dx%d, past the limit of %d pixels a side "
                            "(max-side). Lower size or dpr.",
                            pixels.width, pixels.height, CT_MAX_SIDE);
    if (CT_MAX(pixels.width, pixels.height) * spec->samples > CT_MAX_SAMPLED_SIDE)
        return CT_BAD_INPUT(error, "samples",
                            "samples=%d clashes with size: %dx%d times samples is past the limit "
                            "of %d a side. Lower samples or size.",
                            spec->samples, pixels.width, pixels.height, CT_MAX_SAMPLED_SIDE);
    return CELLTEX_OK;
}

/* Layouts follow the shape before rounding, so dpr folds in only where it keeps that shape, and
 * where no length is in pixels before dpr. */
static void fold_dpr(struct celltex_spec *spec)
{
    struct ct_size pixels = {celltex_spec_width(spec), celltex_spec_height(spec)};
    if (!spec->stroke.given && !ct_spec_is_endless(spec) &&
        pixels.width * spec->size.height == pixels.height * spec->size.width) {
        spec->size = pixels;
        spec->dpr = 1;
    }
}

static void drop_unused_colors(struct celltex_spec *spec)
{
    if (ct_spec_covers(spec) || (spec->background.rgba & 0xff) == 0)
        spec->background = ct_spec_defaults()->background;
    /* In a map of data, only the stroke's shape counts. */
    if (spec->stroke.given && !ct_spec_has_colors(spec))
        spec->stroke.rgba = 0xff;
    /* These give each stop an equal share, wherever it stands. */
    if (spec->interpolate == CT_INTERPOLATE_STEPS || spec->mode == CT_MODE_BLEND) {
        for (size_t i = 0; i < spec->colors.count; i++)
            spec->colors.position[i] = (double)i / (double)(spec->colors.count - 1);
    }
}

static enum celltex_status drop_what_has_no_effect(struct celltex_spec *spec,
                                                   struct celltex_error *error)
{
    if (spec->stroke_width == 0 && spec->radius == 0)
        spec->stroke = ct_spec_defaults()->stroke;
    if (spec->time == 1 || spec->motion == 0)
        spec->time = 0;
    if (spec->time == 0 && spec->frames == 1)
        spec->motion = ct_spec_defaults()->motion;
    spec->light -= 360 * floor(spec->light / 360);
    spec->light = spec->light < 360 ? spec->light : 0;
    struct ct_buffer work = {0};
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (param->applies.name && !ct_value_equal(param, spec, ct_spec_defaults()) &&
            !ct_condition_holds(&param->applies, spec, &work))
            reset(param, spec);
    }
    bool failed = work.failed;
    ct_buffer_free(&work);
    return failed ? CT_NO_MEMORY(error) : CELLTEX_OK;
}

/* Defaults are left out, so a parameter added later changes no ETag. */
static enum celltex_status print_canonical(struct celltex_spec *spec, struct celltex_error *error)
{
    struct ct_buffer out = {0};
    ct_buffer_reserve(&out, 0);
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (ct_value_equal(param, spec, ct_spec_defaults()))
            continue;
        ct_buffer_text(&out, out.size > 0 ? "&" : "");
        ct_buffer_text(&out, param->name);
        ct_buffer_text(&out, "=");
        ct_value_print(param, spec, &out);
    }
    spec->canonical = out.data;
    return out.failed ? CT_NO_MEMORY(error) : CELLTEX_OK;
}

static enum celltex_status settle(struct ct_reader *reader, struct celltex_spec *spec)
{
    *spec = *ct_spec_defaults();
    if (reader->values.preset)
        take_preset(reader, spec);
    const struct ct_paints own = {spec->colors, spec->stroke, spec->background};
    take_single_stop(reader);
    take_given(reader, spec);
    if (spec->cell > 0)
        reset(ct_param_find("sites"), spec);
    /* A loop over windows passes through the origin, and must not get a preset's tile there. */
    if (spec->cell > 0 && !ct_reader_has(reader, "tile") &&
        (ct_reader_has(reader, "x") || ct_reader_has(reader, "y")))
        spec->tile = false;
    if (!ct_reader_has(reader, "sites"))
        spec->site_units = CT_SITE_UNITS_FRACTION;
    if (spec->format == CT_FORMAT_SVG && !spec->preset && !ct_reader_has(reader, "mode"))
        spec->mode = CT_MODE_CELLS;
    if (reader->form)
        *reader->form = (struct ct_form){.shown = *spec};
    take_scheme(reader, own, spec);
    spec->preset = NULL;
    if (spec->mode == CT_MODE_INVERTED) {
        spec->mode = CT_MODE_SQUARED;
        spec->invert = !spec->invert;
    }

    struct celltex_error *error = reader->error;
    enum celltex_status status = error->status;
    if (status == CELLTEX_OK)
        status = settle_size(spec, ct_reader_has(reader, "size"), error);
    if (reader->form)
        reader->form->shown.size = spec->size;
    if (status == CELLTEX_OK)
        status = drop_what_has_no_effect(spec, error);
    if (status == CELLTEX_OK)
        status = ct_clashes_settle(reader, spec);
    if (status == CELLTEX_OK)
        status = ct_sites_settle(spec, error);
    if (status == CELLTEX_OK)
        status = settle_cell(spec, error);
    if (status == CELLTEX_OK) {
        recolor_preset(reader, spec);
        drop_unused_colors(spec);
        /* A value that gave way may have left others without effect. */
        status = drop_what_has_no_effect(spec, error);
        fold_dpr(spec);
        spec->needs = ct_needs_of(spec);
    }
    return status == CELLTEX_OK ? print_canonical(spec, error) : status;
}

enum celltex_status ct_reader_finish(struct ct_reader *reader, struct celltex_spec **spec)
{
    enum celltex_status status = reader->error->status;
    *spec = NULL;
    if (status == CELLTEX_OK) {
        *spec = malloc(sizeof **spec);
        status = *spec ? settle(reader, *spec) : CT_NO_MEMORY(reader->error);
    }
    free(reader->values.sites.uv);
    if (status != CELLTEX_OK) {
        celltex_spec_destroy(*spec);
        *spec = NULL;
    }
    return status;
}
