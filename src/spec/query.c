/* The syntax of URL queries and URL-encoded forms. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/reader.h"

/* Decodes in place and returns the new size. As in browsers, a malformed escape stays as it is. */
static size_t percent_decode(char *text)
{
    char *out = text;
    for (const char *in = text; *in; in++) {
        int high = *in == '%' ? ct_text_hex_value(in[1]) : -1;
        int low = high >= 0 ? ct_text_hex_value(in[2]) : -1;
        if (low >= 0) {
            *out++ = (char)(high * 16 + low);
            in += 2;
        } else {
            *out++ = (char)(*in == '+' ? ' ' : *in);
        }
    }
    *out = '\0';
    return (size_t)(out - text);
}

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
        char *value = ct_text_split(&rest, '&');
        char *name = skip_entity(ct_text_split(&value, '='));
        size_t name_size = percent_decode(name);
        ct_reader_pair(reader, name, name_size, value, value ? percent_decode(value) : 0);
    }
    free(copy);
}
