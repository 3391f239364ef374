#include "spec/json_text.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "spec/json_syntax.h"

static void refuse_at(struct celltex_error *error, const char *text, const char *at,
                      const char *cause)
{
    size_t line = 1;
    size_t column = 1;
    for (; text < at; text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + ((*text & 0xc0) != 0x80);
    }
    char near[2 * sizeof(struct ct_quoted)];
    snprintf(near, sizeof near, "%.*s", (int)strcspn(at, "\r\n"), at);
    ct_error_set(error, CELLTEX_BAD_INPUT, NULL, "Broken JSON at line %zu, column %zu%s%s%s: %s.",
                 line, column, *near ? ", near \"" : "", ct_quote(near).text, *near ? "\"" : "",
                 cause);
}

/* Refuses what cJSON would mishandle: it recurses 1,000 deep, and silently cuts a string at
 * \u0000 or at a malformed \u escape. */
static void screen(struct celltex_error *error, const char *text, int max_depth)
{
    bool in_string = false;
    int depth = 0;
    for (const char *at = text; *at && error->status == CELLTEX_OK; at++) {
        if (*at == '"') {
            in_string = !in_string;
        } else if (!in_string) {
            depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
            if (depth > max_depth)
                ct_error_set(error, CELLTEX_OVER_LIMIT, NULL,
                             "The JSON is nested deeper than the limit of %d (max-json-depth).",
                             max_depth);
        } else if (*at == '\\' && at[1] != '\0') {
            if (strncmp(at, "\\u0000", 6) == 0)
                refuse_at(error, text, at, "text cannot hold NUL");
            for (int i = 2; at[1] == 'u' && i < 6 && error->status == CELLTEX_OK; i++) {
                if (ct_text_hex_value(at[i]) < 0)
                    refuse_at(error, text, at, "\\u needs four hex digits");
            }
            at++;
        }
    }
}

/* cJSON gave up at `end`. If the text is sound, it ran out of memory. */
static void explain_failure(struct celltex_error *error, const char *text, const char *end)
{
    const char *fault = ct_json_syntax_fault(text);
    if (fault)
        refuse_at(error, text, fault,
                  *fault ? "put names and text in double quotes, and use no comment and no comma "
                           "after the last value"
                         : "it ends too soon");
    else if (end - text > 63 && strspn(end - 63, CT_DIGITS "+-.eE") > 63)
        refuse_at(error, text, end, "the number is too long"); /* for cJSON before 1.7.19 */
    else
        (void)CT_NO_MEMORY(error);
}

struct ct_json *ct_json_read(const char *text, int max_depth, struct celltex_error *error)
{
    error->status = CELLTEX_OK;
    screen(error, text, max_depth);
    if (error->status != CELLTEX_OK)
        return NULL;
    const char *end = text;
    struct ct_json *root = ct_json_parse(text, &end);
    if (!root)
        explain_failure(error, text, end);
    return root;
}

bool ct_json_append_scalar(const struct ct_json *item, struct ct_buffer *out)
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
