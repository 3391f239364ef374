/* UTF-8 text, independent of the locale. */
#ifndef CT_TEXT_H
#define CT_TEXT_H

#include "base/common.h"

#define CT_DIGITS "0123456789"
#define CT_ALPHANUMERIC CT_DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define CT_HEX_DIGITS "0123456789abcdefABCDEF"
#define CT_SPACES " \t\r\n"

/* How many leading bytes are valid UTF-8 without NUL; `size` if all are. */
size_t ct_text_valid_prefix(const char *text, size_t size);
/* Copies as much of `text` as fits, with '?' for each byte that is invalid or part of a control
 * character. `out` may be `text`. */
void ct_text_sanitize(char *out, size_t capacity, const char *text);
/* Cuts white space, no-break spaces included, off both ends, in place. */
char *ct_text_trim(char *text);
/* Cuts the next field off *rest at `separator`, in place; *rest becomes NULL after the last. */
char *ct_text_split(char **rest, char separator);
/* Whether `text` is not empty and holds only bytes of `set`. */
bool ct_text_consists_of(const char *text, const char *set);
/* These two ignore ASCII letter case. The second returns what follows `prefix`, or NULL. */
bool ct_text_equal(const char *a, const char *b);
const char *ct_text_after(const char *text, const char *prefix);
/* 0..15, or -1 if `digit` is not hexadecimal. */
int ct_text_hex_value(char digit);

/* Whether two names are equal but for letter case, '-', '_' and spaces. */
bool ct_text_same_name(const char *a, const char *b);
/* Decodes %XX and '+' in place, and returns the new size, which may count NULs. As in browsers, a
 * malformed escape stays as it is. */
size_t ct_text_percent_decode(char *text);

/* Finds the known word that `typed` is a slip for. Set `typed`, offer every known word, then read
 * `best`, which stays NULL unless one is close. */
struct ct_suggestion {
    const char *typed;
    const char *best;
    int edits;
};

void ct_suggestion_offer(struct ct_suggestion *suggestion, const char *word);

struct ct_hint {
    char text[96];
};

/* " Did you mean <before><best><after>?", or "" if no word was close. */
struct ct_hint ct_suggestion_text(const struct ct_suggestion *suggestion, const char *before,
                                  const char *after);

#endif
