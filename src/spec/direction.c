#include "spec/direction.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

#define GAPS CT_SPACES "_"

static const char *skip_gaps(const char *text)
{
    return text + strspn(text, GAPS);
}

/* If `word` comes next, moves *text past it. A hyphen may join two words, as in top-left. */
static bool take_word(const char **text, const char *word)
{
    const char *rest = ct_text_after(*text, word);
    if (!rest)
        return false;
    bool joined = rest[0] == '-' && rest[1] >= 'A';
    if (!joined && *rest != '\0' && !strchr(GAPS, *rest))
        return false;
    *text = skip_gaps(rest + joined);
    return true;
}

static bool parse_angle(const char *text, struct ct_direction *direction)
{
    static const struct {
        const char *name;
        double degrees;
    } units[] = {{"", 1}, {"deg", 1}, {"turn", 360}, {"grad", 0.9}, {"rad", 57.29577951308232}};
    double number = 0;
    const char *rest = ct_number_scan(text, &number);
    for (size_t i = 0; rest && fabs(number) <= 1e6 && i < CT_COUNT(units); i++) {
        if (!ct_text_equal(skip_gaps(rest), units[i].name))
            continue;
        double degrees = number * units[i].degrees;
        degrees -= 360 * floor(degrees / 360);
        direction->heading = CT_HEADING_ANGLE;
        direction->degrees = degrees > 0 && degrees < 360 ? degrees : 0;
        return true;
    }
    return false;
}

enum { ACROSS, DOWN, EITHER };

/* One word or number of a place. */
struct part {
    double share;
    int axis;
    bool is_side;
};

static bool take_part(const char **text, int index, struct part *part)
{
    static const struct {
        const char *name;
        struct part part;
    } words[] = {{"left", {0, ACROSS, true}},      {"right", {1, ACROSS, true}},
                 {"top", {0, DOWN, true}},         {"bottom", {1, DOWN, true}},
                 {"center", {0.5, EITHER, false}}, {"centre", {0.5, EITHER, false}}};
    for (size_t i = 0; i < CT_COUNT(words); i++) {
        *part = words[i].part;
        if (take_word(text, words[i].name))
            return true;
    }
    *part = (struct part){.axis = index};
    const char *rest = ct_number_scan(*text, &part->share);
    if (rest && *rest == '%') {
        part->share /= 100;
        rest++;
    }
    part->share += 0.0; /* never -0 */
    *text = rest;
    return rest && take_word(text, "") && part->share >= -1 && part->share <= 2;
}

/* One or two parts, up to the end of the text. An axis that has none stays at the centre. */
static bool parse_place(const char *text, bool sides_only, struct ct_direction *direction)
{
    double shares[EITHER + 1] = {0.5, 0.5};
    bool taken[EITHER + 1] = {false};
    for (int index = 0; index == 0 || (index == 1 && *text != '\0'); index++) {
        struct part part;
        if (!take_part(&text, index, &part) || (sides_only && !part.is_side) || taken[part.axis])
            return false;
        shares[part.axis] = part.share;
        taken[part.axis] = part.axis != EITHER;
    }
    direction->u = shares[ACROSS];
    direction->v = shares[DOWN];
    return *text == '\0';
}

bool ct_direction_parse(const char *text, struct ct_direction *direction)
{
    text = skip_gaps(text);
    if (ct_text_equal(text, "none") || parse_angle(text, direction))
        return true;
    if (take_word(&text, "radial")) {
        *direction = (struct ct_direction){.heading = CT_HEADING_RADIAL, .u = 0.5, .v = 0.5};
        return *text == '\0' || (take_word(&text, "at") && parse_place(text, false, direction));
    }
    take_word(&text, "to");
    if (!parse_place(text, true, direction))
        return false;
    direction->heading = CT_HEADING_CORNER;
    if (direction->u == 0.5 || direction->v == 0.5)
        *direction = (struct ct_direction){
            .heading = CT_HEADING_ANGLE,
            .degrees = direction->u == 0.5 ? 180 * direction->v : 270 - 180 * direction->u};
    return true;
}

void ct_direction_print(const struct ct_direction *direction, struct ct_buffer *out)
{
    if (direction->heading == CT_HEADING_ANGLE)
        ct_buffer_number(out, direction->degrees);
    if (direction->heading == CT_HEADING_CORNER)
        ct_buffer_printf(out, "%s_%s", direction->v > 0 ? "bottom" : "top",
                         direction->u > 0 ? "right" : "left");
    if (direction->heading != CT_HEADING_RADIAL)
        return;
    ct_buffer_text(out, "radial");
    if (direction->u != 0.5 || direction->v != 0.5)
        ct_buffer_printf(out, "_at_%s_%s", ct_number_format(direction->u).text,
                         ct_number_format(direction->v).text);
}
