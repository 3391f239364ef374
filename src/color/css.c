/* Each scan_* reads from the start of its text, and returns what follows, or NULL. */
#include "color/css.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "color/css_mix.h"

/* A Tailwind class cannot hold a space, so "_" stands for one. */
#define BLANKS CT_SPACES "_"
#define HUE 0.0
#define ANY 1e9

enum { MAX_MIX_DEPTH = 8 };

static const char *skip_blanks(const char *text)
{
    return text ? text + strspn(text, BLANKS) : NULL;
}

/* Passes a word or a mark, and the blanks after it. */
static const char *scan_word(const char *text, const char *word)
{
    return text ? skip_blanks(ct_text_after(text, word)) : NULL;
}

static double clamp(double value, double most)
{
    return fmin(fmax(value, 0), most);
}

static const char *scan_hex(const char *text, uint32_t *rgba)
{
    text += ct_text_after(text, "0x") ? 2 : *text == '#';
    size_t digits = strspn(text, CT_HEX_DIGITS);
    if (strspn(text, CT_ALPHANUMERIC) > digits ||
        (digits != 3 && digits != 4 && digits != 6 && digits != 8))
        return NULL;
    *rgba = 0;
    for (size_t i = 0; i < digits; i++) {
        uint32_t value = (uint32_t)ct_text_hex_value(text[i]);
        *rgba = digits <= 4 ? *rgba << 8 | value * 0x11 : *rgba << 4 | value;
    }
    if (digits % 3 == 0)
        *rgba = *rgba << 8 | 0xff;
    return text + digits;
}

static const char *scan_name(const char *text, uint32_t *rgba)
{
    const char *end = text + strspn(text, CT_ALPHANUMERIC);
    for (size_t i = 0; i < ct_color_name_count; i++) {
        if (ct_text_after(text, ct_color_names[i].name) == end) {
            *rgba = ct_color_names[i].rgba;
            return end;
        }
    }
    return NULL;
}

static const struct function {
    const char *name;
    const char *space; /* NULL if it is the first argument */
    double whole[3];   /* what 100% is in each argument, or HUE */
    double most[3];    /* it is clamped from 0 to this; with 0, not at all */
    const char *example;
} functions[] = {
    {"rgb(", "srgb", {255, 255, 255}, {255, 255, 255}, "rgb(99 91 255 / 0.5)"},
    {"rgba(", "srgb", {255, 255, 255}, {255, 255, 255}, "rgba(99, 91, 255, 0.5)"},
    {"hsl(", "hsl", {HUE, 100, 100}, {0, 100, 100}, "hsl(243 100% 68%)"},
    {"hsla(", "hsl", {HUE, 100, 100}, {0, 100, 100}, "hsla(243, 100%, 68%, 0.5)"},
    {"hwb(", "hwb", {HUE, 100, 100}, {0, ANY, ANY}, "hwb(243 36% 0%)"},
    {"lab(", "lab", {100, 125, 125}, {100, 0, 0}, "lab(48 36 -80)"},
    {"lch(", "lch", {100, 150, HUE}, {100, ANY, 0}, "lch(48 88 294)"},
    {"oklab(", "oklab", {1, 0.4, 0.4}, {1, 0, 0}, "oklab(0.58 0.03 -0.23)"},
    {"oklch(", "oklch", {1, 0.4, HUE}, {1, ANY, 0}, "oklch(58% 0.23 278)"},
    {"color(",
     NULL,
     {1, 1, 1},
     {0, 0, 0},
     "color(display-p3 0.4 0.36 1), in srgb, srgb-linear, display-p3, display-p3-linear, a98-rgb, "
     "prophoto-rgb, rec2020, xyz, xyz-d50 or xyz-d65"},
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

/* `text` is past any blanks, and so is what it returns. */
static const char *scan_argument(const char *text, double whole, double *value)
{
    *value = 0;
    const char *rest = ct_text_after(text, "none");
    if (!rest) {
        rest = ct_number_scan(text, value);
        *value = fmax(-ANY, fmin(*value, ANY));
        if (rest && whole == HUE) {
            rest = scan_angle_unit(rest, value);
        } else if (rest && *rest == '%') {
            *value = *value * whole / 100;
            rest++;
        }
    }
    return skip_blanks(rest);
}

/* Three channels and perhaps an alpha, for a colour that has its space. */
static const char *scan_channels(const struct function *function, const char *text,
                                 struct ct_css_color *color)
{
    for (int i = 0; text && i < 3; i++) {
        double *channel = &color->channels.at[i];
        text = skip_blanks(text + (i > 0 && *text == ','));
        color->missing |= ct_text_after(text, "none") ? 1U << color->space->roles[i] : 0;
        text = scan_argument(text, function->whole[i], channel);
        *channel = function->most[i] > 0 ? clamp(*channel, function->most[i]) : *channel;
        *channel /= function->whole[i] == 255 ? 255 : 1;
    }
    if (text && (*text == ',' || *text == '/')) {
        text = skip_blanks(text + 1);
        color->missing |= ct_text_after(text, "none") ? 1U << CT_ROLE_ALPHA : 0;
        text = scan_argument(text, 1, &color->alpha);
        color->alpha = clamp(color->alpha, 1);
    }
    return text;
}

static const char *scan_function(const struct function *function, const char *text,
                                 struct ct_css_color *color)
{
    text = scan_word(text, function->name);
    *color = (struct ct_css_color){.alpha = 1};
    color->space = function->space ? ct_css_space_named(function->space) : ct_css_space_scan(&text);
    if (!color->space || (!function->space && color->space->roles[0] != CT_ROLE_RED))
        return NULL;
    return scan_word(scan_channels(function, text, color), ")");
}

/* "in oklch longer hue,", which may be left out. */
static const char *scan_method(const char *text, struct ct_css_mix *mix)
{
    static const char *const ways[] = {"shorter", "longer", "increasing", "decreasing"};
    const char *rest = scan_word(text, "in");
    if (!rest || rest == text + 2) /* "indigo" */
        return text;
    mix->space = ct_css_space_scan(&rest);
    if (!mix->space)
        return NULL;
    rest = skip_blanks(rest);
    for (size_t i = 0; mix->space->grey > 0 && i < CT_COUNT(ways); i++) {
        if (scan_word(rest, ways[i])) {
            mix->way = (enum ct_hue_way)i;
            return scan_word(scan_word(scan_word(rest, ways[i]), "hue"), ",");
        }
    }
    return scan_word(rest, ",");
}

/* A percentage, which may be left out. */
static const char *scan_share(const char *text, double *share)
{
    double percent = 0;
    const char *rest = text ? scan_word(ct_number_scan(text, &percent), "%") : NULL;
    if (!rest)
        return text;
    bool valid = *share < 0 && percent >= 0 && percent <= 100;
    *share = percent / 100;
    return valid ? rest : NULL;
}

static const char *scan_color(const char *text, int depth, struct ct_css_color *color);

/* `text` follows the bracket. */
static const char *scan_mix(const char *text, int depth, struct ct_css_color *color)
{
    struct ct_css_mix mix = {.space = ct_css_space_named("oklab"), .shares = {-1, -1}};
    text = scan_method(text, &mix);
    for (int i = 0; i < 2; i++) {
        text = scan_share(text, &mix.shares[i]);
        text = scan_color(text, depth + 1, &mix.colors[i]);
        text = scan_word(scan_share(text, &mix.shares[i]), i == 0 ? "," : ")");
    }
    if (!text)
        return NULL;
    *color = ct_css_mix(&mix);
    /* As for arguments, so that no depth of mixing overflows. */
    for (int i = 0; i < 3; i++)
        color->channels.at[i] = fmax(-ANY, fmin(color->channels.at[i], ANY));
    return text;
}

static const char *scan_color(const char *text, int depth, struct ct_css_color *color)
{
    if (!text)
        return NULL;
    const char *rest = scan_word(text, "color-mix(");
    if (rest)
        return depth < MAX_MIX_DEPTH ? scan_mix(rest, depth, color) : NULL;
    const struct function *function = function_of(text);
    if (function)
        return scan_function(function, text, color);
    uint32_t rgba = 0;
    rest = scan_hex(text, &rgba);
    rest = rest ? rest : scan_name(text, &rgba);
    *color = (struct ct_css_color){ct_css_space_named("srgb"), ct_rgba_color(rgba),
                                   ct_rgba_alpha(rgba), 0};
    return skip_blanks(rest);
}

/* The function whose channels a design token lists: "222.2 84% 4.9%" or "203 213 225". NULL for
 * all else, such as "0.62 0.2 260", which could be any space's. */
static const struct function *function_of_token(const char *text)
{
    bool is_rgb = true;
    bool is_hsl = true;
    for (int i = 0; i < 3; i++) {
        double value = 0;
        text = ct_number_scan(text, &value);
        if (!text)
            return NULL;
        size_t unit = strcspn(text, BLANKS ",/;");
        is_rgb &= unit == 0 && value == floor(value) && value >= 0 && value <= 255;
        is_hsl &= (*text == '%') == (i > 0);
        text = skip_blanks(text + unit);
        text = skip_blanks(text + (*text == ','));
    }
    return is_rgb || is_hsl ? function_of(is_rgb ? "rgb(" : "hsl(") : NULL;
}

bool ct_color_parse(const char *text, uint32_t *rgba)
{
    text = skip_blanks(text);
    struct ct_css_color color = {.alpha = 1};
    const struct function *token = function_of_token(text);
    color.space = token ? ct_css_space_named(token->space) : NULL;
    text = token ? scan_channels(token, text, &color) : scan_color(text, 0, &color);
    if (!text || text[strspn(text, BLANKS ";")] != '\0')
        return false;
    *rgba = ct_rgba_pack(ct_css_to_srgb(&color), color.alpha);
    return true;
}

const char *ct_color_token_function(const char *text)
{
    const struct function *function = function_of_token(text);
    return function ? function->name : NULL;
}

/* The length of what starts at `text` and only a browser can work out; 0 for all else. */
static size_t browser_part(const char *text)
{
    static const char *const parts[] = {
        "var(",         "calc(",        "min(",   "max(",     "clamp(",      "round(",
        "env(",         "attr(",        "theme(", "--alpha(", "light-dark(", "contrast-color(",
        "currentcolor", "<alpha-value>"};
    for (size_t i = 0; i < CT_COUNT(parts); i++) {
        const char *end = ct_text_after(text, parts[i]);
        if (!end)
            continue;
        for (int depth = end[-1] == '('; depth > 0 && *end != '\0'; end++)
            depth += (*end == '(') - (*end == ')');
        return (size_t)(end - text);
    }
    return 0;
}

bool ct_color_needs_browser(const char *text, struct ct_color_advice *advice)
{
    for (; *text != '\0'; text++) {
        const char *from = scan_word(scan_word(text, "("), "from");
        size_t length = browser_part(text);
        if (!from && length == 0)
            continue;
        char part[2 * sizeof(struct ct_quoted)];
        snprintf(part, sizeof part, "%.*s", (int)CT_MIN(length, sizeof part), text);
        snprintf(advice->text, sizeof advice->text,
                 "Only a browser can resolve %s. Write the result, which getComputedStyle() gives.",
                 from ? "a relative colour (\"from\")" : ct_quote(part).text);
        return true;
    }
    return false;
}

struct ct_color_advice ct_color_advise(const char *text)
{
    struct ct_color_advice advice;
    if (ct_color_needs_browser(text, &advice))
        return advice;
    const struct function *function = function_of(text);
    struct ct_suggestion slip = {.typed = text};
    for (size_t i = 0; i < ct_color_name_count; i++)
        ct_suggestion_offer(&slip, ct_color_names[i].name);
    double number = 0;
    const char *after_number = ct_number_scan(text, &number);
    if (function)
        snprintf(advice.text, sizeof advice.text, "Write it like %s.", function->example);
    else if (ct_text_after(text, "color-mix("))
        snprintf(advice.text, sizeof advice.text,
                 "Write it like color-mix(in oklab, navy 30%%, white): two colours, shares from "
                 "0%% to 100%%, and at most %d mixes deep.",
                 MAX_MIX_DEPTH);
    else if (after_number && strspn(after_number, BLANKS "%,") > 0)
        snprintf(advice.text, sizeof advice.text,
                 "Bare channels must be HSL (222.2 84%% 4.9%%) or whole RGB (203 213 225). Put any "
                 "others in their function, such as oklch().");
    else
        snprintf(advice.text, sizeof advice.text,
                 "Write 3, 4, 6 or 8 hex digits, a CSS name, or rgb(), hsl(), hwb(), lab(), lch(), "
                 "oklab(), oklch(), color() or color-mix().%s",
                 ct_suggestion_text(&slip, "", "").text);
    return advice;
}

void ct_color_print(uint32_t rgba, struct ct_buffer *out)
{
    bool opaque = (rgba & 0xff) == 0xff;
    ct_buffer_printf(out, "%0*x", opaque ? 6 : 8, opaque ? rgba >> 8 : rgba);
}
