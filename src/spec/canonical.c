/* From what was given to a finished spec: defaults and the preset filled in, clashes refused, and
 * every spelling of one picture reduced to one form. */
#include <stdlib.h>
#include <string.h>

#include "base/once.h"
#include "spec/clashes.h"
#include "spec/presets.h"
#include "spec/reader.h"
#include "spec/values.h"

static struct celltex_spec defaults;

static void parse_defaults(void)
{
    for (size_t i = 0; i < ct_param_count; i++) {
        if (ct_params[i].initial)
            ct_value_set(&ct_params[i], ct_params[i].initial, &defaults);
    }
}

static void reset(const struct ct_param *param, struct celltex_spec *spec)
{
    struct celltex_spec initial = defaults;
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
    /* Layouts follow the shape before rounding, so dpr folds in only where it keeps that shape. */
    if (pixels.width * size->height == pixels.height * size->width) {
        *size = pixels;
        spec->dpr = 1;
    }
    return CELLTEX_OK;
}

static bool holds(const struct ct_condition *condition, const struct celltex_spec *spec,
                  struct ct_buffer *work)
{
    work->size = 0;
    ct_value_print(ct_param_find(condition->name), spec, work);
    const char *value = work->size > 0 ? work->data : "";
    for (size_t i = 0; condition->values[i]; i++) {
        if (strcmp(value, condition->values[i]) == 0)
            return !condition->unless;
    }
    return condition->unless;
}

static enum celltex_status drop_what_has_no_effect(struct celltex_spec *spec,
                                                   struct celltex_error *error)
{
    struct ct_buffer work = {0};
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (param->applies.name && !ct_value_equal(param, spec, &defaults) &&
            !holds(&param->applies, spec, &work))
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
        if (ct_value_equal(param, spec, &defaults))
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
    static struct ct_once once;
    ct_once(&once, parse_defaults);
    *spec = defaults;
    if (reader->values.preset)
        take_preset(reader, spec);
    take_given(reader, spec);
    spec->preset = NULL;
    if (spec->mode == CT_MODE_INVERTED) {
        spec->mode = CT_MODE_SQUARED;
        spec->invert = !spec->invert;
    }

    struct celltex_error *error = reader->error;
    enum celltex_status status = error->status;
    if (status == CELLTEX_OK)
        status = settle_size(spec, ct_reader_has(reader, "size"), error);
    if (status == CELLTEX_OK)
        status = drop_what_has_no_effect(spec, error);
    if (status == CELLTEX_OK)
        status = ct_clashes_settle(reader, spec);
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
