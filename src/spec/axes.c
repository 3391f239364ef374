#include "spec/axes.h"

#include <string.h>

#include "base/text.h"

/* The first pair that is there wins. After them come names with x and y as a word. */
static const char *const pairs[CT_AXES_SPELLINGS - 1][2] = {
    {"x", "y"}, {"cx", "cy"}, {"u", "v"}, {"left", "top"}, {"col", "row"}};

static bool is_lower(char letter)
{
    return letter >= 'a' && letter <= 'z';
}

static bool is_letter(char letter)
{
    return is_lower((char)(letter | 0x20));
}

/* As in "pos_x", "X (px)" and "centreX". `cases` holds the letter in lower and upper case. */
static bool has_word(const char *name, const char *cases)
{
    for (const char *at = strpbrk(name, cases); at; at = strpbrk(at + 1, cases)) {
        bool starts = at == name || !is_letter(at[-1]) || (is_lower(at[-1]) && !is_lower(*at));
        if (starts && (!is_letter(at[1]) || (is_lower(*at) && !is_lower(at[1]))))
            return true;
    }
    return false;
}

void ct_axes_offer(struct ct_axes *axes, const char *name, size_t index)
{
    const bool words[2] = {has_word(name, "xX"), has_word(name, "yY")};
    for (size_t i = 0; i < CT_AXES_SPELLINGS; i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            if (i < CT_COUNT(pairs) ? ct_text_equal(name, pairs[i][axis])
                                    : words[axis] && !words[1 - axis]) {
                axes->at[i][axis] = index;
                axes->count[i][axis]++;
            }
        }
    }
}

enum ct_axes_verdict ct_axes_choose(const struct ct_axes *axes, size_t at[2])
{
    for (size_t i = 0; i < CT_AXES_SPELLINGS; i++) {
        if (axes->count[i][0] > 0 && axes->count[i][1] > 0) {
            memcpy(at, axes->at[i], sizeof axes->at[i]);
            return axes->count[i][0] + axes->count[i][1] == 2 ? CT_AXES_FOUND : CT_AXES_AMBIGUOUS;
        }
    }
    return CT_AXES_NONE;
}
