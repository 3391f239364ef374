#include "color/css.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/exact.h"
#include "base/number.h"
#include "color/space.h"

static bool parse_hex(const char *text, uint32_t *rgba)
{
    text += ct_text_after(text, "0x") ? 2 : *text == '#';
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

static double clamp(double value, double most)
{
    return fmin(fmax(value, 0), most);
}

/* These take a function's three arguments, hues in turns. */

static struct ct_triple from_rgb(struct ct_triple in)
{
    return (struct ct_triple){{in.at[0] / 255, in.at[1] / 255, in.at[2] / 255}};
}

/* A hue at full saturation, spread between two levels. */
static struct ct_triple hue_between(double hue, double low, double high)
{
    struct ct_triple out;
    for (int i = 0; i < 3; i++) {
        double away = hue - i / 3.0;
        out.at[i] = low + (high - low) * clamp(2 - 6 * fabs(away - floor(away + 0.5)), 1);
    }
    return out;
}

static struct ct_triple from_hsl(struct ct_triple in)
{
    double lightness = clamp(in.at[2], 100) / 100;
    double spread = clamp(in.at[1], 100) / 100 * fmin(lightness, 1 - lightness);
    return hue_between(in.at[0], lightness - spread, lightness + spread);
}

static struct ct_triple from_hwb(struct ct_triple in)
{
    double white = fmax(in.at[1], 0);
    double black = fmax(in.at[2], 0);
    double whole = fmax(white + black, 100);
    return hue_between(in.at[0], white / whole, 1 - black / whole);
}

static struct ct_triple from_lab(struct ct_triple in)
{
    in.at[0] = clamp(in.at[0], 100);
    return ct_srgb_from_lab(in);
}

static struct ct_triple from_oklab(struct ct_triple in)
{
    in.at[0] = clamp(in.at[0], 1);
    return ct_srgb_from_oklab(in);
}

static struct ct_triple from_polar(struct ct_triple in)
{
    double chroma = fmax(in.at[1], 0);
    return (struct ct_triple){{in.at[0], chroma * ct_cosine(in.at[2]), chroma * ct_sine(in.at[2])}};
}

static struct ct_triple from_lch(struct ct_triple in)
{
    return from_lab(from_polar(in));
}

static struct ct_triple from_oklch(struct ct_triple in)
{
    return from_oklab(from_polar(in));
}

#define HUE 0.0

static const struct function {
    const char *name;
    struct ct_triple (*to_srgb)(struct ct_triple arguments);
    double whole[3]; /* what 100% is in each argument, or HUE */
    const char *example;
} functions[] = {
    {"rgb(", from_rgb, {255, 255, 255}, "rgb(99 91 255 / 0.5)"},
    {"rgba(", from_rgb, {255, 255, 255}, "rgba(99, 91, 255, 0.5)"},
    {"hsl(", from_hsl, {HUE, 100, 100}, "hsl(243 100% 68%)"},
    {"hsla(", from_hsl, {HUE, 100, 100}, "hsla(243, 100%, 68%, 0.5)"},
    {"hwb(", from_hwb, {HUE, 100, 100}, "hwb(243 36% 0%)"},
    {"lab(", from_lab, {100, 125, 125}, "lab(48 36 -80)"},
    {"lch(", from_lch, {100, 150, HUE}, "lch(48 88 294)"},
    {"oklab(", from_oklab, {1, 0.4, 0.4}, "oklab(0.58 0.03 -0.23)"},
    {"oklch(", from_oklch, {1, 0.4, HUE}, "oklch(58% 0.23 278)"},
};

static const struct function *function_of(const char *text)
{
    for (size_t i = 0; i < CT_COUNT(functions); i++) {
        if (ct_text_after(text, functions[i].name))
            return &functions[i];
    }
    return NULL;
}

static const char *scan_angle_unit(const char *text, double *value)
{
    static const struct {
        const char *name;
        double per_turn;
    } units[] = {{"turn", 1}, {"grad", 400}, {"rad", 6.283185307179586}, {"deg", 360}, {"", 360}};
    size_t i = 0;
    while (!ct_text_after(text, units[i].name))
        i++;
    *value /= units[i].per_turn;
    return text + strlen(units[i].name);
}

/* Returns what follows the argument and any spaces after it, or NULL. */
static const char *scan_argument(const char *text, double whole, double *value)
{
    text += strspn(text, CT_SPACES);
    *value = 0;
    const char *rest = ct_text_after(text, "none");
    if (!rest) {
        rest = ct_number_scan(text, value);
        *value = fmax(-1e9, fmin(*value, 1e9));
        if (rest && whole == HUE) {
            rest = scan_angle_unit(rest, value);
        } else if (rest && *rest == '%') {
            *value = *value * whole / 100;
            rest++;
        }
    }
    return rest ? rest + strspn(rest, CT_SPACES) : NULL;
}

static bool parse_function(const struct function *function, const char *text, uint32_t *rgba)
{
    struct ct_triple arguments;
    text += strlen(function->name);
    for (int i = 0; text && i < 3; i++)
        text = scan_argument(text + (i > 0 && *text == ','), function->whole[i], &arguments.at[i]);
    double alpha = 1;
    if (text && (*text == ',' || *text == '/'))
        text = scan_argument(text + 1, 1, &alpha);
    if (!text || strcmp(text, ")") != 0)
        return false;
    *rgba = ct_rgba_pack(function->to_srgb(arguments), alpha);
    return true;
}

bool ct_color_parse(const char *text, uint32_t *rgba)
{
    if (parse_hex(text, rgba))
        return true;
    const struct function *function = function_of(text);
    if (function)
        return parse_function(function, text, rgba);
    for (size_t i = 0; i < ct_color_name_count; i++) {
        if (ct_text_equal(text, ct_color_names[i].name)) {
            *rgba = ct_color_names[i].rgba;
            return true;
        }
    }
    return false;
}

struct ct_color_advice ct_color_advise(const char *text)
{
    struct ct_color_advice advice;
    const struct function *function = function_of(text);
    struct ct_suggestion slip = {.typed = text};
    for (size_t i = 0; i < ct_color_name_count; i++)
        ct_suggestion_offer(&slip, ct_color_names[i].name);
    if (function)
        snprintf(advice.text, sizeof advice.text, "Write it like %s.", function->example);
    else if (ct_text_after(text, "var(") || ct_text_equal(text, "currentcolor"))
        snprintf(advice.text, sizeof advice.text,
                 "Only the page knows its value, so write the colour itself.");
    else
        snprintf(advice.text, sizeof advice.text,
                 "Write 3, 4, 6 or 8 hex digits, a CSS name, or rgb(), hsl(), hwb(), lab(), lch(), "
                 "oklab() or oklch().%s",
                 ct_suggestion_text(&slip, "", "").text);
    return advice;
}

void ct_color_print(uint32_t rgba, struct ct_buffer *out)
{
    bool opaque = (rgba & 0xff) == 0xff;
    ct_buffer_printf(out, "%0*x", opaque ? 6 : 8, opaque ? rgba >> 8 : rgba);
}
