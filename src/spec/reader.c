/* Names and values, whatever syntax they came in. */
#include "spec/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/names.h"
#include "spec/values.h"

enum { MAX_ENCODINGS = 3 };

void ct_reader_begin(struct ct_reader *reader, struct celltex_error *error)
{
    *reader = (struct ct_reader){.max_json_depth = CT_DEFAULT_JSON_DEPTH, .error = error};
    error->status = CELLTEX_OK;
}

bool ct_reader_ok(const struct ct_reader *reader)
{
    return reader->error->status == CELLTEX_OK;
}

bool ct_reader_has(const struct ct_reader *reader, const char *name)
{
    return (reader->given & ct_param_bit(ct_param_find(name))) != 0;
}

const struct ct_param *ct_reader_lookup(struct ct_reader *reader, char *name, bool bare)
{
    name = ct_text_trim(name);
    const struct ct_param *param = ct_param_find(name);
    if (param || ct_name_is_ignored(name, bare))
        return param;
    struct ct_hint hint = ct_name_hint(name);
    ct_error_set(reader->error, CELLTEX_BAD_INPUT, ct_quote(name).text,
                 "Unknown parameter \"%s\".%s", ct_quote(name).text,
                 *hint.text ? hint.text : " `celltex --help` and /openapi.json list them all.");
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

/* A refused value may have been percent-encoded more than once, so it is decoded and tried again.
 * The error is that of the last try. */
static enum celltex_status parse_decoding(const struct ct_param *param, char *text,
                                          struct celltex_spec *parsed, struct celltex_error *error)
{
    for (int tries = 1; tries < MAX_ENCODINGS && strchr(text, '%'); tries++) {
        char *copy = strdup(text); /* parsing overwrites it */
        enum celltex_status status =
            copy ? ct_value_parse(param, copy, parsed, error) : CT_NO_MEMORY(error);
        free(copy);
        if (status != CELLTEX_BAD_INPUT)
            return status;
        size_t size = ct_text_percent_decode(text);
        if (ct_text_valid_prefix(text, size) < size)
            return status;
        text = ct_text_trim(text);
        *parsed = (struct celltex_spec){0};
        error->status = CELLTEX_OK;
    }
    return ct_value_parse(param, text, parsed, error);
}

void ct_reader_take(struct ct_reader *reader, const struct ct_param *param,
                    struct celltex_spec *parsed)
{
    if ((reader->given & ct_param_bit(param)) && !ct_value_equal(param, &reader->values, parsed))
        refuse_second_value(reader, param, parsed);
    ct_value_move(param, &reader->values, parsed);
    reader->given |= ct_param_bit(param);
    reader->latest = param;
}

void ct_reader_value(struct ct_reader *reader, const struct ct_param *param, char *text)
{
    char bare[] = {param->kind == CT_KIND_BOOLEAN ? '1' : '\0', '\0'};
    text = text ? ct_text_trim(text) : bare;
    /* Empty means the default, except that empty colours are the sign of a URL cut at '#'. */
    if (!ct_reader_ok(reader) || (*text == '\0' && !ct_param_takes_color(param)))
        return;

    struct celltex_spec parsed = {0};
    if (parse_decoding(param, text, &parsed, reader->error) == CELLTEX_OK)
        ct_reader_take(reader, param, &parsed);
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
