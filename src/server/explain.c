#include "server/explain.h"

#include "shade/palette.h"
#include "spec/idle.h"
#include "spec/reader.h"
#include "spec/values.h"

/* An SVG grows with its cells, and a WebP with its area too. Gzipped, the SVG is usually the
 * lighter if the cells are few, or at least 24 pixels across. */
enum { LIGHT_SVG_CELLS = 300, LIGHT_SVG_CELL_AREA = 24 * 24 };

struct explanation {
    struct ct_buffer texts[64]; /* the value of each parameter that is given */
    uint64_t given, changed;
    struct ct_form form;
    struct celltex_spec *spec;
    struct celltex_error *error;
};

static void give(struct explanation *explanation, const struct ct_param *param,
                 const struct celltex_spec *from)
{
    struct ct_buffer *text = &explanation->texts[param - ct_params];
    text->size = 0;
    ct_value_print(param, from, text);
    ct_buffer_text(text, text->size == 0 ? "none" : "");
    explanation->given |= ct_param_bit(param);
    if (text->failed)
        (void)CT_NO_MEMORY(explanation->error);
}

/* The spec of some of the given values; NULL if they are refused. */
static struct celltex_spec *spec_of(struct explanation *explanation, uint64_t some,
                                    struct ct_form *form)
{
    struct celltex_error error;
    struct ct_reader reader;
    ct_reader_begin(&reader, &error);
    reader.form = form;
    struct ct_buffer copy = {0};
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (!(some & ct_param_bit(param)))
            continue;
        copy.size = 0;
        ct_buffer_text(&copy, ct_buffer_string(&explanation->texts[param - ct_params]));
        if (copy.failed)
            (void)CT_NO_MEMORY(&error);
        else
            ct_reader_value(&reader, param, copy.data);
    }
    ct_buffer_free(&copy);
    struct celltex_spec *spec = NULL;
    if (ct_reader_finish(&reader, &spec) == CELLTEX_NO_MEMORY || (!spec && form))
        *explanation->error = error;
    return spec;
}

static void read_query(struct explanation *explanation, const char *query)
{
    struct ct_reader reader;
    ct_reader_begin(&reader, explanation->error);
    reader.form = &explanation->form;
    ct_reader_query(&reader, query);
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (reader.given & ct_param_bit(param))
            give(explanation, param, &reader.values);
    }
    if (ct_reader_finish(&reader, &explanation->spec) != CELLTEX_OK)
        return;
    explanation->changed = explanation->form.changed;
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (explanation->changed & ct_param_bit(param))
            give(explanation, param, &explanation->form.shown);
    }
}

/* Whether the same picture can be had in a format, within the limits. */
static bool fits(struct explanation *explanation, enum ct_image_format format,
                 const struct ct_limits *limits)
{
    struct celltex_error error;
    struct celltex_spec *spec = NULL;
    const char *body = format == CT_FORMAT_SVG ? "format=svg" : "format=webp";
    if (celltex_spec_parse(explanation->spec->canonical, body, strlen(body), &spec, &error) ==
        CELLTEX_NO_MEMORY)
        *explanation->error = error;
    bool same = spec && spec->mode == explanation->spec->mode;
    if (same) {
        struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
        same = ct_plan_check(&plan, spec, limits, &error) == CELLTEX_OK;
    }
    celltex_spec_destroy(spec);
    return same;
}

/* Without `format`, the lightest that fits. Data maps stay exact. */
static void choose_format(struct explanation *explanation, const struct ct_limits *limits)
{
    const struct ct_param *param = ct_param_find("format");
    const struct celltex_spec *spec = explanation->spec;
    if ((explanation->given & ct_param_bit(param)) || !ct_spec_has_colors(spec) ||
        spec->compress != CT_COMPRESS_FAST)
        return;
    double area = (double)explanation->form.shown.size.width * explanation->form.shown.size.height;
    double cells = (double)ct_spec_placed_points(spec, 0);
    if ((cells <= LIGHT_SVG_CELLS || cells * LIGHT_SVG_CELL_AREA <= area) &&
        fits(explanation, CT_FORMAT_SVG, limits))
        give(explanation, param, &(struct celltex_spec){.format = CT_FORMAT_SVG});
    else if (!spec->dither && fits(explanation, CT_FORMAT_WEBP, limits))
        give(explanation, param, &(struct celltex_spec){.format = CT_FORMAT_WEBP});
}

/* Leaves values out one at a time, since two that are each idle may not be idle together. */
static uint64_t find_needed(struct explanation *explanation)
{
    uint64_t needed = explanation->given;
    for (size_t i = ct_param_count; i-- > 0;) {
        uint64_t fewer = needed & ~ct_param_bit(&ct_params[i]);
        struct celltex_spec *spec = fewer != needed ? spec_of(explanation, fewer, NULL) : NULL;
        if (spec && strcmp(spec->canonical, explanation->spec->canonical) == 0)
            needed = fewer;
        celltex_spec_destroy(spec);
    }
    return needed;
}

static void print_names(const char *key, uint64_t names, struct ct_buffer *out)
{
    const char *comma = "";
    ct_buffer_printf(out, "\"%s\":[", key);
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (names & ct_param_bit(param)) {
            ct_buffer_printf(out, "%s\"%s\"", comma, param->name);
            comma = ",";
        }
    }
    ct_buffer_text(out, "],");
}

/* The rise from black to white in the height map, in widths of the image, at which the normal map
 * has the surface's true slopes. `strength` is the shown one, since most maps drop it. */
static double displacement_of(const struct explanation *explanation)
{
    struct ct_canvas canvas = ct_canvas_of(explanation->spec);
    return ct_bump_height(explanation->form.shown.strength, &canvas) /
           (celltex_spec_width(explanation->spec) * explanation->spec->samples);
}

static void print(struct explanation *explanation, struct ct_buffer *out)
{
    struct celltex_spec *shown = &explanation->form.shown;
    ct_buffer_text(out, "{");
    print_names("changed", explanation->changed, out);
    print_names("needed", find_needed(explanation), out);
    ct_buffer_text(out, "\"displacement\":");
    ct_buffer_number(out, displacement_of(explanation));
    ct_buffer_printf(out, ",\"endless\":%s,\"idle\":{",
                     ct_spec_is_endless(explanation->spec) ? "true" : "false");
    struct ct_buffer work = {0};
    const char *comma = "";
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        const char *reason = ct_idle_reason(param, shown, explanation->given, &work);
        if (reason) {
            ct_buffer_printf(out, "%s\"%s\":\"%s\"", comma, param->name, reason);
            comma = ",";
        }
    }
    out->failed |= work.failed;
    ct_buffer_free(&work);

    shown->width = shown->size.width;
    shown->height = shown->size.height;
    if (shown->cell > 0 && shown->tile)
        shown->points = explanation->spec->points;
    ct_buffer_text(out, "},\"values\":{");
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        ct_buffer_printf(out, "%s\"%s\":\"", param > ct_params ? "," : "", param->name);
        if (param != ct_param_find("cell") || shown->cell > 0)
            ct_value_print(param, shown, out);
        ct_buffer_text(out, "\"");
    }
    ct_buffer_text(out, "}}\n");
}

enum celltex_status ct_explain(const char *query, const struct ct_limits *limits,
                               struct ct_buffer *out, struct celltex_error *error)
{
    struct explanation explanation = {.error = error};
    read_query(&explanation, query);
    if (error->status == CELLTEX_OK)
        choose_format(&explanation, limits);
    if (error->status == CELLTEX_OK) {
        celltex_spec_destroy(explanation.spec);
        explanation.spec = spec_of(&explanation, explanation.given, &explanation.form);
    }
    if (error->status == CELLTEX_OK)
        print(&explanation, out);
    celltex_spec_destroy(explanation.spec);
    for (size_t i = 0; i < CT_COUNT(explanation.texts); i++)
        ct_buffer_free(&explanation.texts[i]);
    return out->failed ? CT_NO_MEMORY(error) : error->status;
}
