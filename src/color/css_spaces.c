/* Every conversion passes through sRGB, whose channels may leave 0..1 on the way. The matrices
 * follow from the primaries and white points of CSS Color 4. */
#include "color/css_spaces.h"

#include <math.h>
#include <string.h>

#include "base/exact.h"
#include "base/text.h"

/* A hue at full saturation, spread between two levels. */
static struct ct_triple hue_between(double hue, double low, double high)
{
    struct ct_triple out;
    for (int i = 0; i < 3; i++) {
        double away = hue - i / 3.0;
        double share = 2 - 6 * fabs(away - floor(away + 0.5));
        out.at[i] = low + (high - low) * fmin(fmax(share, 0), 1);
    }
    return out;
}

static struct ct_triple from_hsl(struct ct_triple in)
{
    double lightness = in.at[2] / 100;
    double spread = in.at[1] / 100 * fmin(lightness, 1 - lightness);
    return hue_between(in.at[0], lightness - spread, lightness + spread);
}

static struct ct_triple from_hwb(struct ct_triple in)
{
    double whole = fmax(in.at[1] + in.at[2], 100);
    return hue_between(in.at[0], in.at[1] / whole, 1 - in.at[2] / whole);
}

static struct ct_triple to_hwb(struct ct_triple srgb)
{
    const double *at = srgb.at;
    int top = at[1] > at[0];
    top = at[2] > at[top] ? 2 : top;
    double low = fmin(fmin(at[0], at[1]), at[2]);
    double lean = at[top] > low ? (at[(top + 1) % 3] - at[(top + 2) % 3]) / (at[top] - low) : 0;
    return (struct ct_triple){{(2 * top + lean) / 6, 100 * low, 100 - 100 * at[top]}};
}

static struct ct_triple to_hsl(struct ct_triple srgb)
{
    struct ct_triple hwb = to_hwb(srgb);
    double lightness = (100 + hwb.at[1] - hwb.at[2]) / 2;
    double room = fmin(lightness, 100 - lightness);
    double saturation = fabs(room) > 1e-4 ? 100 * (lightness - hwb.at[1]) / room : 0;
    return (struct ct_triple){
        {hwb.at[0] + (saturation < 0 ? 0.5 : 0), fabs(saturation), lightness}};
}

static struct ct_triple from_polar(struct ct_triple in)
{
    return (struct ct_triple){
        {in.at[0], in.at[1] * ct_cosine(in.at[2]), in.at[1] * ct_sine(in.at[2])}};
}

/* The hue is found by halving: each step asks on which side of a direction the colour lies. */
static struct ct_triple to_polar(struct ct_triple in)
{
    double hue = in.at[2] < 0 ? 0.75 : 0.25;
    for (int bit = 3; bit < 48; bit++)
        hue += ldexp(in.at[2] * ct_cosine(hue) > in.at[1] * ct_sine(hue) ? 1 : -1, -bit);
    return (struct ct_triple){{in.at[0], sqrt(in.at[1] * in.at[1] + in.at[2] * in.at[2]), hue}};
}

static struct ct_triple from_lch(struct ct_triple in)
{
    return ct_srgb_from_lab(from_polar(in));
}

static struct ct_triple to_lch(struct ct_triple srgb)
{
    return to_polar(ct_lab_from_srgb(srgb));
}

static struct ct_triple from_oklch(struct ct_triple in)
{
    return ct_srgb_from_oklab(from_polar(in));
}

static struct ct_triple to_oklch(struct ct_triple srgb)
{
    return to_polar(ct_oklab_from_srgb(srgb));
}

/* Each binary digit of the exponent's fraction is one more square root. */
static double raised(double base, double exponent)
{
    double result = ct_power(base, (int)exponent);
    double rest = exponent - floor(exponent);
    while (rest > 0) {
        base = sqrt(base);
        result *= rest >= 0.5 ? base : 1;
        rest = 2 * rest - floor(2 * rest);
    }
    return result;
}

/* A straight foot up to the linear level `knee`, and from there a power. */
struct ct_css_curve {
    double slope, knee, exponent, offset;
};

static const struct ct_css_curve srgb_curve = {12.92, 0.0031308, 2.4, 0.055};
static const struct ct_css_curve a98_curve = {1, 0, 563.0 / 256, 0};
static const struct ct_css_curve prophoto_curve = {16, 1.0 / 512, 1.8, 0};
/* The camera curve of BT.2020, which is what Chromium draws. */
static const struct ct_css_curve rec2020_curve = {4.5, 0.018053968510807, 1 / 0.45,
                                                  0.09929682680944};

static struct ct_triple decoded(const struct ct_css_curve *curve, struct ct_triple in)
{
    for (double *level = in.at; level < in.at + 3; level++) {
        double base = (fabs(*level) + curve->offset) / (1 + curve->offset);
        *level = fabs(*level) <= curve->knee * curve->slope
                     ? *level / curve->slope
                     : copysign(raised(base, curve->exponent), *level);
    }
    return in;
}

static struct ct_triple encoded(const struct ct_css_curve *curve, struct ct_triple in)
{
    for (double *level = in.at; level < in.at + 3; level++) {
        double power = raised(fabs(*level), 1 / curve->exponent);
        *level = fabs(*level) <= curve->knee
                     ? *level * curve->slope
                     : copysign((1 + curve->offset) * power - curve->offset, *level);
    }
    return in;
}

static const double p3[3][3] = {{1.2249401763, -0.2249401763, 0},
                                {-0.0420569547, 1.0420569547, 0},
                                {-0.0196375546, -0.0786360456, 1.0982736001}};
static const double a98[3][3] = {
    {1.3983557440, -0.3983557440, 0}, {0, 1, 0}, {0, -0.0429289893, 1.0429289893}};
static const double prophoto[3][3] = {{2.0343808495, -0.7276357899, -0.3067450596},
                                      {-0.2288257316, 1.2317425412, -0.0029168096},
                                      {-0.0085588288, -0.1532667021, 1.1618255309}};
static const double rec2020[3][3] = {{1.6604910021, -0.5876411388, -0.0728498633},
                                     {-0.1245504745, 1.1328998971, -0.0083494226},
                                     {-0.0181507634, -0.1005788980, 1.1187296614}};
static const double xyz_d65[3][3] = {{3.2409699419, -1.5373831776, -0.4986107603},
                                     {-0.9692436363, 1.8759675015, 0.0415550574},
                                     {0.0556300797, -0.2039769589, 1.0569715142}};

/* clang-format off */
#define ROLES(a, b, c) {CT_ROLE_##a, CT_ROLE_##b, CT_ROLE_##c}
/* clang-format on */
#define RGB ROLES(RED, GREEN, BLUE)

static const struct ct_css_space spaces[] = {
    {"srgb", RGB, .curve = NULL},
    {"srgb-linear", RGB, .decode = ct_srgb_from_linear, .encode = ct_linear_from_srgb},
    {"display-p3", RGB, .curve = &srgb_curve, .to_linear = p3},
    {"display-p3-linear", RGB, .to_linear = p3},
    {"a98-rgb", RGB, .curve = &a98_curve, .to_linear = a98},
    {"prophoto-rgb", RGB, .curve = &prophoto_curve, .to_linear = prophoto},
    {"rec2020", RGB, .curve = &rec2020_curve, .to_linear = rec2020},
    {"xyz", RGB, .to_linear = xyz_d65},
    {"xyz-d65", RGB, .to_linear = xyz_d65},
    {"xyz-d50", RGB, .to_linear = ct_xyz_d50_to_linear},
    {"hsl", ROLES(HUE, CHROMA, LIGHTNESS), from_hsl, to_hsl, .grey = 0.001},
    {"hwb", ROLES(HUE, WHITE, BLACK), from_hwb, to_hwb, .grey = 0.001},
    {"lab", ROLES(LIGHTNESS, A, B), ct_srgb_from_lab, ct_lab_from_srgb, .grey = 0},
    {"lch", ROLES(LIGHTNESS, CHROMA, HUE), from_lch, to_lch, .grey = 0.0015},
    {"oklab", ROLES(LIGHTNESS, A, B), ct_srgb_from_oklab, ct_oklab_from_srgb, .grey = 0},
    {"oklch", ROLES(LIGHTNESS, CHROMA, HUE), from_oklch, to_oklch, .grey = 0.000004},
};

const struct ct_css_space *ct_css_space_scan(const char **text)
{
    const char *end = *text + strspn(*text, CT_ALPHANUMERIC "-");
    for (size_t i = 0; i < CT_COUNT(spaces); i++) {
        if (ct_text_after(*text, spaces[i].name) == end) {
            *text = end;
            return &spaces[i];
        }
    }
    return NULL;
}

const struct ct_css_space *ct_css_space_named(const char *name)
{
    return ct_css_space_scan(&name);
}

struct ct_triple ct_css_to_srgb(const struct ct_css_color *color)
{
    const struct ct_css_space *space = color->space;
    struct ct_triple out = space->decode ? space->decode(color->channels) : color->channels;
    out = space->curve ? decoded(space->curve, out) : out;
    return space->to_linear ? ct_srgb_from_linear(ct_triple_times(space->to_linear, out)) : out;
}

static bool is_grey(const struct ct_css_space *space, struct ct_triple in)
{
    double chroma = space->roles[1] == CT_ROLE_WHITE ? 100 - in.at[1] - in.at[2] : in.at[1];
    return space->grey > 0 && chroma <= space->grey;
}

struct ct_css_color ct_css_convert(const struct ct_css_color *color,
                                   const struct ct_css_space *space)
{
    if (color->space == space)
        return *color;
    struct ct_css_color out = {space, ct_css_to_srgb(color), color->alpha, color->missing};
    if (space->to_linear)
        out.channels = ct_triple_solve(space->to_linear, ct_linear_from_srgb(out.channels));
    if (space->curve)
        out.channels = encoded(space->curve, out.channels);
    if (space->encode)
        out.channels = space->encode(out.channels);
    out.missing |= is_grey(space, out.channels) ? 1U << CT_ROLE_HUE : 0;
    unsigned kept = 1U << CT_ROLE_ALPHA;
    for (int i = 0; i < 3; i++) {
        kept |= 1U << space->roles[i];
        out.channels.at[i] = out.missing >> space->roles[i] & 1 ? 0 : out.channels.at[i];
    }
    out.missing &= kept;
    return out;
}
