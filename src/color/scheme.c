/* A colour's family runs from dark to light through the colour itself, and turns in hue on the way,
 * as a painter's shades do: towards blue as it darkens, and towards yellow as it lightens. So amber
 * darkens to crimson and never to olive, and violet lightens to pink. A shade is as saturated, for
 * what sRGB allows at its hue and lightness, as the colour is, so greys stay grey.
 *
 * Where a preset has a background, a colour near black or white is taken for the page's own: it
 * becomes the background, and the marks on it are quiet shades of it. */
#include "color/scheme.h"

#include <math.h>

#include "base/exact.h"
#include "color/space.h"

/* Hues, in turns: that of the lightest colours, and that of the darkest. */
#define YELLOW (105.0 / 360)
#define BLUE (268.0 / 360)

struct family {
    double lightness, chroma, hue; /* the colour, in OKLCH */
    double saturation;             /* its share of the most chroma that it could have */
    double darkest, lightest;
    double to_yellow, to_blue; /* signed turns */
};

static double between(double from, double to, double along)
{
    return from + (to - from) * fmin(fmax(along, 0), 1);
}

static struct ct_triple oklab_of(double lightness, double chroma, double hue)
{
    return (struct ct_triple){{lightness, chroma * ct_cosine(hue), chroma * ct_sine(hue)}};
}

static double chroma_of(struct ct_triple oklab)
{
    return sqrt(oklab.at[1] * oklab.at[1] + oklab.at[2] * oklab.at[2]);
}

/* By halving, since the C library's atan2 differs between systems. */
static double hue_of(struct ct_triple oklab)
{
    double hue = 0.5;
    for (int bit = 2; bit < 32; bit++)
        hue += ldexp(oklab.at[2] * ct_cosine(hue) > oklab.at[1] * ct_sine(hue) ? 1 : -1, -bit);
    return hue;
}

static double most_chroma(double lightness, double hue)
{
    return chroma_of(ct_oklab_from_srgb(ct_srgb_fitted(oklab_of(lightness, 0.4, hue))));
}

static struct family family_of(uint32_t rgba)
{
    struct ct_triple oklab = ct_oklab_from_srgb(ct_rgba_color(rgba));
    struct family family = {
        .lightness = oklab.at[0], .chroma = chroma_of(oklab), .hue = hue_of(oklab)};
    double lightness = family.lightness;
    family.saturation = fmin(family.chroma / fmax(most_chroma(lightness, family.hue), 0.02), 1);
    /* A dark colour gives a dark picture, and a pale one a pale picture. */
    double span = fmin(between(0.3, 0.58, (lightness - 0.2) / 0.25),
                       between(0.16, 0.58, (0.95 - lightness) / 0.22));
    family.darkest = lightness - span * between(0, 0.9, (lightness - 0.15) / 0.8);
    family.lightest = fmin(family.darkest + span, fmax(lightness, 0.985));
    double hue = family.hue + (family.hue < YELLOW + 0.015 ? 1 : 0);
    family.to_yellow = (hue > BLUE ? 1 + YELLOW : YELLOW) - hue;
    family.to_blue = BLUE - hue;
    return family;
}

/* The hue of the family at one lightness, on a shade of another. */
static uint32_t shade_of(const struct family *family, double place, double lightness, double alpha)
{
    double rise = place - family->lightness;
    double vivid = between(0.3, 1, family->chroma / 0.08);
    double hue = family->hue + vivid * (rise > 0 ? family->to_yellow * fmin(2 * rise, 0.7)
                                                 : family->to_blue * fmin(-1.25 * rise, 0.5));
    double chroma = fmin(family->saturation * most_chroma(lightness, hue),
                         fmax(family->chroma, fmin(2.5 * family->chroma, 0.15)));
    return ct_rgba_pack(ct_srgb_fitted(oklab_of(lightness, chroma, hue)), alpha);
}

static double lightness_of(uint32_t rgba)
{
    return ct_oklab_from_srgb(ct_rgba_color(rgba)).at[0];
}

static bool is_dark(uint32_t rgba)
{
    return lightness_of(rgba) < 0.6;
}

static bool suits_a_page(const struct family *family)
{
    return family->lightness < 0.32 || (family->lightness > 0.9 && family->chroma < 0.06);
}

/* As light as the preset's own, with a trace of the family's hue. */
static uint32_t ground_of(const struct family *family, uint32_t own)
{
    double hue = family->hue + (is_dark(own) ? 0.25 * family->to_blue : 0);
    double chroma = fmin(0.3 * family->chroma, is_dark(own) ? 0.028 : 0.007);
    return ct_rgba_pack(ct_srgb_fitted(oklab_of(lightness_of(own), chroma, hue)), 1);
}

static void match_stroke(struct ct_paints *paints, const struct family *family, bool flipped)
{
    uint32_t own = paints->stroke.rgba;
    double lightness = flipped ? 1.3 - lightness_of(own) : lightness_of(own);
    if ((own & 0xff) != 0)
        paints->stroke.rgba =
            shade_of(family, family->lightness, fmin(lightness, 1), 1) >> 8 << 8 | (own & 0xff);
}

struct ct_paints ct_scheme_from_color(const struct ct_scheme *scheme, struct ct_paints preset,
                                      uint32_t rgba)
{
    struct family family = family_of(rgba);
    struct ct_paints paints = preset;
    double first = scheme->first;
    double last = scheme->last;
    if (preset.background.given && suits_a_page(&family)) {
        paints.background.rgba = rgba | 0xff;
        bool rises = scheme->to > scheme->from;
        double darker = is_dark(rgba) ? fmax(family.lightness + 0.12, 0.3) : 0.78;
        double lighter = is_dark(rgba) ? 0.58 : family.lightness - 0.04;
        first = rises ? darker : lighter;
        last = rises ? lighter : darker;
    } else if (preset.background.given) {
        paints.background.rgba = ground_of(&family, preset.background.rgba);
    }
    for (size_t i = 0; i < preset.colors.count; i++) {
        double along = (double)i / (double)(preset.colors.count - 1);
        double place =
            between(family.darkest, family.lightest, between(scheme->from, scheme->to, along));
        paints.colors.rgba[i] =
            shade_of(&family, place, last > 0 ? between(first, last, along) : place,
                     ct_rgba_alpha(preset.colors.rgba[i]) * ct_rgba_alpha(rgba));
    }
    match_stroke(&paints, &family,
                 is_dark(paints.background.rgba) != is_dark(preset.background.rgba));
    return paints;
}

/* The way from one colour to another in OKLCH, by the shorter hue. */
static uint32_t mixed(uint32_t one, uint32_t other, double along)
{
    struct family from = family_of(one);
    struct family to = family_of(other);
    double turn = to.hue - from.hue - floor(to.hue - from.hue + 0.5);
    /* A colour that is nearly grey has little say in the hue. */
    double far = along * fmin(to.chroma, 0.08);
    double hue = from.hue + turn * far / ((1 - along) * fmin(from.chroma, 0.08) + far + 1e-12);
    return ct_rgba_pack(ct_srgb_fitted(oklab_of(between(from.lightness, to.lightness, along),
                                                between(from.chroma, to.chroma, along), hue)),
                        between(ct_rgba_alpha(one), ct_rgba_alpha(other), along));
}

struct ct_ramp ct_scheme_filled(const struct ct_ramp *colors, size_t most)
{
    size_t parts = CT_MAX((most - 1) / (colors->count - 1), 1);
    struct ct_ramp out = {.count = parts * (colors->count - 1) + 1};
    for (size_t i = 0; i < out.count; i++) {
        const uint32_t *from = &colors->rgba[i / parts];
        out.position[i] = (double)i / (double)(out.count - 1);
        out.rgba[i] =
            i % parts == 0 ? *from : mixed(from[0], from[1], (double)(i % parts) / (double)parts);
    }
    return out;
}

struct ct_paints ct_scheme_from_colors(struct ct_paints preset, const struct ct_ramp *colors)
{
    struct family boldest = family_of(colors->rgba[0]);
    for (size_t i = 1; i < colors->count; i++) {
        if (chroma_of(ct_oklab_from_srgb(ct_rgba_color(colors->rgba[i]))) > boldest.chroma)
            boldest = family_of(colors->rgba[i]);
    }
    struct ct_paints paints = preset;
    paints.colors = *colors;
    if (preset.background.given)
        paints.background.rgba = ground_of(&boldest, preset.background.rgba);
    match_stroke(&paints, &boldest, false);
    return paints;
}
