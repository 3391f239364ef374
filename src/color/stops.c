#include "color/stops.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "color/css.h"
#include "color/space.h"

/* A percentage may lie outside 0..1, but is held nearer than this. */
#define UNPLACED (-1e9)

/* The first of `separators` that is outside all brackets, or the end of the text. */
static char *find_outside(char *text, const char *separators)
{
    for (int depth = 0; *text != '\0' && (depth > 0 || !strchr(separators, *text)); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

/* As ct_text_split, but not within brackets, and it trims the field. */
static char *split_outside(char **rest, const char *separators)
{
    char *field = *rest;
    char *end = find_outside(field, separators);
    *rest = *end != '\0' ? end + 1 : NULL;
    *end = '\0';
    return ct_text_trim(field);
}

/* The stops of a pasted "background: linear-gradient(to right, ...);", or else all of `text`. */
static char *unwrap_gradient(char *text)
{
    char *open = strchr(text, '(');
    size_t suffix = strlen("-gradient");
    if (!open || (size_t)(open - text) < suffix || !ct_text_after(open - suffix, "-gradient("))
        return text;
    char *close = find_outside(open + 1, ")");
    if (*close != ')' || close[1 + strspn(close + 1, CT_SPACES ";")] != '\0')
        return text;
    *close = '\0';
    char *stops = ct_text_trim(open + 1);
    static const char *const directions[] = {"to ",    "in ",     "at ",      "from ",
                                             "circle", "ellipse", "closest-", "farthest-"};
    double angle = 0;
    const char *unit = ct_number_scan(stops, &angle);
    bool has_direction = unit && (ct_text_after(unit, "deg") || ct_text_after(unit, "turn") ||
                                  ct_text_after(unit, "rad") || ct_text_after(unit, "grad") ||
                                  (unit == stops + 1 && angle == 0));
    for (size_t i = 0; i < CT_COUNT(directions); i++)
        has_direction |= ct_text_after(stops, directions[i]) != NULL;
    char *comma = find_outside(stops, ",");
    return has_direction && *comma == ',' ? comma + 1 : stops;
}

static bool parse_position(const char *text, double *position)
{
    const char *rest = ct_number_scan(text, position);
    if (!rest || strcmp(rest, "%") != 0)
        return rest && *rest == '\0' && *position >= 0 && *position <= 1;
    /* Read as a decimal, 7% is exactly what 0.07 is. */
    char decimal[64];
    snprintf(decimal, sizeof decimal, "%se-2", ct_number_format(*position).text);
    if (fabs(*position) < 1e-3 || fabs(*position) > 1e6 || !ct_number_scan(decimal, position))
        *position = fmax(-1e4, fmin(*position / 100, 1e4)) + 0.0;
    return true;
}

/* The ramp so far, and which of its stops are hints: places where a blend is half done. */
struct stops {
    struct ct_ramp *ramp;
    bool is_hint[CT_MAX_STOPS];
    size_t read; /* as the user counts them */
};

static enum celltex_status add_stop(struct stops *stops, uint32_t rgba, double position,
                                    struct celltex_error *error)
{
    struct ct_ramp *ramp = stops->ramp;
    if (ramp->count == CT_MAX_STOPS)
        return CT_BAD_INPUT(error, "colors", "colors must have at most %d stops; got more.",
                            CT_MAX_STOPS);
    ramp->rgba[ramp->count] = rgba;
    ramp->position[ramp->count++] = position;
    return CELLTEX_OK;
}

static enum celltex_status refuse_position(const struct stops *stops, const char *word,
                                           struct celltex_error *error)
{
    struct ct_color_advice advice = {""};
    bool advised = ct_color_needs_browser(word, &advice);
    return CT_BAD_INPUT(error, "colors",
                        "colors: the position of stop %zu must be a number from 0 to 1, or a "
                        "percentage; got \"%s\".%s%s",
                        stops->read, ct_quote(word).text, advised ? " " : "", advice.text);
}

/* "red", "red@0.2", "red 20%", "red 20% 40%", or between two colours the hint "20%". */
static enum celltex_status parse_stop(struct stops *stops, char *text, bool is_last,
                                      struct celltex_error *error)
{
    size_t count = stops->ramp->count;
    double position = UNPLACED;
    stops->read++;
    if (strchr(text, '%') && count > 0 && count < CT_MAX_STOPS && !is_last &&
        !stops->is_hint[count - 1] && parse_position(text, &position)) {
        stops->is_hint[count] = true;
        return add_stop(stops, 0, position, error);
    }
    const char *color = split_outside(&text, "@" CT_SPACES);
    uint32_t rgba = 0;
    if (!ct_color_parse(color, &rgba))
        return CT_BAD_INPUT(error, "colors", "colors: stop %zu, \"%s\", is not a colour. %s",
                            stops->read, ct_quote(color).text, ct_color_advise(color).text);
    if (!text)
        return add_stop(stops, rgba, UNPLACED, error);
    text = ct_text_trim(text);
    text += *text == '@';
    enum celltex_status status = CELLTEX_OK;
    for (int i = 0; text && status == CELLTEX_OK; i++) {
        text = ct_text_trim(text);
        const char *word = split_outside(&text, CT_SPACES);
        if (i == 2 || !parse_position(word, &position))
            return refuse_position(stops, word, error);
        status = add_stop(stops, rgba, position, error);
    }
    return status;
}

/* Design tokens are not taken here, since "210 40% 98%" is the hex colour 210 at two positions. */
static enum celltex_status parse_stops(struct stops *stops, char *text, struct celltex_error *error)
{
    enum celltex_status status = CELLTEX_OK;
    while (text && status == CELLTEX_OK) {
        char *stop = split_outside(&text, ",");
        const char *function = ct_color_token_function(stop);
        struct ct_quoted whole = ct_quote(stop);
        status = parse_stop(stops, stop, !text, error);
        if (status != CELLTEX_OK && function)
            ct_error_set(error, status, "colors",
                         "colors: in a list, numbers after a colour are positions. Write stop %zu "
                         "as %s%s).",
                         stops->read, function, whole.text);
    }
    return status;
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

/* A stop outside 0..1 moves to the end it is past, with the colour that the gradient has there. */
static void clip_stops(struct ct_ramp *ramp)
{
    const struct ct_ramp whole = *ramp;
    const double *at = whole.position;
    for (size_t i = 0; i < whole.count; i++) {
        double end = fmin(fmax(at[i], 0), 1);
        size_t inner = at[i] < 0 ? CT_MIN(i + 1, whole.count - 1) : i - (i > 0);
        if (end != at[i] && (at[i] < 0 ? at[inner] > 0 : at[inner] < 1))
            ramp->rgba[i] = ct_rgba_blend(whole.rgba[i], whole.rgba[inner],
                                          (end - at[i]) / (at[inner] - at[i]));
        ramp->position[i] = end;
    }
}

/* In a Tailwind class "_" is a space, and a pasted declaration ends in ";". */
static char *tidy(char *text)
{
    for (char *mark = strchr(text, '_'); mark; mark = strchr(mark, '_'))
        *mark = ' ';
    for (size_t length = strlen(text); length > 0 && strchr(CT_SPACES ";", text[length - 1]);)
        text[--length] = '\0';
    return ct_text_trim(text);
}

enum celltex_status ct_ramp_parse(char *text, struct ct_ramp *ramp, struct celltex_error *error)
{
    text = tidy(text);
    size_t length = strlen(text);
    text = unwrap_gradient(text);
    if (strchr(text, '(') && !strchr(text, ')'))
        return CT_BAD_INPUT(error, "colors",
                            "colors has a bracket that is never closed. A browser cuts a URL at #: "
                            "drop each # or write it as %%23.");
    bool cut_short = length > 0 && *text != '\0' && text[strlen(text) - 1] == ',';
    if (length == 0 || cut_short)
        return CT_BAD_INPUT(
            error, "colors",
            "colors %s. A browser cuts a URL at #: drop each # or write it as %%23.",
            length == 0 ? "is empty" : "ends in a comma");
    struct stops stops = {.ramp = ramp};
    if (parse_stops(&stops, text, error) != CELLTEX_OK)
        return CELLTEX_BAD_INPUT;
    place_stops(ramp);
    for (size_t i = 1; i + 1 < ramp->count; i++) {
        if (stops.is_hint[i])
            ramp->rgba[i] = ct_rgba_blend(ramp->rgba[i - 1], ramp->rgba[i + 1], 0.5);
    }
    clip_stops(ramp);
    return CELLTEX_OK;
}

void ct_ramp_print(const struct ct_ramp *ramp, struct ct_buffer *out)
{
    bool even = true;
    for (size_t i = 0; ramp->count > 1 && i < ramp->count; i++)
        even &= ramp->position[i] == between(0, 1, i, ramp->count - 1);
    for (size_t i = 0; i < ramp->count; i++) {
        ct_buffer_text(out, i > 0 ? "," : "");
        ct_color_print(ramp->rgba[i], out);
        if (!even) {
            ct_buffer_text(out, "@");
            ct_buffer_number(out, ramp->position[i]);
        }
    }
}
