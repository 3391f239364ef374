/* Names and values, whatever syntax they came in. */
#include "spec/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/values.h"

void ct_reader_begin(struct ct_reader *reader, struct celltex_error *error)
{
    *reader = (struct ct_reader){.max_json_depth = CT_DEFAULT_JSON_DEPTH, .error = error};
    error->status = CELLTEX_OK;
}

bool ct_reader_ok(const struct ct_reader *reader)
{
    return reader->error->status == CELLTEX_OK;
}

static uint64_t bit_of(const struct ct_param *param)
{
    return (uint64_t)1 << (param - ct_params);
}

bool ct_reader_has(const struct ct_reader *reader, const char *name)
{
    return (reader->given & bit_of(ct_param_find(name))) != 0;
}

/* Cache-busters and trackers, which tools add to URLs unasked. */
static bool is_ignored(const char *name, bool bare)
{
    static const char *const names[] = {"v",  "ver", "version", "t",    "ts",
                                        "cb", "_",   "fbclid",  "gclid"};
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        if (ct_text_equal(name, names[i]))
            return true;
    }
    if (ct_text_after(name, "utm_"))
        return true;
    /* A short word of the letters a to f is more likely a slip than a hash. */
    bool hash =
        ct_text_consists_of(name, CT_HEX_DIGITS) && (strlen(name) >= 6 || strpbrk(name, CT_DIGITS));
    return bare && (*name == '\0' || hash || ct_text_consists_of(name, CT_DIGITS "."));
}

const struct ct_param *ct_reader_lookup(struct ct_reader *reader, char *name, bool bare)
{
    name = ct_text_trim(name);
    const struct ct_param *param = ct_param_find(name);
    if (param || is_ignored(name, bare))
        return param;
    struct ct_suggestion slip = {.typed = name};
    for (size_t i = 0; i < ct_param_count; i++)
        ct_suggestion_offer(&slip, ct_params[i].name);
    ct_error_set(reader->error, CELLTEX_BAD_INPUT, ct_quote(name).text,
                 "Unknown parameter \"%s\". Did you mean \"%s\"?", ct_quote(name).text, slip.best);
    return NULL;
}

static void refuse_second_value(struct ct_reader *reader, const struct ct_param *param,
                                const struct celltex_spec *second)
{
    struct ct_buffer values[2] = {{0}};
    ct_value_print(param, &reader->values, &values[0]);
    ct_value_print(param, second, &values[1]);
    ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name,
                 "%s is given twice with different values, %s and %s. Keep one.", param->name,
                 ct_quote(ct_buffer_string(&values[0])).text,
                 ct_quote(ct_buffer_string(&values[1])).text);
    ct_buffer_free(&values[0]);
    ct_buffer_free(&values[1]);
}

void ct_reader_value(struct ct_reader *reader, const struct ct_param *param, char *text)
{
    char bare[] = {param->kind == CT_KIND_BOOLEAN ? '1' : '\0', '\0'};
    text = text ? ct_text_trim(text) : bare;
    /* Empty means the default, except that empty colours are the sign of a URL cut at '#'. */
    if (!ct_reader_ok(reader) || (*text == '\0' && param->kind != CT_KIND_COLORS))
        return;

    struct celltex_spec parsed = {0};
    if (ct_value_parse(param, text, &parsed, reader->error) != CELLTEX_OK)
        return;
    if ((reader->given & bit_of(param)) && !ct_value_equal(param, &reader->values, &parsed))
        refuse_second_value(reader, param, &parsed);
    ct_value_move(param, &reader->values, &parsed);
    reader->given |= bit_of(param);
}

static bool check_text(struct ct_reader *reader, const char *parameter, const char *text,
                       size_t size)
{
    size_t valid = ct_text_valid_prefix(text, size);
    if (valid < size)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, parameter,
                     "%s %s at byte %zu. Send UTF-8 text without NUL.",
                     parameter ? parameter : "A parameter's name",
                     text[valid] == '\0' ? "holds NUL" : "is not valid UTF-8", valid + 1);
    return valid == size;
}

void ct_reader_pair(struct ct_reader *reader, char *name, size_t name_size, char *value,
                    size_t value_size)
{
    if (!ct_reader_ok(reader) || !check_text(reader, NULL, name, name_size))
        return;
    const struct ct_param *param = ct_reader_lookup(reader, name, value_size == 0);
    if (param && (!value || check_text(reader, param->name, value, value_size)))
        ct_reader_value(reader, param, value);
}

bool ct_reader_extension(struct ct_reader *reader, const char *name)
{
    const char *dot = strrchr(name, '.');
    if (!dot)
        return false;
    const struct ct_param *param = ct_param_find("format");
    int format = 0;
    while (param->keywords[format] && !ct_text_equal(dot + 1, param->keywords[format]))
        format++;
    if (!param->keywords[format])
        return false;
    if (ct_reader_ok(reader) && (reader->given & bit_of(param)) && reader->values.format != format)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name,
                     "format=%s disagrees with the ending .%s. Change or drop one of them.",
                     param->keywords[reader->values.format], param->keywords[format]);
    reader->values.format = format;
    reader->given |= bit_of(param);
    return true;
}

enum celltex_status celltex_spec_parse(const char *query, const void *body, size_t body_size,
                                       struct celltex_spec **spec, struct celltex_error *error)
{
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    if (query)
        ct_reader_query(&reader, query);
    if (body)
        ct_reader_body(&reader, body, body_size);
    return ct_reader_finish(&reader, spec);
}
