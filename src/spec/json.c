/* JSON objects. Each value becomes the text a query would carry, so both share one parser. */
#include <cjson/cJSON.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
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

static cJSON *parse(struct ct_reader *reader, const char *text)
{
    /* Every cJSON parse writes a global error record. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    const char *end = text;
    pthread_mutex_lock(&lock);
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    pthread_mutex_unlock(&lock);
    if (!root)
        explain_failure(reader, text, end);
    return root;
}

static bool append_scalar(const cJSON *item, struct ct_buffer *out)
{
    if (cJSON_IsString(item))
        ct_buffer_text(out, item->valuestring);
    else if (cJSON_IsBool(item))
        ct_buffer_text(out, cJSON_IsTrue(item) ? "true" : "false");
    else if (cJSON_IsNumber(item))
        ct_buffer_number(out, item->valuedouble);
    else
        return false;
    return true;
}

static bool append_pair(const cJSON *pair, const char *separator, struct ct_buffer *out)
{
    if (cJSON_GetArraySize(pair) != 2 || !append_scalar(pair->child, out))
        return false;
    ct_buffer_text(out, separator);
    return append_scalar(pair->child->next, out);
}

static bool append_array(const struct ct_param *param, const cJSON *array, struct ct_buffer *out)
{
    if (param->kind == CT_KIND_SIZE || param->kind == CT_KIND_LEVELS)
        return append_pair(array, param->kind == CT_KIND_SIZE ? "x" : ",", out);
    bool valid = array->child && (param->kind == CT_KIND_SITES || param->kind == CT_KIND_COLORS);
    bool pairs = param->kind == CT_KIND_SITES && cJSON_IsArray(array->child);
    for (const cJSON *item = array->child; valid && item; item = item->next) {
        ct_buffer_text(out, item == array->child ? "" : ",");
        valid =
            pairs ? cJSON_IsArray(item) && append_pair(item, ",", out) : append_scalar(item, out);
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

static void read_member(struct ct_reader *reader, const struct ct_param *param, const cJSON *item)
{
    struct ct_buffer text = {0};
    ct_buffer_reserve(&text, 0);
    if (param->kind == CT_KIND_SEED && cJSON_IsNumber(item))
        append_seed_number(reader, item->valuedouble, &text);
    else if (cJSON_IsArray(item) ? !append_array(param, item, &text) : !append_scalar(item, &text))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name, "%s must be %s; got %s.",
                     param->name, ct_value_describe(param).text,
                     cJSON_IsArray(item) ? "an array of the wrong shape" : "an object");
    if (text.failed)
        (void)CT_NO_MEMORY(reader->error);
    else
        ct_reader_value(reader, param, text.data);
    ct_buffer_free(&text);
}

void ct_reader_json(struct ct_reader *reader, const char *text)
{
    screen(reader, text);
    cJSON *root = ct_reader_ok(reader) ? parse(reader, text) : NULL;
    if (!root)
        return;
    if (!cJSON_IsObject(root))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                     "The JSON must be an object, such as {\"seed\": 7}.");
    for (cJSON *item = root->child; item && ct_reader_ok(reader); item = item->next) {
        const struct ct_param *param = ct_reader_lookup(reader, item->string, false);
        if (param && !cJSON_IsNull(item))
            read_member(reader, param, item);
    }
    cJSON_Delete(root);
}
