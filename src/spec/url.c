/* What a URL says beside its query: parameters in the path, and the ending of a path or file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/reader.h"
#include "spec/values.h"

/* Sets `format` and returns true if `ending`, without its dot, names one. */
static bool read_ending(struct ct_reader *reader, const char *ending)
{
    const struct ct_param *param = ct_param_find("format");
    int format = ct_param_keyword(param, ending);
    if (format < 0)
        return false;
    if (ct_reader_ok(reader) && ct_reader_has(reader, "format") && reader->values.format != format)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, param->name,
                     "format=%s disagrees with the ending .%s. Change or drop one of them.",
                     param->keywords[reader->values.format], ending);
    char name[16];
    snprintf(name, sizeof name, "%s", param->keywords[format]);
    ct_reader_value(reader, param, name);
    return true;
}

static void refuse_ending(struct ct_reader *reader, const char *dot)
{
    if (ct_reader_ok(reader))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, "format",
                     "Cannot write %s files. The ending must be %s.", ct_quote(dot).text,
                     ct_value_describe(ct_param_find("format")).text);
}

void ct_reader_output_name(struct ct_reader *reader, const char *name)
{
    const char *slash = strrchr(name, '/');
    const char *dot = strrchr(slash ? slash : name, '.');
    if (dot && !read_ending(reader, dot + 1))
        refuse_ending(reader, dot);
}

/* Such an ending must not pass for the end of a seed. */
static bool is_other_image(const char *ending)
{
    static const char *const endings[] = {"gif", "avif", "jxl", "bmp", "tiff"};
    bool found = false;
    for (size_t i = 0; i < CT_COUNT(endings); i++)
        found |= ct_text_equal(ending, endings[i]);
    return found;
}

/* The last segment "texture" or "texture.png" before any parameter; NULL if there is none. A proxy
 * may put anything before it. In "/texture/seed/texture/600/400" the second is a seed. */
static char *find_route(struct ct_reader *reader, char *path)
{
    char *route = NULL;
    for (char *at = path; *at != '\0' && *at != '='; at++) {
        const char *after = at == path || at[-1] == '/' ? ct_text_after(at, "texture") : NULL;
        if (!after || (*after != '\0' && *after != '/' && *after != '.'))
            continue;
        bool may_be_seed = route && *after == '/' && ct_text_after(at - strlen("/seed/"), "/seed/");
        if (!may_be_seed || ct_reader_path_is_plain(reader, after + 1))
            route = at;
    }
    return route;
}

void ct_reader_path(struct ct_reader *reader, const char *path)
{
    char *copy = ct_reader_ok(reader) ? strdup(path) : NULL;
    if (!copy) {
        if (ct_reader_ok(reader))
            (void)CT_NO_MEMORY(reader->error);
        return;
    }
    for (size_t length = strlen(copy); length > 0 && copy[length - 1] == '/';)
        copy[--length] = '\0';
    char *dot = strrchr(copy, '.');
    if (dot && read_ending(reader, dot + 1))
        *dot = '\0';
    char *items = find_route(reader, copy);
    char *route = items ? ct_text_split(&items, '/') : NULL;
    if (items && dot && *dot == '.' && is_other_image(dot + 1))
        refuse_ending(reader, dot);
    if (items && strchr(route, '.'))
        ct_reader_output_name(reader, route);
    if (items)
        ct_reader_path_items(reader, items);
    free(copy);
}

/* Whether this "#" starts a hex colour, in the value of a parameter that takes colours. */
static bool starts_color(const char *url, const char *mark)
{
    const char *pair = mark;
    while (pair > url && pair[-1] != '&' && pair[-1] != '?')
        pair--;
    size_t length = strcspn(pair, "=");
    if (pair + length >= mark)
        return false;
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)length, pair);
    const char *name = text;
    for (const char *at = text; *at; at++) /* past a path, or what is left of "&amp;" */
        name = *at == '/' || *at == ';' ? at + 1 : name;
    const struct ct_param *param = ct_param_find(name);
    bool follows_escape = mark - pair >= 3 && mark[-3] == '%' && mark[-2] == '2';
    return param && ct_param_takes_color(param) && (strchr("=,( +", mark[-1]) || follows_escape) &&
           strspn(mark + 1, CT_HEX_DIGITS) >= 3;
}

/* A browser would cut at the first "#", but a command line can take `colors=#f00,#00f` and an "&"
 * that was escaped as "&#38;". */
static void drop_fragment(char *url)
{
    for (char *mark = strchr(url, '#'); mark; mark = strchr(mark + 1, '#')) {
        bool entity =
            mark > url && mark[-1] == '&' && mark[1 + strspn(mark + 1, CT_DIGITS "xX")] == ';';
        if (!entity && !starts_color(url, mark)) {
            *mark = '\0';
            return;
        }
    }
}

void ct_reader_input(struct ct_reader *reader, char *word)
{
    /* A URL is told from a query by a path: a slash or question mark before any "=". */
    if (strcspn(word, "/?") >= strcspn(word, "=")) {
        ct_reader_query(reader, word);
        return;
    }
    drop_fragment(word);
    char *path = ct_text_split(&word, '?');
    ct_reader_query(reader, word ? word : "");
    char *host = strstr(path, "://");
    ct_reader_path(reader, host ? host + 3 + strcspn(host + 3, "/") : path);
}
