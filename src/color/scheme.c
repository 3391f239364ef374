/* A colour's family runs from dark to light through the colour itself, and turns in hue on the way,
 * as a painter's shades do: towards blue as it darkens, and towards yellow as it lightens. So amber
 * darkens to crimson and never to olive, and violet lightens to pink. A shade is as saturated, for
 * what sRGB allows at its hue and lightness, as the colour is, so greys stay grey.
 *
 * Where a preset has a background, a colour near black or white is taken for the page's own: it
 * becomes the background, and the marks on it are quiet shades of it.
 *
 * Two or three colours are joined by way of the hues between them, and go on for a shade past each
 * end, since the very ends of a ramp show only in a picture's corners. */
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
    double cooler;             /* the sign of the way to blue, and less for a dull colour */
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

/* Within sRGB, and short of neon in the lights and of ink in the darks. */
static double most_chroma(double lightness, double hue)
{
    double chroma = fmin(fmin(0.02 + 0.62 * (1 - lightness), 0.22), 0.52 * lightness - 0.035);
    return chroma_of(ct_oklab_from_srgb(ct_srgb_fitted(oklab_of(lightness, fmax(chroma, 0), hue))));
}

static struct family family_of(uint32_t rgba)
{
    struct ct_triple oklab = ct_oklab_from_srgb(ct_rgba_color(rgba));
    struct family family = {
        .lightness = oklab.at[0], .chroma = chroma_of(oklab), .hue = hue_of(oklab)};
    double lightness = family.lightness;
    family.saturation = fmin(family.chroma / fmax(most_chroma(lightness, family.hue), 0.02), 1.1);
    /* A dark colour gives a dark picture, and a pale one a pale picture. */
    double span = fmin(between(0.36, 0.62, (lightness - 0.2) / 0.25),
                       between(0.14, 0.62, (0.95 - lightness) / 0.22));
    family.darkest = lightness - span * between(0, 0.85, (lightness - 0.15) / 0.8);
    family.lightest = fmin(family.darkest + span, fmax(lightness, 0.985));
    double hue = family.hue + (family.hue < YELLOW + 0.015 ? 1 : 0);
    double boldness = between(0.2, 1, (family.chroma - 0.03) / 0.05);
    family.to_yellow = boldness * (hue > BLUE ? 1 + YELLOW - hue : 0.75 * (YELLOW - hue));
    family.to_blue = boldness * (BLUE - hue);
    family.cooler = hue > BLUE ? -boldness : boldness;
    return family;
}

/* Of the family's member with this lightness. */
static double hue_at(const struct family *family, double lightness)
{
    double rise = (lightness - family->lightness) / (family->lightest - family->darkest);
    return family->hue + (rise > 0 ? family->to_yellow * fmin(1.4 * rise, 0.8)
                                   : family->to_blue * fmin(-0.75 * rise, 0.5));
}

static uint32_t shade_of(const struct family *family, double hue, double lightness, double alpha)
{
    double chroma =
        fmin(family->saturation * most_chroma(lightness, hue), fmax(family->chroma, 0.15));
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
    double hue = family->hue + (is_dark(own) ? 0.5 * family->to_blue : 0);
    double chroma = fmin(0.3 * family->chroma, is_dark(own) ? 0.022 : 0.006);
    return ct_rgba_pack(ct_srgb_fitted(oklab_of(lightness_of(own), chroma, hue)), 1);
}

static void match_stroke(struct ct_paints *paints, const struct family *family, bool flipped)
{
    uint32_t own = paints->stroke.rgba;
    double lightness = flipped ? 1.4 - lightness_of(own) : lightness_of(own);
    if ((own & 0xff) != 0)
        paints->stroke.rgba = shade_of(family, family->hue, lightness, ct_rgba_alpha(own));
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
        double darker = is_dark(rgba) ? family.lightness + 0.14 : family.lightness - 0.17;
        double lighter = is_dark(rgba) ? family.lightness + 0.44 : family.lightness - 0.04;
        first = rises ? darker : lighter;
        last = rises ? lighter : darker;
    } else if (preset.background.given) {
        paints.background.rgba = ground_of(&family, preset.background.rgba);
    }
    for (size_t i = 0; i < preset.colors.count; i++) {
        double along = (double)i / (double)(preset.colors.count - 1);
        double place =
            between(family.darkest, family.lightest, between(scheme->from, scheme->to, along));
        double hue =
            hue_at(&family, place) + family.cooler * between(scheme->cool / 360, 0, 2 * along);
        paints.colors.rgba[i] =
            shade_of(&family, hue, last > 0 ? between(first, last, along) : place,
                     ct_rgba_alpha(preset.colors.rgba[i]) * ct_rgba_alpha(rgba));
    }
    match_stroke(&paints, &family,
                 is_dark(paints.background.rgba) != is_dark(preset.background.rgba));
    return paints;
}

bool ct_scheme_takes(const struct ct_ramp *colors)
{
    bool plain = colors->count <= 3 && ct_ramp_is_opaque(colors);
    for (size_t i = 0; i < colors->count; i++)
        plain &= colors->position[i] == (double)i / (double)(colors->count - 1);
    return plain;
}

/* How much too dark a colour is to be a clear yellow or green, rather than olive. */
static double murkiness(double lightness, double chroma, double hue)
{
    double away = fabs(hue - YELLOW - floor(hue - YELLOW + 0.5));
    return fmax(0.9 - 1.7 * away - lightness, 0) * fmin(chroma / 0.06, 1);
}

/* The way from one colour to another in OKLCH, by the shorter hue, and over olive. */
static uint32_t mixed(uint32_t one, uint32_t other, double along)
{
    struct family from = family_of(one);
    struct family to = family_of(other);
    double turn = to.hue - from.hue - floor(to.hue - from.hue + 0.5);
    /* A colour that is nearly grey has little say in the hue. */
    double far = along * fmin(to.chroma, 0.08);
    double hue = from.hue + turn * far / ((1 - along) * fmin(from.chroma, 0.08) + far + 1e-12);
    double lightness = between(from.lightness, to.lightness, along);
    double chroma = between(from.chroma, to.chroma, along);
    lightness += fmax(murkiness(lightness, chroma, hue) -
                          between(murkiness(from.lightness, from.chroma, from.hue),
                                  murkiness(to.lightness, to.chroma, to.hue), along),
                      0);
    return ct_rgba_pack(ct_srgb_fitted(oklab_of(lightness, chroma, hue)), 1);
}

/* A shade past one end of a ramp, away from its other end, which gives the picture depth. */
static uint32_t beyond(uint32_t end, uint32_t other_end)
{
    struct family family = family_of(end);
    double lightness =
        between(family.lightness,
                family.lightness < lightness_of(other_end) ? family.darkest : family.lightest, 0.6);
    return shade_of(&family, between(family.hue, hue_at(&family, lightness), 0.5), lightness, 1);
}

static double alpha_at(const struct ct_ramp *ramp, double t)
{
    size_t next = 1;
    while (next + 1 < ramp->count && ramp->position[next] < t)
        next++;
    double start = ramp->position[next - 1];
    return between(ct_rgba_alpha(ramp->rgba[next - 1]), ct_rgba_alpha(ramp->rgba[next]),
                   (t - start) / (ramp->position[next] - start));
}

/* It has the extent and the alphas of the preset's ramp. */
static struct ct_ramp ramp_through(const struct ct_scheme *scheme, const struct ct_ramp *preset,
                                   const struct ct_ramp *colors)
{
    /* An odd count has a stop for a middle colour. */
    struct ct_ramp out = {.count = CT_MAX(preset->count | 1, (size_t)7)};
    size_t last = out.count - 1;
    size_t parts = (last - 2) / (colors->count - 1);
    const uint32_t ends[2] = {colors->rgba[0], colors->rgba[colors->count - 1]};
    out.rgba[0] = beyond(ends[0], ends[1]);
    out.rgba[last] = beyond(ends[1], ends[0]);
    for (size_t i = 0; i + 1 < last; i++) {
        const uint32_t *from = &colors->rgba[i / parts];
        out.rgba[i + 1] =
            i % parts == 0 ? *from : mixed(from[0], from[1], (double)(i % parts) / (double)parts);
    }
    for (size_t i = 0; i <= last; i++) {
        if (lightness_of(out.rgba[i]) < scheme->least) {
            struct family family = family_of(out.rgba[i]);
            double lift = murkiness(scheme->least, family.chroma, family.hue);
            out.rgba[i] = shade_of(&family, family.hue, scheme->least + lift, 1);
        }
        out.position[i] = between(preset->position[0], preset->position[preset->count - 1],
                                  (double)i / (double)last);
        out.rgba[i] = ct_rgba_pack(ct_rgba_color(out.rgba[i]), alpha_at(preset, out.position[i]));
    }
    return out;
}

/* The background follows the darkest stop, and the lines the most colourful. */
struct ct_paints ct_scheme_matched(struct ct_paints paints)
{
    uint32_t darkest = paints.colors.rgba[0];
    uint32_t boldest = darkest;
    for (size_t i = 1; i < paints.colors.count; i++) {
        uint32_t rgba = paints.colors.rgba[i];
        if (lightness_of(rgba) < lightness_of(darkest))
            darkest = rgba;
        if (chroma_of(ct_oklab_from_srgb(ct_rgba_color(rgba))) >
            chroma_of(ct_oklab_from_srgb(ct_rgba_color(boldest))))
            boldest = rgba;
    }
    struct family family = family_of(darkest);
    if (paints.background.given)
        paints.background.rgba = ground_of(&family, paints.background.rgba);
    family = family_of(boldest);
    match_stroke(&paints, &family, false);
    return paints;
}

struct ct_paints ct_scheme_from_colors(const struct ct_scheme *scheme, struct ct_paints preset,
                                       const struct ct_ramp *colors)
{
    if ((preset.stroke.rgba & 0xff) == 0) {
        preset.colors = ramp_through(scheme, &preset.colors, colors);
        return ct_scheme_matched(preset);
    }
    /* Translucent cells between lines would turn muddy in several hues. So the lines take the last
     * colour, the cells the one before it, and the background the first. */
    const uint32_t *last = &colors->rgba[colors->count - 1];
    struct ct_paints paints = ct_scheme_from_color(scheme, preset, colors->rgba[0]);
    paints.colors = ct_scheme_from_color(scheme, preset, last[-1]).colors;
    paints.stroke = preset.stroke;
    struct family family = family_of(*last);
    match_stroke(&paints, &family,
                 is_dark(paints.background.rgba) != is_dark(preset.background.rgba));
    return paints;
}

/* `legible` keeps hues, but darkened yellow is olive, and peach is brown. So a ramp with light
 * stops goes most of the way here, where those hues can turn towards red or green. */
static void deepen(struct ct_ramp *ramp)
{
    const double deep = 0.62;
    const double red = 10.0 / 360;
    const double green = 175.0 / 360;
    double low = 1;
    double high = 0;
    for (size_t i = 0; i < ramp->count; i++) {
        low = fmin(low, lightness_of(ramp->rgba[i]));
        high = fmax(high, lightness_of(ramp->rgba[i]) * ct_rgba_alpha(ramp->rgba[i]));
    }
    for (size_t i = 0; high > deep + 0.05 && i < ramp->count; i++) {
        struct family family = family_of(ramp->rgba[i]);
        double hue = family.hue;
        if (hue > red && hue < green)
            hue = between(hue < YELLOW ? red : green, hue, 0.4);
        double lightness = between(fmin(low, 0.5 * low + 0.06), deep,
                                   (family.lightness - low) / fmax(high - low, 0.1));
        ramp->rgba[i] = shade_of(&family, hue, lightness, ct_rgba_alpha(ramp->rgba[i]));
    }
}

struct ct_paints ct_scheme_under_text(struct ct_paints paints, uint32_t text)
{
    /* A background on the text's own side could only be brought as far as a middle grey. */
    if (paints.background.given && is_dark(paints.background.rgba) == is_dark(text)) {
        struct family family = family_of(paints.colors.rgba[1]);
        paints.background.rgba = ground_of(&family, is_dark(text) ? 0xfbfbfbff : 0x101010ff);
        family = family_of(paints.stroke.rgba);
        match_stroke(&paints, &family, true);
    }
    if (!is_dark(text))
        deepen(&paints.colors);
    return paints;
}
