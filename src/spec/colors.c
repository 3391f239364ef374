#include "spec/colors.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

#define UNPLACED (-1.0)

static bool parse_hex(const char *text, uint32_t *rgba)
{
    text += *text == '#';
    size_t digits = strlen(text);
    if (!ct_text_consists_of(text, CT_HEX_DIGITS) ||
        (digits != 3 && digits != 4 && digits != 6 && digits != 8))
        return false;
    *rgba = 0;
    for (; *text; text++) {
        uint32_t value = (uint32_t)ct_text_hex_value(*text);
        *rgba = digits <= 4 ? *rgba << 8 | value * 0x11 : *rgba << 4 | value;
    }
    if (digits % 3 == 0)
        *rgba = *rgba << 8 | 0xff;
    return true;
}

static enum celltex_status parse_color(const char *text, size_t number, uint32_t *rgba,
                                       struct celltex_error *error)
{
    if (parse_hex(text, rgba))
        return CELLTEX_OK;
    for (size_t i = 0; i < ct_color_name_count; i++) {
        if (ct_text_equal(text, ct_color_names[i].name)) {
            *rgba = ct_color_names[i].rgba;
            return CELLTEX_OK;
        }
    }
    struct ct_suggestion slip = {.typed = text};
    for (size_t i = 0; i < ct_color_name_count; i++)
        ct_suggestion_offer(&slip, ct_color_names[i].name);
    return CT_BAD_INPUT(error, "colors",
                        "colors: stop %zu, \"%s\", is not a colour. Write 3, 4, 6 or 8 hex digits, "
                        "or a CSS name.%s",
                        number, ct_quote(text).text, ct_suggestion_text(&slip, "", "").text);
}

static enum celltex_status parse_stop(char *text, struct ct_ramp *ramp, struct celltex_error *error)
{
    size_t index = ramp->count++;
    const char *color = ct_text_trim(ct_text_split(&text, '@'));
    ramp->position[index] = UNPLACED;
    if (text) {
        const char *position = ct_text_trim(text);
        const char *rest = ct_number_scan(position, &ramp->position[index]);
        if (!rest || *rest != '\0' || ramp->position[index] < 0 || ramp->position[index] > 1)
            return CT_BAD_INPUT(error, "colors",
                                "colors: the position of stop %zu must be a number from 0 to 1; "
                                "got \"%s\".",
                                index + 1, ct_quote(position).text);
    }
    return parse_color(color, index + 1, &ramp->rgba[index], error);
}

static double between(double from, double to, size_t step, size_t steps)
{
    return from + (to - from) * (double)step / (double)steps;
}

/* As in CSS: the ends default to 0 and 1, no stop stands before an earlier one, and stops without
 * a position share the gap evenly. */
static void place_stops(struct ct_ramp *ramp)
{
    double *position = ramp->position;
    if (position[0] == UNPLACED)
        position[0] = 0;
    if (position[ramp->count - 1] == UNPLACED)
        position[ramp->count - 1] = 1;
    for (size_t from = 0, to = 1; to < ramp->count; to++) {
        if (position[to] == UNPLACED)
            continue;
        position[to] = fmax(position[to], position[from]);
        for (size_t i = from + 1; i < to; i++)
            position[i] = between(position[from], position[to], i - from, to - from);
        from = to;
    }
}

enum celltex_status ct_ramp_parse(char *text, struct ct_ramp *ramp, struct celltex_error *error)
{
    size_t length = strlen(text);
    if (length == 0 || text[length - 1] == ',')
        return CT_BAD_INPUT(
            error, "colors",
            "colors %s. A browser cuts a URL at #: drop each # or write it as %%23.",
            length == 0 ? "is empty" : "ends in a comma");
    while (text && ramp->count < CT_MAX_STOPS) {
        enum celltex_status status = parse_stop(ct_text_split(&text, ','), ramp, error);
        if (status != CELLTEX_OK)
            return status;
    }
    if (text || ramp->count < 2)
        return CT_BAD_INPUT(error, "colors", "colors must have 2 to %d stops; got %s.",
                            CT_MAX_STOPS, text ? "more" : "one");
    place_stops(ramp);
    return CELLTEX_OK;
}

void ct_ramp_print(const struct ct_ramp *ramp, struct ct_buffer *out)
{
    bool even = true;
    for (size_t i = 0; i < ramp->count; i++)
        even &= ramp->position[i] == between(0, 1, i, ramp->count - 1);
    for (size_t i = 0; i < ramp->count; i++) {
        bool opaque = (ramp->rgba[i] & 0xff) == 0xff;
        ct_buffer_printf(out, "%s%0*x", i > 0 ? "," : "", opaque ? 6 : 8,
                         opaque ? ramp->rgba[i] >> 8 : ramp->rgba[i]);
        if (!even) {
            ct_buffer_text(out, "@");
            ct_buffer_number(out, ramp->position[i]);
        }
    }
}
