/* JSON objects. Each value becomes the text a query would carry, so both share one parser. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "color/css.h"
#include "spec/reader.h"
#include "spec/sites_json.h"
#include "spec/values.h"

/* Above 2^53 - 1 a double no longer tells whole numbers apart. */
#define LARGEST_EXACT_INTEGER 9007199254740991.0

static bool is_array(const struct ct_json *item)
{
    return ct_json_look(item).kind == CT_JSON_ARRAY;
}

static bool append_pair(const struct ct_json *pair, const char *separator, struct ct_buffer *out)
{
    const struct ct_json *first = ct_json_look(pair).first;
    const struct ct_json *second = first ? ct_json_look(first).next : NULL;
    if (!second || ct_json_look(second).next || !ct_json_append_scalar(first, out))
        return false;
    ct_buffer_text(out, separator);
    return ct_json_append_scalar(second, out);
}

static bool append_array(const struct ct_param *param, const struct ct_json *array,
                         struct ct_buffer *out)
{
    if (param->kind == CT_KIND_SIZE || param->kind == CT_KIND_LEVELS || param->kind == CT_KIND_SPAN)
        return append_pair(array, param->kind == CT_KIND_SIZE ? "x" : ",", out);
    const struct ct_json *first = ct_json_look(array).first;
    bool valid = first && param->kind == CT_KIND_COLORS;
    for (const struct ct_json *item = first; valid && item; item = ct_json_look(item).next) {
        ct_buffer_text(out, item == first ? "" : ",");
        valid = ct_json_append_scalar(item, out);
    }
    return valid;
}

/* JavaScript's 0x0a2540 arrives as 664896, which is also the hex of another colour. */
static void refuse_color_number(struct ct_reader *reader, const struct ct_param *param,
                                double number)
{
    struct ct_numeral digits = ct_number_format(number);
    uint32_t unused = 0;
    char readings[128] = "such as \"#0a2540\"";
    int length = 0;
    if (number >= 0 && number <= 0xffffff && number == floor(number))
        length = snprintf(readings, sizeof readings, "\"#%06x\" if it is 0x%06x in decimal",
                          (unsigned)number, (unsigned)number);
    if (ct_color_parse(digits.text, &unused))
        snprintf(readings + length, sizeof readings - (size_t)length,
                 "%s\"#%s\" if its digits are hex", length > 0 ? ", or " : "", digits.text);
    ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name,
                 "%s: the number %s is not a colour. Send a string: %s.", param->name, digits.text,
                 readings);
}

/* The item if it is a number, or else the first number among its own items; or NULL. */
static const struct ct_json *find_number(const struct ct_json *item)
{
    if (ct_json_look(item).kind == CT_JSON_NUMBER)
        return item;
    item = is_array(item) ? ct_json_look(item).first : NULL;
    while (item && ct_json_look(item).kind != CT_JSON_NUMBER)
        item = ct_json_look(item).next;
    return item;
}

static void append_seed_number(struct ct_reader *reader, double seed, struct ct_buffer *out)
{
    if (seed == floor(seed) && fabs(seed) <= LARGEST_EXACT_INTEGER)
        ct_buffer_printf(out, "%lld", (long long)seed);
    else
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, "seed",
                     "seed as a JSON number must be whole and at most 2^53 - 1, or digits get "
                     "lost. Send it as a string, in double quotes.");
}

static void read_member(struct ct_reader *reader, const struct ct_param *param,
                        const struct ct_json *item)
{
    struct ct_json_value value = ct_json_look(item);
    struct ct_buffer text = {0};
    ct_buffer_reserve(&text, 0);
    bool has_items = value.kind == CT_JSON_ARRAY || value.kind == CT_JSON_OBJECT;
    /* /points answers with its sites under this name. */
    if (value.kind == CT_JSON_ARRAY && param == ct_param_find("points") &&
        (!value.first || ct_json_look(value.first).next || ct_sites_are_json(item)))
        param = ct_param_find("sites");
    if (param->kind == CT_KIND_SITES && has_items)
        ct_sites_from_json(item, &text, reader->error);
    else if (param->kind == CT_KIND_COLORS
                 ? find_number(item) != NULL
                 : param->kind == CT_KIND_COLOR && value.kind == CT_JSON_NUMBER)
        refuse_color_number(reader, param, ct_json_look(find_number(item)).number);
    else if (param->kind == CT_KIND_SEED && value.kind == CT_JSON_NUMBER)
        append_seed_number(reader, value.number, &text);
    else if (is_array(item) ? !append_array(param, item, &text)
                            : !ct_json_append_scalar(item, &text))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name, "%s must be %s; got %s.",
                     param->name, ct_value_describe(param).text,
                     is_array(item) ? "an array of the wrong shape" : "an object");
    if (text.failed)
        (void)CT_NO_MEMORY(reader->error);
    else
        ct_reader_value(reader, param, text.data);
    ct_buffer_free(&text);
}

static void read_object(struct ct_reader *reader, const struct ct_json *object)
{
    for (const struct ct_json *item = ct_json_look(object).first; item && ct_reader_ok(reader);) {
        struct ct_json_value member = ct_json_look(item);
        const struct ct_param *param = ct_reader_lookup(reader, member.name, false);
        if (param && member.kind != CT_JSON_NULL)
            read_member(reader, param, item);
        item = member.next;
    }
}

/* {"x": [...], "y": [...]}, with no other parameter, which would be lost among the columns. */
static bool is_columns(const struct ct_json *root)
{
    int axes = 0;
    struct ct_json_value object = ct_json_look(root);
    for (const struct ct_json *item = object.first; object.kind == CT_JSON_OBJECT && item;) {
        struct ct_json_value member = ct_json_look(item);
        const struct ct_param *param = ct_param_find(member.name);
        bool is_axis = param == ct_param_find("x") || param == ct_param_find("y");
        if (param && !(is_axis && member.first))
            return false;
        axes += is_axis;
        item = member.next;
    }
    return axes == 2;
}

void ct_reader_json(struct ct_reader *reader, const char *text)
{
    struct ct_json *root = ct_json_read(text, reader->max_json_depth, reader->error);
    if (!root)
        return;
    if (ct_sites_are_json(root) || is_columns(root))
        read_member(reader, ct_param_find("sites"), root);
    else if (ct_json_look(root).kind == CT_JSON_OBJECT)
        read_object(reader, root);
    else
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                     "The JSON must be an object, such as {\"seed\": 7}, or a list of points.");
    ct_json_destroy(root);
}
