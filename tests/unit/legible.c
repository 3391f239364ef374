/* `legible`, against WCAG's own formula. */
#include <math.h>

#include "runner/runner.h"
#include "spec/presets.h"
#include "support/colorimetry.h"
#include "support/picture.h"
#include "support/textures.h"

struct reading {
    double worst;   /* the least contrast of any pixel */
    double failing; /* the share of pixels under 4.5 */
};

/* Takes ownership of the picture. */
static struct reading reading_of(struct picture picture, unsigned text)
{
    const double levels[3] = {(text >> 16) / 255.0, (text >> 8 & 0xff) / 255.0,
                              (text & 0xff) / 255.0};
    double ink = wcag_luminance(levels) + 0.05;
    struct reading reading = {21, 0};
    int count = picture.width * picture.height;
    double top = (1 << picture.depth) - 1;
    double linear[256];
    for (int i = 0; i < 256; i++)
        linear[i] = linear_of(i / 255.0);
    for (const uint16_t *pixel = picture.rgba; pixel <= picture_at(&picture, -1, -1); pixel += 4) {
        double paper =
            0.05 +
            (picture.depth == 8
                 ? 0.2126 * linear[pixel[0]] + 0.7152 * linear[pixel[1]] + 0.0722 * linear[pixel[2]]
                 : wcag_luminance((double[]){pixel[0] / top, pixel[1] / top, pixel[2] / top}));
        double contrast = pixel[3] == top ? fmax(paper / ink, ink / paper) : 0;
        reading.worst = fmin(reading.worst, contrast);
        reading.failing += (contrast < 4.5) / (double)count;
    }
    picture_free(&picture);
    return reading;
}

static void check_legible(const char *look, unsigned text)
{
    double worst = reading_of(picture_of("%s&legible=%06x", look, text), text).worst;
    ck_assert_msg(worst >= 4.5, "%s&legible=%06x has %.3f", look, text, worst);
}

TEST(white_on_violet_pebbles_fails_without_it)
{
    const char *look = "preset=pebbles&color=635bff";
    ck_assert_double_gt(reading_of(picture_of("%s", look), 0xffffff).failing, 0.3);
    check_legible(look, 0xffffff);
}

TEST_EACH(no_pixel_of_any_preset_fails, ct_preset_count)
{
    static const unsigned texts[] = {0xffffff, 0x111111, 0xcbd5e1, 0x334155};
    const struct ct_preset *preset = &ct_presets[_i];
    const char *ground = strcmp(preset->name, "mesh") == 0 ? "&background=fff" : "";
    char look[128];
    for (size_t i = 0; i < CT_COUNT(texts); i++) {
        snprintf(look, sizeof look, "preset=%s&size=160x84&seed=%zu%s%s", preset->name, i,
                 i % 3 == 2 ? "&color=f59e0b" : "", ground);
        check_legible(look, texts[i]);
    }
}

TEST_EACH(every_preset_holds_after_lossy_compression, ct_preset_count)
{
    const struct ct_preset *preset = &ct_presets[_i];
    char look[128];
    for (int i = 0; i < 4; i++) {
        snprintf(look, sizeof look, "preset=%s&size=400x210&format=%s%s", preset->name,
                 i < 2 ? "webp" : "jpeg", strcmp(preset->name, "mesh") == 0 ? "&bg=fff" : "");
        check_legible(look, i % 2 == 0 ? 0xffffff : 0x111111);
    }
}

static const char *const looks[] = {
    "",
    "depth=16&colors=red,lime,blue",
    "dither=1&colors=navy,gold",
    "dither=1&colors=000,767676",
    "samples=2&mode=cells&tint=1",
    "colors=222,555&map=relief&gloss=1&strength=3",
    "colors=aaa,fff&map=relief&shadow=1&strength=3&grain=1",
    "mode=cells&colors=123,234&stroke=fff",
    "colors=123,234&fade=right&background=fff",
    "colors=red,lime&contrast=-2&opacity=0.7&background=00f",
    "mode=blend&points=5&colors=red,lime,fff,000&frames=3",
    "mode=triangles&gradient=45&colors=ff0,00f&interpolate=oklch",
};

/* Grey 757575 can stand on both black and white, and on little else. */
TEST_EACH(no_pixel_of_any_look_fails, CT_COUNT(looks))
{
    static const unsigned texts[] = {0xffffff, 0x000000, 0x757575, 0xff0000, 0x0000ff};
    char look[128];
    snprintf(look, sizeof look, "size=90x60&%s", looks[_i]);
    for (size_t i = 0; i < CT_COUNT(texts); i++)
        check_legible(look, texts[i]);
}

static const char *const fine[][2] = {
    {"preset=pebbles", "111"},
    {"preset=obsidian", "fff"},
    {"preset=glow", "fff"},
    {"preset=wash", "333"},
    {"colors=000,767676", "fff"},
    {"preset=daybreak", "111"},
    {"preset=crystal&color=0b1220", "fff"},
    {"preset=origami&dither=1", "000"},
};

TEST_EACH(a_legible_picture_is_unchanged, CT_COUNT(fine))
{
    struct picture plain = picture_of("size=120x80&%s", fine[_i][0]);
    struct picture asked = picture_of("size=120x80&%s&legible=%s", fine[_i][0], fine[_i][1]);
    ck_assert_int_eq(picture_distance(&plain, &asked), 0);
    picture_free(&plain);
    picture_free(&asked);
}

static const char *const kept[][2] = {{"preset=pebbles&color=635bff", "fff"},
                                      {"preset=pebbles&color=635bff", "111"},
                                      {"preset=facets&color=f59e0b", "fff"},
                                      {"preset=water-caustics", "fff"},
                                      {"preset=scales", "000"}};

/* Neither clipped nor grey: lightness still rises and falls as it did, and hues stay. */
TEST_EACH(pattern_hue_and_chroma_survive, CT_COUNT(kept))
{
    enum { SIDE = 128, COUNT = SIDE * SIDE };
    struct picture before = picture_of("size=%d&%s", SIDE, kept[_i][0]);
    struct picture after = picture_of("size=%d&%s&legible=%s", SIDE, kept[_i][0], kept[_i][1]);
    double sum[2] = {0};
    double squares[2] = {0};
    double chroma[2] = {0};
    double product = 0;
    double turned = 0;
    for (int i = 0; i < COUNT; i++) {
        const struct oklab both[2] = {oklab_at(&before, i % SIDE, i / SIDE),
                                      oklab_at(&after, i % SIDE, i / SIDE)};
        for (int k = 0; k < 2; k++) {
            sum[k] += both[k].l / COUNT;
            squares[k] += both[k].l * both[k].l / COUNT;
            chroma[k] += hypot(both[k].a, both[k].b);
        }
        product += both[0].l * both[1].l / COUNT;
        turned += fabs(remainder(hue_degrees(both[0]) - hue_degrees(both[1]), 360)) / COUNT;
    }
    const double spread[2] = {sqrt(squares[0] - sum[0] * sum[0]),
                              sqrt(squares[1] - sum[1] * sum[1])};
    ck_assert_double_gt(fabs(sum[1] - sum[0]), 0.02);
    ck_assert_double_gt((product - sum[0] * sum[1]) / (spread[0] * spread[1]), 0.95);
    ck_assert_double_gt(spread[1], 0.3 * spread[0]);
    ck_assert_double_gt(chroma[1], 0.65 * chroma[0]);
    ck_assert_double_lt(turned, 10);
    picture_free(&before);
    picture_free(&after);
}
