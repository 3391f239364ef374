/* The parameter table for JavaScript, which makes the types and --help from it. */
#include "npm/host.h"
#include "render/cpus.h"
#include "spec/values.h"

CT_EXPORT(void, constants, void)
{
    ct_host_text("version", CELLTEX_VERSION);
    ct_host_number("parameters", (double)ct_param_count);
    ct_host_number("maxThreads", CT_MAX_THREADS);
}

/* In TypeScript, for a parameter without a list of choices. */
static const char *type_of(const struct ct_param *param)
{
    switch (param->kind) {
    case CT_KIND_BOOLEAN:
        return "boolean | 0 | 1";
    case CT_KIND_INTEGER:
    case CT_KIND_NUMBER:
        return "number";
    case CT_KIND_SEED:
        return "string | number | bigint";
    case CT_KIND_SIZE:
        return "number | `${number}x${number}` | readonly [number, number]";
    case CT_KIND_COLOR:
    case CT_KIND_DIRECTION:
        return "string | number";
    case CT_KIND_LEVELS:
    case CT_KIND_SPAN:
        return "`${number},${number}` | readonly [number, number]";
    case CT_KIND_SITES:
        return "string | readonly (readonly number[] | { x: number; y: number })[] | "
               "readonly number[] | Float32Array | Float64Array";
    case CT_KIND_COLORS:
        return "string | number | readonly (string | number)[]";
    default:
        return "string";
    }
}

CT_EXPORT(void, parameter, size_t index)
{
    const struct ct_param *param = &ct_params[index];
    ct_host_text("name", param->name);
    ct_host_text("alias", param->alias ? param->alias : "");
    ct_host_text("initial", param->initial ? param->initial : "");
    ct_host_text("help", param->help);
    ct_host_text("accepts", ct_value_describe(param).text);
    ct_host_text("type", type_of(param));
    ct_host_text("separator", param->kind == CT_KIND_SIZE ? "x" : ",");
    ct_host_number("takesColor", ct_param_takes_color(param));
    struct ct_buffer choices = {0};
    for (size_t i = 0; ct_value_choice(param, i); i++)
        ct_buffer_printf(&choices, "%s%s", i > 0 ? "," : "", ct_value_choice(param, i));
    ct_host_text("choices", ct_buffer_string(&choices));
    ct_buffer_free(&choices);
}
