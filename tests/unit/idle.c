/* A parameter is called idle exactly if no value of it changes the canonical form. */
#include "spec/idle.h"
#include "runner/runner.h"
#include "spec/reader.h"
#include "spec/values.h"

static const char *const contexts[] = {
    "",
    "stroke=red",
    "stroke=red&map=normal",
    "stroke=red&map=orm",
    "stroke=red&stroke_width=0",
    "map=emissive&gradient=90",
    "map=ao&gradient=90&fade=90",
    "map=relief&fade=90",
    "mode=cells&fade=90&fade_by=size",
    "layout=hex",
    "layout=hex&sites=0,0,1,0.5",
    "layout=hex&sites=0,0,1,0.5&cell=9",
    "octaves=2",
    "octaves=2&gain=0",
    "time=0.5",
    "time=0.5&motion=0",
    "frames=2&format=webp",
    "depth=16",
    "mode=blend",
    "mode=triangles&format=svg",
    "preset=pebbles",
    "preset=pebbles&map=height",
    "preset=spider-web",
    "preset=spider-web&layout=grid",
};

/* A valid value that no context has. NULL for those that every picture depends on. */
static const char *other_value(const struct ct_param *param, const struct celltex_spec *shown,
                               char text[32])
{
    switch (param->kind) {
    case CT_KIND_NUMBER:
        snprintf(text, 32, "%g", param->min + 0.37 * (param->max - param->min));
        return text;
    case CT_KIND_INTEGER:
        return param->min > 0 && !param->rounds ? "3" : NULL;
    case CT_KIND_KEYWORD:
        return param->keywords[1];
    case CT_KIND_SITES:
        return "0.1,0.2,0.3,0.4";
    case CT_KIND_LEVELS:
    case CT_KIND_SPAN:
        return "0.1,0.2";
    case CT_KIND_DIRECTION:
        return "45";
    case CT_KIND_COLOR: /* in a map of data, a stroke counts and its colour does not */
        return ((const struct ct_paint *)ct_param_value(param, shown))->given ? "none" : "123456";
    case CT_KIND_COLORS:
        return "123,456";
    case CT_KIND_BOOLEAN:
        return "1";
    default:
        return NULL;
    }
}

/* The context's spec, with `value` in place of any that it has for `param`. NULL if refused. */
static struct celltex_spec *spec_with(const char *context, const struct ct_param *param,
                                      const char *value)
{
    char copy[32];
    snprintf(copy, sizeof copy, "%s", value);
    struct celltex_error error;
    struct ct_reader reader;
    ct_reader_begin(&reader, &error);
    ct_reader_query(&reader, context);
    reader.given &= ~ct_param_bit(param);
    ct_reader_value(&reader, param, copy);
    struct celltex_spec *spec = NULL;
    ct_reader_finish(&reader, &spec);
    return spec;
}

TEST_EACH(what_is_idle_changes_nothing_and_all_else_does, CT_COUNT(contexts))
{
    struct celltex_error error;
    struct ct_form form;
    struct ct_reader reader;
    ct_reader_begin(&reader, &error);
    reader.form = &form;
    ct_reader_query(&reader, contexts[_i]);
    uint64_t given = reader.given;
    struct celltex_spec *spec = NULL;
    ck_assert_msg(ct_reader_finish(&reader, &spec) == CELLTEX_OK, "%s", error.detail);
    struct ct_buffer work = {0};
    struct ct_buffer wrong = {0};
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        char text[32];
        const char *value = other_value(param, &form.shown, text);
        work.size = 0;
        ct_value_print(param, &form.shown, &work);
        bool is_new = value && (work.size == 0 || strcmp(ct_buffer_string(&work), value) != 0);
        struct celltex_spec *other = is_new ? spec_with(contexts[_i], param, value) : NULL;
        bool is_idle = ct_idle_reason(param, &form.shown, given, &work) != NULL;
        if (other && is_idle != (strcmp(other->canonical, spec->canonical) == 0))
            ct_buffer_printf(&wrong, " %s is%s called idle.", param->name, is_idle ? "" : " not");
        celltex_spec_destroy(other);
    }
    ck_assert_msg(wrong.size == 0, "%s:%s", contexts[_i], wrong.data);
    ct_buffer_free(&work);
    celltex_spec_destroy(spec);
}
