#include "base/text.h"

#include <stdio.h>
#include <string.h>

static int fold(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

/* The length of the character at `text`, or 0 if it is NUL, cut short, overlong or a surrogate. */
static size_t decode(const char *text, size_t size, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 1, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = 1;
    *code = bytes[0];
    if (*code >= 0x80) {
        length = 2U + (*code >= 0xe0) + (*code >= 0xf0);
        if (*code < 0xc0 || *code > 0xf4 || length > size)
            return 0;
        *code &= 0x7fU >> length;
    }
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < smallest[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

size_t ct_text_valid_prefix(const char *text, size_t size)
{
    size_t at = 0;
    uint32_t code = 0;
    for (size_t length = 1; at < size && length > 0; at += length)
        length = decode(text + at, size - at, &code);
    return at;
}

void ct_text_sanitize(char *out, size_t capacity, const char *text)
{
    size_t size = strlen(text);
    size_t at = 0;
    while (at < size) {
        uint32_t code = 0;
        size_t length = decode(text + at, size - at, &code);
        bool printable = length > 0 && code >= 0x20 && (code < 0x7f || code > 0x9f);
        if (at + (printable ? length : 1) >= capacity)
            break;
        if (printable) {
            memmove(out + at, text + at, length);
            at += length;
        } else {
            out[at++] = '?';
        }
    }
    out[at] = '\0';
}

char *ct_text_trim(char *text)
{
    static const char no_break_space[] = "\xc2\xa0";
    text += strspn(text, CT_SPACES);
    while (strncmp(text, no_break_space, 2) == 0)
        text += 2 + strspn(text + 2, CT_SPACES);
    size_t length = strlen(text);
    for (;;) {
        if (length >= 1 && strchr(CT_SPACES, text[length - 1]))
            length -= 1;
        else if (length >= 2 && strncmp(text + length - 2, no_break_space, 2) == 0)
            length -= 2;
        else
            break;
    }
    text[length] = '\0';
    return text;
}

char *ct_text_split(char **rest, char separator)
{
    char *field = *rest;
    char *end = strchr(field, separator);
    if (end)
        *end++ = '\0';
    *rest = end;
    return field;
}

bool ct_text_consists_of(const char *text, const char *set)
{
    return *text != '\0' && text[strspn(text, set)] == '\0';
}

const char *ct_text_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++) {
        if (fold(*text) != fold(*prefix))
            return NULL;
    }
    return text;
}

bool ct_text_equal(const char *a, const char *b)
{
    const char *rest = ct_text_after(a, b);
    return rest && *rest == '\0';
}

int ct_text_hex_value(char digit)
{
    int code = fold(digit);
    if (code >= '0' && code <= '9')
        return code - '0';
    return code >= 'a' && code <= 'f' ? code - 'a' + 10 : -1;
}

bool ct_text_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (*a == '-' || *a == '_' || *a == ' ')
            a++;
        while (*b == '-' || *b == '_' || *b == ' ')
            b++;
        if (*a == '\0' || fold(*a) != fold(*b))
            return *a == *b;
    }
}

size_t ct_text_percent_decode(char *text)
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

enum { LONGEST_WORD = 32 };

/* Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
static int count_edits(const char *a, const char *b)
{
    int a_length = (int)strnlen(a, LONGEST_WORD);
    int b_length = (int)strnlen(b, LONGEST_WORD);
    int edits[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            int best = edits[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            best = CT_MIN(best, 1 + CT_MIN(edits[i - 1][j], edits[i][j - 1]));
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = CT_MIN(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

void ct_suggestion_offer(struct ct_suggestion *suggestion, const char *word)
{
    /* One edit in three letters, and three at most: more turns a word into an unrelated one. */
    int edits = count_edits(suggestion->typed, word);
    size_t letters = CT_MAX(strlen(word), strlen(suggestion->typed));
    bool close = edits <= 3 && (size_t)edits * 3 <= letters;
    if (close && (!suggestion->best || edits < suggestion->edits)) {
        suggestion->best = word;
        suggestion->edits = edits;
    }
}

struct ct_hint ct_suggestion_text(const struct ct_suggestion *suggestion, const char *before,
                                  const char *after)
{
    struct ct_hint hint = {""};
    if (suggestion->best)
        snprintf(hint.text, sizeof hint.text, " Did you mean %s%s%s?", before, suggestion->best,
                 after);
    return hint;
}
