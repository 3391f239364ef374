/* The syntax of URL queries and URL-encoded forms. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/reader.h"

/* Skips what is left of an "&" that was escaped for HTML, perhaps more than once. */
static char *skip_entity(char *name)
{
    static const char *const leftovers[] = {"amp;", "amp%3b", "#38;", "#038;", "#x26;"};
    for (size_t i = 0; i < CT_COUNT(leftovers);) {
        if (ct_text_after(name, leftovers[i])) {
            name += strlen(leftovers[i]);
            i = 0;
        } else {
            i++;
        }
    }
    return name;
}

/* Whether a "?" after this name starts more parameters. In a seed, and in a value that is ignored,
 * it is text. */
static bool ends_at_question_mark(const char *pair)
{
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(pair, "=?"), pair);
    bool in_name = pair[strcspn(pair, "=?")] == '?';
    char *plain = skip_entity(name);
    ct_text_percent_decode(plain);
    plain = ct_text_trim(plain);
    if (in_name)
        return !ct_text_after(plain, "utm_");
    const struct ct_param *param = ct_param_find(plain);
    return param && param->kind != CT_KIND_SEED;
}

/* Cuts the next pair off *rest. Tools append "?v=2" to URLs that have a query already. */
static char *split_pair(char **rest)
{
    bool has_mark = (*rest)[strcspn(*rest, "&?")] == '?';
    return ct_text_split(rest, has_mark && ends_at_question_mark(*rest) ? '?' : '&');
}

void ct_reader_query(struct ct_reader *reader, const char *query)
{
    if (!ct_reader_ok(reader))
        return;
    char *copy = strdup(query + (*query == '?'));
    if (!copy) {
        (void)CT_NO_MEMORY(reader->error);
        return;
    }
    for (char *rest = copy; rest && ct_reader_ok(reader);) {
        char *value = split_pair(&rest);
        char *name = skip_entity(ct_text_split(&value, '='));
        size_t name_size = ct_text_percent_decode(name);
        ct_reader_pair(reader, name, name_size, value, value ? ct_text_percent_decode(value) : 0);
    }
    free(copy);
}
