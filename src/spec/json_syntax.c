/* Each function moves *at past its part of the grammar, or fails with *at on the fault. Like cJSON,
 * it takes 01, 1. and -.5 as numbers, and control characters as white space or inside strings. */
#include "spec/json_syntax.h"

#include <string.h>

#include "base/text.h"

static bool skip(const char **at, const char *word)
{
    size_t size = strlen(word);
    bool found = strncmp(*at, word, size) == 0;
    *at += found ? size : 0;
    return found;
}

static bool skip_one_of(const char **at, const char *set)
{
    bool found = **at != '\0' && strchr(set, **at);
    *at += found;
    return found;
}

static void skip_spaces(const char **at)
{
    while (**at != '\0' && (unsigned char)**at <= ' ')
        ++*at;
}

static bool skip_digits(const char **at)
{
    size_t count = strspn(*at, CT_DIGITS);
    *at += count;
    return count > 0;
}

static bool skip_number(const char **at)
{
    if (!skip(at, "-") && strspn(*at, CT_DIGITS) == 0)
        return false;
    bool whole = skip_digits(at);
    bool fraction = skip(at, ".") && skip_digits(at);
    if (!whole && !fraction)
        return false;
    if (!skip_one_of(at, "eE"))
        return true;
    skip_one_of(at, "+-");
    return skip_digits(at);
}

/* The UTF-16 unit of a \u escape, or -1 if `text` does not start with one. */
static int escaped_unit(const char *text)
{
    int unit = skip(&text, "\\u") ? 0 : -1;
    for (int i = 0; i < 4 && unit >= 0; i++) {
        int digit = ct_text_hex_value(text[i]);
        unit = digit < 0 ? -1 : 16 * unit + digit;
    }
    return unit;
}

static bool skip_escape(const char **at)
{
    int unit = escaped_unit(*at);
    if (unit < 0)
        return skip(at, "\\") && skip_one_of(at, "\"\\/bfnrt");
    bool surrogate = unit >= 0xd800 && unit <= 0xdfff;
    int next = surrogate ? escaped_unit(*at + 6) : -1;
    if (surrogate && (unit >= 0xdc00 || next < 0xdc00 || next > 0xdfff))
        return false;
    *at += surrogate ? 12 : 6;
    return true;
}

static bool skip_string(const char **at)
{
    skip_spaces(at);
    if (!skip(at, "\""))
        return false;
    for (;;) {
        *at += strcspn(*at, "\"\\");
        if (**at != '\\')
            return skip(at, "\"");
        if (!skip_escape(at))
            return false;
    }
}

static bool skip_mark(const char **at, const char *mark)
{
    skip_spaces(at);
    return skip(at, mark);
}

static bool skip_value(const char **at);

static bool skip_members(const char **at, bool named, const char *closing)
{
    if (skip_mark(at, closing))
        return true;
    do {
        if ((named && !(skip_string(at) && skip_mark(at, ":"))) || !skip_value(at))
            return false;
    } while (skip_mark(at, ","));
    return skip_mark(at, closing);
}

static bool skip_value(const char **at)
{
    if (skip_mark(at, "{"))
        return skip_members(at, true, "}");
    if (skip(at, "["))
        return skip_members(at, false, "]");
    if (**at == '"')
        return skip_string(at);
    return skip(at, "null") || skip(at, "true") || skip(at, "false") || skip_number(at);
}

const char *ct_json_syntax_fault(const char *text)
{
    skip(&text, "\xef\xbb\xbf");
    if (!skip_value(&text))
        return text;
    skip_spaces(&text);
    return *text ? text : NULL;
}
