/* JSON and tables are first rewritten as a plain list, so one scanner makes every set of sites.
 *
 * It takes any punctuation between numbers, as long as it is regular: one kind of gap within all
 * points, and one between them. That admits "1,2,3,4", "1,2 3,4", "1 2, 3 4" and "[(1, 2), (3,
 * 4)]", and refuses points of three numbers, which would otherwise be dealt out in pairs. */
#include "spec/sites.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "spec/json_text.h"
#include "spec/sites_json.h"
#include "spec/sites_table.h"

#define BLANKS CT_SPACES "\xc2\xa0" /* and the no-break space */
#define PUNCTUATION BLANKS ",;|[]()"

enum gap { GAP_SPACE, GAP_COMMA, GAP_SEMICOLON, GAP_BRACKET, GAP_EMPTY_VALUE };

/* Passes the punctuation at *text, and keeps count of the open brackets. */
static enum gap pass_gap(const char **text, int *depth)
{
    enum gap gap = GAP_SPACE;
    bool parted = false;
    for (; **text != '\0' && strchr(PUNCTUATION, **text); ++*text) {
        if (strchr(",;|", **text)) {
            enum gap own = **text == ',' ? GAP_COMMA : GAP_SEMICOLON;
            gap = parted ? GAP_EMPTY_VALUE : CT_MAX(gap, own);
            parted = true;
        } else if (strchr("[]()", **text)) {
            *depth += strchr("[(", **text) ? 1 : -1;
            gap = CT_MAX(gap, GAP_BRACKET);
            parted = false;
        }
    }
    return gap;
}

static enum celltex_status refuse_number(const char *text, size_t index,
                                         struct celltex_error *error)
{
    char word[2 * sizeof(struct ct_quoted)];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(text, CT_SPACES ",;|[]()"), text);
    return CT_BAD_INPUT(error, "sites", "sites must be numbers; site %zu has \"%s\".%s",
                        index / 2 + 1, ct_quote(word).text,
                        *text == '@' ? " To read a file, run celltex render sites=@FILE. Anywhere "
                                       "else, send the file's text."
                                     : "");
}

/* With `uv` NULL, it only checks and counts the numbers. */
static enum celltex_status scan_list(const char *text, double *uv, size_t *count,
                                     struct celltex_error *error)
{
    int depth = 0;
    enum gap usual[2] = {GAP_SPACE, GAP_SPACE}; /* between points, and within one */
    enum gap gap = pass_gap(&text, &depth);
    size_t i = 0;
    for (; *text != '\0'; i++) {
        double value = 0;
        const char *rest = ct_number_scan(text, &value);
        if (!rest || !strchr(PUNCTUATION, *rest))
            return refuse_number(text, i, error);
        usual[i % 2] = i <= 2 ? gap : usual[i % 2];
        if (gap != usual[i % 2] || gap == GAP_EMPTY_VALUE || usual[1] == GAP_BRACKET ||
            (i == 0 && (gap == GAP_COMMA || gap == GAP_SEMICOLON)))
            return CT_BAD_INPUT(error, "sites",
                                "sites must be pairs of numbers, all written alike, such as "
                                "0.2,0.3,0.7,0.6; number %zu, near \"%s\", breaks the pattern.",
                                i + 1, ct_quote(text).text);
        if (uv)
            uv[i] = value;
        text = rest;
        gap = pass_gap(&text, &depth);
    }
    *count = i;
    if (depth != 0)
        return CT_BAD_INPUT(error, "sites", "sites has a bracket without its partner.");
    if (i == 0 || i % 2 != 0 || i / 2 > CT_MAX_SITES)
        return CT_BAD_INPUT(error, "sites", "sites must be 1 to %d pairs of numbers; got %zu %s.",
                            CT_MAX_SITES, i % 2 != 0 ? i : i / 2, i % 2 != 0 ? "numbers" : "pairs");
    return CELLTEX_OK;
}

static enum celltex_status read_list(const char *text, struct ct_sites *sites,
                                     struct celltex_error *error)
{
    size_t numbers = 0;
    if (scan_list(text, NULL, &numbers, error) != CELLTEX_OK)
        return error->status;
    *sites = (struct ct_sites){.uv = malloc(numbers * sizeof *sites->uv), .count = numbers / 2};
    return sites->uv ? scan_list(text, sites->uv, &numbers, error) : CT_NO_MEMORY(error);
}

/* JSON Lines become one array, with the same line numbers. False if the text is not such. */
static bool join_lines(const char *text, struct ct_buffer *out)
{
    bool joined = false;
    ct_buffer_text(out, "[");
    while (*text != '\0') {
        size_t length = strcspn(text, "\n");
        length += strspn(text + length, CT_SPACES);
        size_t end = length;
        while (end > 0 && strchr(CT_SPACES, text[end - 1]))
            end--;
        bool parts = end > 0 && text[end - 1] == '}' && text[length] == '{';
        ct_buffer_append(out, text, end);
        ct_buffer_text(out, parts ? "," : "");
        ct_buffer_append(out, text + end, length - end);
        joined |= parts;
        text += length;
    }
    ct_buffer_text(out, "]");
    return joined;
}

static enum celltex_status read_json(const char *text, struct ct_buffer *out,
                                     struct celltex_error *error)
{
    struct ct_buffer lines = {0};
    bool has_lines = text[strspn(text, CT_SPACES)] == '{' && join_lines(text, &lines);
    struct ct_json *root = NULL;
    if (lines.failed)
        (void)CT_NO_MEMORY(error);
    else
        root = ct_json_read(has_lines ? lines.data : text, CT_DEFAULT_JSON_DEPTH, error);
    ct_buffer_free(&lines);
    if (!root) {
        snprintf(error->parameter, sizeof error->parameter, "sites");
        return error->status;
    }
    enum celltex_status status = ct_sites_from_json(root, out, error);
    ct_json_destroy(root);
    return status;
}

enum syntax { SYNTAX_LIST, SYNTAX_JSON, SYNTAX_TABLE };

static enum syntax syntax_of(const char *text)
{
    char first = text[strspn(text, CT_SPACES "[(")];
    bool in_brackets = (*text == '[' || *text == '(') && strchr(CT_DIGITS "+-.])\"{", first);
    /* JSON after a comment or a fence is broken, but the JSON reader explains that best. */
    const char *second = text + strcspn(text, "\n");
    bool is_prefaced =
        (*text == '`' || *text == '/') && *second != '\0' && strspn(second + 1, "[{") > 0;
    if (*text == '{' || is_prefaced || (in_brackets && strpbrk(text, "\"{")))
        return SYNTAX_JSON;
    const char *end = text + strcspn(text, "\r\n");
    return in_brackets || end[strspn(end, CT_SPACES)] == '\0' ? SYNTAX_LIST : SYNTAX_TABLE;
}

/* Whether it is "u,v,u,v" with line breaks beside the commas, perhaps still percent-encoded. Read
 * as a table, that could give other points. */
static bool is_wrapped_list(const char *text)
{
    if (strchr(text, '%'))
        return ct_text_consists_of(text, BLANKS CT_HEX_DIGITS ".,+-%");
    for (double value = 0;; text++) {
        text = ct_number_scan(text + strspn(text, BLANKS), &value);
        if (!text)
            return false;
        text += strspn(text, BLANKS);
        if (*text != ',')
            return *text == '\0';
    }
}

static enum celltex_status read_as(enum syntax syntax, const char *text, struct ct_sites *sites,
                                   struct celltex_error *error)
{
    if (syntax == SYNTAX_LIST)
        return read_list(text, sites, error);
    struct ct_buffer list = {0};
    enum celltex_status status =
        (syntax == SYNTAX_JSON ? read_json : ct_sites_from_table)(text, &list, error);
    if (status == CELLTEX_OK)
        status =
            list.failed ? CT_NO_MEMORY(error) : read_list(ct_buffer_string(&list), sites, error);
    ct_buffer_free(&list);
    return status;
}

enum celltex_status ct_sites_parse(const char *text, struct ct_sites *sites,
                                   struct celltex_error *error)
{
    enum syntax syntax = syntax_of(text);
    return read_as(syntax == SYNTAX_TABLE && is_wrapped_list(text) ? SYNTAX_LIST : syntax, text,
                   sites, error);
}

enum celltex_status ct_sites_parse_file(const char *text, struct ct_sites *sites,
                                        struct celltex_error *error)
{
    const char *start = text + strspn(text, CT_SPACES);
    enum syntax syntax = syntax_of(start);
    /* A lone row, such as a spreadsheet's one point "0,1;0,2". */
    bool is_row = syntax == SYNTAX_LIST && !strchr("[(", *start) &&
                  !ct_text_consists_of(start, CT_DIGITS " \r\n.,+-eE");
    return read_as(is_row ? SYNTAX_TABLE : syntax, text, sites, error);
}

static enum celltex_status refuse_place(const struct celltex_spec *spec, size_t index, int side,
                                        struct celltex_error *error)
{
    struct ct_numeral value = ct_number_format(spec->sites.uv[index]);
    if (spec->site_units == CT_SITE_UNITS_PX)
        return CT_BAD_INPUT(
            error, "sites",
            "sites: site %zu has %c = %s, and at size=%dx%d that must be from %d to "
            "%d. Raise size, or move the site.",
            index / 2 + 1, "xy"[index % 2], value.text, spec->size.width, spec->size.height,
            CT_MIN_SITE * side, CT_MAX_SITE * side);
    return CT_BAD_INPUT(error, "sites",
                        "sites are fractions of the image, from %d to %d; site %zu has \"%s\". If "
                        "they are pixels, add site_units=px.",
                        CT_MIN_SITE, CT_MAX_SITE, index / 2 + 1, value.text);
}

/* Those within the frame, or if that is more, the frame's share of all that the sites span. */
static size_t count_framed(const struct ct_sites *sites)
{
    struct ct_span spans[2] = {{0, 1}, {0, 1}};
    size_t within = 0;
    for (const double *uv = sites->uv; uv < sites->uv + 2 * sites->count; uv += 2) {
        within += uv[0] >= 0 && uv[0] <= 1 && uv[1] >= 0 && uv[1] <= 1;
        for (size_t axis = 0; axis < 2; axis++)
            spans[axis] =
                (struct ct_span){fmin(spans[axis].from, uv[axis]), fmax(spans[axis].to, uv[axis])};
    }
    double area = (spans[0].to - spans[0].from) * (spans[1].to - spans[1].from);
    return CT_MAX(within, (size_t)ceil((double)sites->count / area));
}

enum celltex_status ct_sites_settle(struct celltex_spec *spec, struct celltex_error *error)
{
    for (size_t i = 0; i < 2 * spec->sites.count; i++) {
        int side = i % 2 == 0 ? spec->size.width : spec->size.height;
        double whole = spec->site_units == CT_SITE_UNITS_PX ? side : 1;
        double place = spec->sites.uv[i];
        if (place < CT_MIN_SITE * whole || place > CT_MAX_SITE * whole)
            return refuse_place(spec, i, side, error);
        if (spec->tile && (place < 0 || place > whole))
            place -= whole * floor(place / whole);
        spec->sites.uv[i] = fmax(place / whole, spec->tile ? 0 : CT_MIN_SITE) + 0.0;
    }
    spec->site_units = CT_SITE_UNITS_FRACTION;
    spec->framed_sites = spec->sites.count > 0 ? count_framed(&spec->sites) : 0;
    return CELLTEX_OK;
}
