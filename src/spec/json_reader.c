/* JSON objects. Each value becomes the text a query would carry, so both share one parser. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "spec/json.h"
#include "spec/json_syntax.h"
#include "spec/reader.h"
#include "spec/values.h"

/* Above 2^53 - 1 a double no longer tells whole numbers apart. */
#define LARGEST_EXACT_INTEGER 9007199254740991.0

static void refuse_at(struct ct_reader *reader, const char *text, const char *at, const char *cause)
{
    size_t line = 1;
    size_t column = 1;
    for (; text < at; text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + ((*text & 0xc0) != 0x80);
    }
    char near[2 * sizeof(struct ct_quoted)];
    snprintf(near, sizeof near, "%.*s", (int)strcspn(at, "\r\n"), at);
    ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                 "Broken JSON at line %zu, column %zu%s%s%s: %s.", line, column,
                 *near ? ", near \"" : "", ct_quote(near).text, *near ? "\"" : "", cause);
}

/* Refuses what cJSON would mishandle: it recurses 1,000 deep, and silently cuts a string at
 * \u0000 or at a malformed \u escape. */
static void screen(struct ct_reader *reader, const char *text)
{
    bool in_string = false;
    int depth = 0;
    for (const char *at = text; *at && ct_reader_ok(reader); at++) {
        if (*at == '"') {
            in_string = !in_string;
        } else if (!in_string) {
            depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
            if (depth > reader->max_json_depth)
                ct_error_set(reader->error, CELLTEX_OVER_LIMIT, NULL,
                             "The JSON is nested deeper than the limit of %d (max-json-depth).",
                             reader->max_json_depth);
        } else if (*at == '\\' && at[1] != '\0') {
            if (strncmp(at, "\\u0000", 6) == 0)
                refuse_at(reader, text, at, "text cannot hold NUL");
            for (int i = 2; at[1] == 'u' && i < 6 && ct_reader_ok(reader); i++) {
                if (ct_text_hex_value(at[i]) < 0)
                    refuse_at(reader, text, at, "\\u needs four hex digits");
            }
            at++;
        }
    }
}

/* cJSON gave up at `end`. If the text is sound, it ran out of memory. */
static void explain_failure(struct ct_reader *reader, const char *text, const char *end)
{
    const char *fault = ct_json_syntax_fault(text);
    if (fault)
        refuse_at(reader, text, fault,
                  *fault ? "write one object, with names and text in double quotes and no comma "
                           "after the last value"
                         : "it ends too soon");
    else if (end - text > 63 && strspn(end - 63, CT_DIGITS "+-.eE") > 63)
        refuse_at(reader, text, end, "the number is too long"); /* for cJSON before 1.7.19 */
    else
        (void)CT_NO_MEMORY(reader->error);
}

static bool append_scalar(const struct ct_json *item, struct ct_buffer *out)
{
    struct ct_json_value value = ct_json_look(item);
    if (value.kind == CT_JSON_STRING)
        ct_buffer_text(out, value.text);
    else if (value.kind == CT_JSON_TRUE || value.kind == CT_JSON_FALSE)
        ct_buffer_text(out, value.kind == CT_JSON_TRUE ? "true" : "false");
    else if (value.kind == CT_JSON_NUMBER)
        ct_buffer_number(out, value.number);
    else
        return false;
    return true;
}

static bool is_array(const struct ct_json *item)
{
    return ct_json_look(item).kind == CT_JSON_ARRAY;
}

static bool append_pair(const struct ct_json *pair, const char *separator, struct ct_buffer *out)
{
    const struct ct_json *first = ct_json_look(pair).first;
    const struct ct_json *second = first ? ct_json_look(first).next : NULL;
    if (!second || ct_json_look(second).next || !append_scalar(first, out))
        return false;
    ct_buffer_text(out, separator);
    return append_scalar(second, out);
}

static bool append_array(const struct ct_param *param, const struct ct_json *array,
                         struct ct_buffer *out)
{
    if (param->kind == CT_KIND_SIZE || param->kind == CT_KIND_LEVELS || param->kind == CT_KIND_SPAN)
        return append_pair(array, param->kind == CT_KIND_SIZE ? "x" : ",", out);
    const struct ct_json *first = ct_json_look(array).first;
    bool valid = first && (param->kind == CT_KIND_SITES || param->kind == CT_KIND_COLORS);
    bool pairs = valid && param->kind == CT_KIND_SITES && is_array(first);
    for (const struct ct_json *item = first; valid && item; item = ct_json_look(item).next) {
        ct_buffer_text(out, item == first ? "" : ",");
        valid = pairs ? is_array(item) && append_pair(item, ",", out) : append_scalar(item, out);
    }
    return valid;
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
    if (param->kind == CT_KIND_SEED && value.kind == CT_JSON_NUMBER)
        append_seed_number(reader, value.number, &text);
    else if (is_array(item) ? !append_array(param, item, &text) : !append_scalar(item, &text))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name, "%s must be %s; got %s.",
                     param->name, ct_value_describe(param).text,
                     is_array(item) ? "an array of the wrong shape" : "an object");
    if (text.failed)
        (void)CT_NO_MEMORY(reader->error);
    else
        ct_reader_value(reader, param, text.data);
    ct_buffer_free(&text);
}

void ct_reader_json(struct ct_reader *reader, const char *text)
{
    screen(reader, text);
    if (!ct_reader_ok(reader))
        return;
    const char *end = text;
    struct ct_json *root = ct_json_parse(text, &end);
    if (!root) {
        explain_failure(reader, text, end);
        return;
    }
    if (ct_json_look(root).kind != CT_JSON_OBJECT)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                     "The JSON must be an object, such as {\"seed\": 7}.");
    for (const struct ct_json *item = ct_json_look(root).first; item && ct_reader_ok(reader);) {
        struct ct_json_value member = ct_json_look(item);
        const struct ct_param *param = ct_reader_lookup(reader, member.name, false);
        if (param && member.kind != CT_JSON_NULL)
            read_member(reader, param, item);
        item = member.next;
    }
    ct_json_destroy(root);
}
