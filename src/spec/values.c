#include "spec/values.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "color/css.h"
#include "color/stops.h"
#include "spec/presets.h"
#include "spec/sites.h"

static bool parse_boolean(const char *text, bool *value)
{
    static const char *const words[] = {"0", "1", "false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < CT_COUNT(words); i++) {
        if (ct_text_equal(text, words[i])) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return false;
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, CT_SPACES);
}

/* Reads a number in the parameter's range with its optional unit, and returns what follows. */
static const char *scan_number(const struct ct_param *param, const char *text, double *value)
{
    const char *rest = ct_number_scan(skip_spaces(text), value);
    if (rest && param->rounds)
        *value = floor(*value + 0.5);
    if (!rest || *value < param->min || *value > param->max)
        return NULL;
    if (param->exclusive && (*value == param->min || *value == param->max))
        return NULL;
    rest = skip_spaces(rest);
    const char *after_unit = param->unit ? ct_text_after(rest, param->unit) : NULL;
    return after_unit ? skip_spaces(after_unit) : rest;
}

static const char *scan_integer(const struct ct_param *param, const char *text, int *value)
{
    double number = 0;
    const char *rest = scan_number(param, text, &number);
    if (!rest || number != floor(number))
        return NULL;
    *value = (int)number;
    return rest;
}

static bool is_end(const char *rest)
{
    return rest && *rest == '\0';
}

static bool parse_size(const struct ct_param *param, const char *text, struct ct_size *size)
{
    const char *rest = scan_integer(param, text, &size->width);
    size->height = size->width;
    if (!rest || *rest == '\0')
        return rest != NULL;
    const char *second = ct_text_after(rest, "x");
    if (!second)
        second = ct_text_after(rest, "\xc3\x97"); /* the multiplication sign */
    return second && is_end(scan_integer(param, second, &size->height));
}

static bool parse_pair(const struct ct_param *param, const char *text, double *first,
                       double *second)
{
    const char *rest = scan_number(param, text, first);
    return rest && *rest == ',' && is_end(scan_number(param, rest + 1, second));
}

static bool parse_levels(const struct ct_param *param, const char *text, struct ct_levels *levels)
{
    return parse_pair(param, text, &levels->low, &levels->high) && levels->low < levels->high;
}

static bool parse_span(const struct ct_param *param, const char *text, struct ct_span *span)
{
    return parse_pair(param, text, &span->from, &span->to) && span->from != span->to;
}

static bool parse_keyword(const struct ct_param *param, const char *text, int *index)
{
    /* A keyword that is a number, such as depth's, may be spelt as any number may. */
    double number = 0;
    struct ct_numeral numeral;
    if (is_end(ct_number_scan(text, &number))) {
        numeral = ct_number_format(number);
        text = numeral.text;
    }
    int found = ct_param_keyword(param, text);
    *index = CT_MAX(found, 0);
    return found >= 0;
}

static bool parse_seed(const char *text, uint64_t *seed)
{
    if (strlen(text) > CT_MAX_SEED_BYTES)
        return false;
    bool is_number = ct_text_consists_of(text, CT_DIGITS);
    *seed = 0;
    for (const char *digit = text; is_number && *digit; digit++) {
        is_number = !__builtin_mul_overflow(*seed, 10U, seed) &&
                    !__builtin_add_overflow(*seed, (unsigned)(*digit - '0'), seed);
    }
    if (!is_number) {
        *seed = 0xcbf29ce484222325U; /* FNV-1a */
        for (; *text; text++)
            *seed = (*seed ^ (unsigned char)*text) * 0x100000001b3U;
    }
    return true;
}

static enum celltex_status parse_paint(const struct ct_param *param, const char *text,
                                       struct ct_paint *paint, struct celltex_error *error)
{
    if (ct_text_equal(text, "none"))
        return CELLTEX_OK;
    if (*text == '\0')
        return CT_BAD_INPUT(
            error, param->name,
            "%s is empty. A browser cuts a URL at #: drop the # or write it as %%23.", param->name);
    paint->given = ct_color_parse(text, &paint->rgba);
    return paint->given
               ? CELLTEX_OK
               : CT_BAD_INPUT(error, param->name, "%s: \"%s\" is not a colour. %s", param->name,
                              ct_quote(text).text, ct_color_advise(text).text);
}

static enum celltex_status refuse(const struct ct_param *param, const char *text,
                                  struct celltex_error *error)
{
    struct ct_suggestion slip = {.typed = text};
    for (size_t i = 0; ct_value_choice(param, i); i++)
        ct_suggestion_offer(&slip, ct_value_choice(param, i));
    return CT_BAD_INPUT(error, param->name, "%s must be %s; got \"%s\".%s", param->name,
                        ct_value_describe(param).text, ct_quote(text).text,
                        ct_suggestion_text(&slip, "", "").text);
}

enum celltex_status ct_value_parse(const struct ct_param *param, char *text,
                                   struct celltex_spec *spec, struct celltex_error *error)
{
    void *field = ct_param_field(param, spec);
    bool valid = false;
    switch (param->kind) {
    case CT_KIND_BOOLEAN:
        valid = parse_boolean(text, field);
        break;
    case CT_KIND_INTEGER:
        valid = is_end(scan_integer(param, text, field));
        break;
    case CT_KIND_NUMBER:
        valid = is_end(scan_number(param, text, field));
        break;
    case CT_KIND_KEYWORD:
        valid = parse_keyword(param, text, field);
        break;
    case CT_KIND_SEED:
        valid = parse_seed(text, field);
        break;
    case CT_KIND_SIZE:
        valid = parse_size(param, text, field);
        break;
    case CT_KIND_LEVELS:
        valid = parse_levels(param, text, field);
        break;
    case CT_KIND_SPAN:
        valid = parse_span(param, text, field);
        break;
    case CT_KIND_DIRECTION:
        valid = ct_direction_parse(text, field);
        break;
    case CT_KIND_PRESET:
        spec->preset = ct_preset_find(text);
        valid = spec->preset != NULL;
        break;
    case CT_KIND_SITES:
        return ct_sites_parse(text, field, error);
    case CT_KIND_COLORS:
        return ct_ramp_parse(text, field, error);
    case CT_KIND_COLOR:
        return parse_paint(param, text, field, error);
    }
    return valid ? CELLTEX_OK : refuse(param, text, error);
}

void ct_value_set(const struct ct_param *param, const char *text, struct celltex_spec *spec)
{
    char copy[32];
    struct celltex_error unused;
    snprintf(copy, sizeof copy, "%s", text);
    memset(ct_param_field(param, spec), 0, param->size);
    if (*copy != '\0')
        ct_value_parse(param, copy, spec, &unused);
}

static void print_numbers(const double *numbers, size_t count, struct ct_buffer *out)
{
    for (size_t i = 0; i < count; i++) {
        ct_buffer_text(out, i > 0 ? "," : "");
        ct_buffer_number(out, numbers[i]);
    }
}

void ct_value_print(const struct ct_param *param, const struct celltex_spec *spec,
                    struct ct_buffer *out)
{
    const void *field = ct_param_value(param, spec);
    switch (param->kind) {
    case CT_KIND_BOOLEAN:
        ct_buffer_text(out, *(const bool *)field ? "1" : "0");
        break;
    case CT_KIND_INTEGER:
        ct_buffer_printf(out, "%d", *(const int *)field);
        break;
    case CT_KIND_NUMBER:
        ct_buffer_number(out, *(const double *)field);
        break;
    case CT_KIND_KEYWORD:
        ct_buffer_text(out, param->keywords[*(const int *)field]);
        break;
    case CT_KIND_SEED:
        ct_buffer_printf(out, "%" PRIu64, spec->seed);
        break;
    case CT_KIND_SIZE:
        ct_buffer_printf(out, "%d", spec->size.width);
        if (spec->size.height != spec->size.width)
            ct_buffer_printf(out, "x%d", spec->size.height);
        break;
    case CT_KIND_LEVELS:
        print_numbers((double[]){spec->levels.low, spec->levels.high}, 2, out);
        break;
    case CT_KIND_SPAN:
        print_numbers((double[]){spec->fade_range.from, spec->fade_range.to}, 2, out);
        break;
    case CT_KIND_DIRECTION:
        ct_direction_print(field, out);
        break;
    case CT_KIND_SITES:
        print_numbers(spec->sites.uv, spec->sites.count * 2, out);
        break;
    case CT_KIND_COLORS:
        ct_ramp_print(field, out);
        break;
    case CT_KIND_COLOR:
        if (((const struct ct_paint *)field)->given)
            ct_color_print(((const struct ct_paint *)field)->rgba, out);
        break;
    case CT_KIND_PRESET:
        ct_buffer_text(out, spec->preset ? spec->preset->name : "");
        break;
    }
}

bool ct_value_equal(const struct ct_param *param, const struct celltex_spec *a,
                    const struct celltex_spec *b)
{
    if (param->kind != CT_KIND_SITES)
        return memcmp(ct_param_value(param, a), ct_param_value(param, b), param->size) == 0;
    bool equal = a->sites.count == b->sites.count;
    for (size_t i = 0; equal && i < a->sites.count * 2; i++)
        equal = a->sites.uv[i] == b->sites.uv[i];
    return equal;
}

bool ct_condition_holds(const struct ct_condition *condition, const struct celltex_spec *spec,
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

void ct_value_move(const struct ct_param *param, struct celltex_spec *to, struct celltex_spec *from)
{
    if (param->kind != CT_KIND_SITES) {
        memcpy(ct_param_field(param, to), ct_param_value(param, from), param->size);
        return;
    }
    free(to->sites.uv);
    to->sites = from->sites;
    from->sites = (struct ct_sites){0};
}

const char *ct_value_choice(const struct ct_param *param, size_t index)
{
    if (param->kind == CT_KIND_PRESET)
        return index < ct_preset_count ? ct_presets[index].name : NULL;
    return param->keywords ? param->keywords[index] : NULL;
}

static void list_choices(const struct ct_param *param, char *out, size_t capacity)
{
    size_t at = 0;
    for (size_t i = 0; ct_value_choice(param, i) && at < capacity; i++)
        at += (size_t)snprintf(out + at, capacity - at, "%s%s", i > 0 ? ", " : "one of ",
                               ct_value_choice(param, i));
}

struct ct_accepted ct_value_describe(const struct ct_param *param)
{
    struct ct_accepted accepted = {""};
    char *out = accepted.text;
    size_t capacity = sizeof accepted.text;
    struct ct_numeral min = ct_number_format(param->min);
    struct ct_numeral max = ct_number_format(param->max);
    switch (param->kind) {
    case CT_KIND_BOOLEAN:
        snprintf(out, capacity, "1 or 0 (true or false, yes or no, on or off)");
        break;
    case CT_KIND_INTEGER:
        snprintf(out, capacity, "a %snumber from %s to %s", param->rounds ? "" : "whole ", min.text,
                 max.text);
        break;
    case CT_KIND_NUMBER:
        snprintf(out, capacity, "a number %s %s %s %s", param->exclusive ? "above" : "from",
                 min.text, param->exclusive ? "and below" : "to", max.text);
        break;
    case CT_KIND_KEYWORD:
    case CT_KIND_PRESET:
        list_choices(param, out, capacity);
        break;
    case CT_KIND_SEED:
        snprintf(out, capacity, "any text up to %d bytes", CT_MAX_SEED_BYTES);
        break;
    case CT_KIND_SIZE:
        snprintf(out, capacity, "N or WxH, each from %s to %s", min.text, max.text);
        break;
    case CT_KIND_LEVELS:
        snprintf(out, capacity, "lo,hi: two numbers from %s to %s, the first smaller", min.text,
                 max.text);
        break;
    case CT_KIND_SPAN:
        snprintf(out, capacity, "a,b: two different numbers from %s to %s", min.text, max.text);
        break;
    case CT_KIND_DIRECTION:
        snprintf(out, capacity, "%s", CT_DIRECTION_FORMS);
        break;
    case CT_KIND_SITES:
        snprintf(out, capacity,
                 "1 to %d pairs x,y, where 0 to 1 spans the image and %d to %d is allowed",
                 CT_MAX_SITES, CT_MIN_SITE, CT_MAX_SITE);
        break;
    case CT_KIND_COLORS:
        snprintf(out, capacity,
                 "up to %d CSS colours between commas, each with an optional @position (0 to 1, or "
                 "a percentage); or a whole linear-gradient()",
                 CT_MAX_STOPS);
        break;
    case CT_KIND_COLOR:
        snprintf(out, capacity,
                 "a CSS colour (hex, a name, rgb(), hsl(), oklch() and so on), or none");
        break;
    }
    return accepted;
}
