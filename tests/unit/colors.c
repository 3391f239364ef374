/* CSS colours, and what color, contrast, opacity, dither and samples do. */
#include <math.h>
#include <stdlib.h>

#include "base/exact.h"
#include "color/css.h"
#include "color/space.h"
#include "runner/runner.h"
#include "support/picture.h"

/* tests/browser/colors.test.js compares many more with Chromium. */
static const struct {
    const char *text;
    uint32_t rgba;
} colors[] = {
    {"0x635BFF", 0x635bffff},
    {"rgb(99,91,255)", 0x635bffff},
    {"RGBA( 99 , 91 , 255 , .5 )", 0x635bff80},
    {"rgb(100% 50% none / 25%)", 0xff800040},
    {"rgb(300 -5 1e1)", 0xff000aff},
    {"hsl(120, 100%, 25%)", 0x008000ff},
    {"hsl(-0.5turn 100 50)", 0x00ffffff},
    {"hsla(200grad 0% 50% / 0)", 0x80808000},
    {"hwb(120 0% 50%)", 0x008000ff},
    {"hwb(0 60% 60%)", 0x808080ff},
    {"lab(54.29 80.8 69.89)", 0xff0000ff},
    {"lab(100% 0 0)", 0xffffffff},
    {"lch(29.57 131.2 301.36deg)", 0x0000ffff},
    {"oklab(0.628 0.2249 0.1258)", 0xff0000ff},
    {"oklch(45.2% 0.3132 4.6086rad)", 0x0000ffff},
    {"oklch(0 0 0 / 2)", 0x000000ff},
    {"222.2 84% 4.9%", 0x020817ff},
    {"120deg, 100%, 25% / 50%", 0x00800080},
    {"203 213 225", 0xcbd5e1ff},
    {"13,110,253;", 0x0d6efdff},
    {"rgb(99_91_255_/_0.5)", 0x635bff80},
    {"#635bff ;", 0x635bffff},
    {"color(srgb 1 50% none / 0.25)", 0xff800040},
    {"color(srgb-linear 0.2159 1 0)", 0x80ff00ff},
    {"color(display-p3 0.9175 0.2003 0.1386)", 0xff0000ff},
    {"color(display-p3 0 1 0)", 0x00ff00ff},
    {"color(xyz 0.9505 1 1.089)", 0xffffffff},
    {"color-mix(in srgb, red 25%, 00f)", 0x4000bfff},
    {"color-mix(in srgb, 20% red, blue 20%)", 0x80008066},
    {"color-mix(in oklab, #635bff 50%, transparent)", 0x635bff80},
    {"color-mix(in srgb, color(srgb-linear -0.2159 0 0), white)", 0x3f8080ff},
    {"color-mix(indigo, indigo)", 0x4b0082ff},
    {"color-mix(in hsl longer hue, red, lime)", 0x0000ffff},
    {"color-mix(in hsl, white, blue)", 0x9f9fdfff},
    {"color-mix(in srgb, color-mix(in srgb, red, blue), rgb(none 255 none))", 0x808080ff},
};

TEST_EACH(a_css_colour_is_read, CT_COUNT(colors))
{
    uint32_t rgba = 0;
    ck_assert(ct_color_parse(colors[_i].text, &rgba));
    ck_assert_msg(rgba == colors[_i].rgba, "%s is %08x", colors[_i].text, rgba);
}

TEST(what_is_no_colour_is_refused)
{
    static const char *const texts[] = {"",
                                        "rgb()",
                                        "rgb(1 2 3",
                                        "rgb(1 2 3)x",
                                        "rgb(1 2 3 4)",
                                        "rgb(1deg 2 3)",
                                        "hsl(1% 2 3)",
                                        "0x",
                                        "rgb(nan 0 0)",
                                        "rgb(,1,2,3)",
                                        "rgb(1,2,3,)",
                                        "#0x123",
                                        "0.62 0.2 260",
                                        "62% 0.2 260",
                                        "1 2 256",
                                        "1 2",
                                        "1 2% 3",
                                        "1-2-3",
                                        "red;blue",
                                        ";",
                                        "redd",
                                        "color(hsl 1 2 3)",
                                        "color(srgb1 2 3)",
                                        "color-mix(in srgb, red)",
                                        "color-mix(in rgb, red, blue)",
                                        "color-mix(in srgb longer hue, red, blue)",
                                        "color-mix(in srgb, red 101%, blue)",
                                        "color-mix(in srgb, 1% red 1%, blue)",
                                        "color-mix(in srgb, red, blue, lime)"};
    uint32_t rgba = 0;
    for (size_t i = 0; i < CT_COUNT(texts); i++)
        ck_assert_msg(!ct_color_parse(texts[i], &rgba), "%s", texts[i]);
}

TEST(exact_functions_agree_with_the_c_library)
{
    double worst = 0;
    for (int i = -3000; i < 3000; i++) {
        double x = i / 997.0;
        worst = fmax(worst, fabs(ct_sine(x) - sin(2 * M_PI * x)));
        worst = fmax(worst, fabs(ct_cosine(x) - cos(2 * M_PI * x)));
        worst = fmax(worst, fabs(ct_root(exp(9 * x), 5) / exp(1.8 * x) - 1));
    }
    ck_assert_double_lt(worst, 1e-13);
}

TEST(a_matrix_is_undone)
{
    static const double matrix[3][3] = {{0, 2, 1}, {3, -1, 4}, {5, 0, -2}};
    struct ct_triple found = ct_triple_solve(matrix, (struct ct_triple){{7, 13, -1}});
    for (int i = 0; i < 3; i++)
        ck_assert_double_eq_tol(found.at[i], i + 1, 1e-12);
}

TEST(lab_has_the_red_of_css_and_round_trips_outside_the_gamut_too)
{
    struct ct_triple red = ct_lab_from_srgb((struct ct_triple){{1, 0, 0}});
    const double wanted[3] = {54.29, 80.8, 69.89};
    for (int i = 0; i < 3; i++)
        ck_assert_double_eq_tol(red.at[i], wanted[i], 0.01);
    static const double levels[] = {-0.6, -0.02, 0, 0.03, 0.5, 1.3};
    for (size_t n = 0; n < 216; n++) {
        struct ct_triple srgb = {{levels[n % 6], levels[n / 6 % 6], levels[n / 36]}};
        struct ct_triple by_lab = ct_srgb_from_lab(ct_lab_from_srgb(srgb));
        struct ct_triple by_oklab = ct_srgb_from_oklab(ct_oklab_from_srgb(srgb));
        for (int i = 0; i < 3; i++) {
            ck_assert_double_eq_tol(by_lab.at[i], srgb.at[i], 1e-9);
            ck_assert_double_eq_tol(by_oklab.at[i], srgb.at[i], 1e-5);
        }
    }
}

TEST(oklab_round_trips)
{
    for (uint32_t rgb = 0; rgb < 1U << 24; rgb += 4099) {
        uint32_t rgba = rgb << 8 | 0xff;
        if (ct_rgba_pack(ct_srgb_fitted(ct_oklab_from_srgb(ct_rgba_color(rgba))), 1) != rgba)
            ck_abort_msg("%06x", rgb);
    }
}

static struct ct_triple oklab_at(const struct picture *picture, int x, int y)
{
    const uint16_t *pixel = picture_at(picture, x, y);
    return ct_oklab_from_srgb(
        (struct ct_triple){{pixel[0] / 255.0, pixel[1] / 255.0, pixel[2] / 255.0}});
}

TEST(color_gives_its_hue_and_chroma_and_keeps_the_lightness_pattern)
{
    struct picture plain = picture_of("size=40&points=5&colors=a33,7b9@0.4,55a");
    struct picture brand = picture_of("size=40&points=5&colors=a33,7b9@0.4,55a&color=8a7a5a");
    struct ct_triple target = ct_oklab_from_srgb(ct_rgba_color(0x8a7a5aff));
    double shift = oklab_at(&brand, 0, 0).at[0] - oklab_at(&plain, 0, 0).at[0];
    double worst = 0;
    for (int i = 0; i < 40 * 40; i++) {
        struct ct_triple own = oklab_at(&brand, i % 40, i / 40);
        worst = fmax(worst, fabs(own.at[0] - oklab_at(&plain, i % 40, i / 40).at[0] - shift));
        worst = fmax(worst, hypot(own.at[1] - target.at[1], own.at[2] - target.at[2]));
    }
    ck_assert_double_lt(worst, 0.012);
    picture_free(&plain);
    picture_free(&brand);
}

TEST(color_reaches_a_presets_lines_but_not_the_users)
{
    struct picture own = picture_of("preset=mesh&size=40&stroke_width=64&color=635bff");
    struct picture given =
        picture_of("preset=mesh&size=40&stroke_width=64&color=635bff&stroke=gold");
    ck_assert(memcmp(own.rgba, (uint16_t[]){0x63, 0x5b, 0xff, 0x4d}, 8) == 0);
    ck_assert(memcmp(given.rgba, (uint16_t[]){0xff, 0xd7, 0, 0xff}, 8) == 0);
    picture_free(&own);
    picture_free(&given);
}

static const char *const looks[] = {"colors=345,abc", "preset=stone-path",
                                    "preset=hexagons&color=7a8", "colors=3458,abc&stroke=888"};

TEST_EACH(contrast_scales_the_picture_about_a_flat_middle, CT_COUNT(looks))
{
    struct picture full = picture_of("size=48&%s", looks[_i]);
    struct picture half = picture_of("size=48&%s&contrast=0.5", looks[_i]);
    struct picture flat = picture_of("size=48&%s&contrast=0", looks[_i]);
    double worst = 0;
    for (int i = 0; i < 48 * 48 * 4; i++) {
        /* Premultiplied. */
        const struct picture *each[] = {&full, &half, &flat};
        double level[3];
        for (int k = 0; k < 3; k++)
            level[k] = each[k]->rgba[i] * (i % 4 == 3 ? 1 : each[k]->rgba[i | 3] / 255.0);
        worst = fmax(worst, fabs(level[1] - (level[0] + level[2]) / 2));
        worst = fmax(worst, 9 * abs(flat.rgba[i] - flat.rgba[i % 4]));
    }
    ck_assert_double_lt(worst, 1.6);
    ck_assert_int_gt(picture_distance(&full, &half), 5);
    picture_free(&full);
    picture_free(&half);
    picture_free(&flat);
}

TEST_EACH(opacity_multiplies_alpha_alone, CT_COUNT(looks))
{
    struct picture full = picture_of("size=48&%s", looks[_i]);
    struct picture faint = picture_of("size=48&%s&opacity=0.4", looks[_i]);
    double worst = 0;
    for (int i = 0; i < 48 * 48 * 4; i++)
        worst = fmax(worst, fabs(faint.rgba[i] - full.rgba[i] * (i % 4 == 3 ? 0.4 : 1)));
    ck_assert_double_lt(worst, 0.8);
    picture_free(&full);
    picture_free(&faint);
}

static int count_greys(const char *query)
{
    struct picture picture = picture_of("%s", query);
    bool seen[256] = {false};
    int count = 0;
    for (size_t i = 0; i < (size_t)picture.width * (size_t)picture.height; i++) {
        count += !seen[picture.rgba[4 * i]];
        seen[picture.rgba[4 * i]] = true;
    }
    picture_free(&picture);
    return count;
}

TEST(dither_gives_a_steep_ramp_all_its_greys)
{
    ck_assert_int_le(count_greys("size=512&points=9&mode=edge&colors=fff,000@0.04,000"), 12);
    ck_assert_int_gt(count_greys("size=512&points=9&mode=edge&colors=fff,000@0.04,000&dither=1"),
                     250);
    ck_assert_int_eq(count_greys("size=64&colors=777,777&dither=1"), 1);
}

/* The worst error of an 8 x 8 square's mean against the 16-bit picture, across the seam too. */
static double banding_of(const char *extra)
{
    const char *look = "size=301x203&tile=1&points=3&mode=distance&smooth=1&colors=16171a,1a1b1e";
    struct picture picture = picture_of("%s&%s", look, extra);
    struct picture exact = picture_of("%s&depth=16", look);
    double worst = 0;
    for (int top = -4; top < picture.height; top += 8) {
        for (int left = -4; left < picture.width; left += 8) {
            double error = 0;
            for (int y = top; y < top + 8; y++) {
                for (int x = left; x < left + 8; x++)
                    error += *picture_at(&picture, x, y) - *picture_at(&exact, x, y) / 257.0;
            }
            worst = fmax(worst, fabs(error) / 64);
        }
    }
    picture_free(&picture);
    picture_free(&exact);
    return worst;
}

TEST(dither_hides_bands_without_a_seam)
{
    ck_assert_double_gt(banding_of(""), 0.35);
    ck_assert_double_lt(banding_of("dither=1"), 0.1);
}

/* The share of pixels over 32 levels from the mean of an image with 8 times the pixels each way. */
static double share_astray(const char *query)
{
    struct picture small = picture_of("preset=spider-web&size=64&%s", query);
    struct picture large = picture_of("preset=spider-web&size=512");
    int astray = 0;
    for (int at = 0; at < 64 * 64; at++) {
        double mean = 0;
        int x = at % 64;
        int y = at / 64;
        for (int down = 0; down < 8; down++) {
            for (int across = 0; across < 8; across++)
                mean += *picture_at(&large, x * 8 + across, y * 8 + down) / 64.0;
        }
        astray += fabs(*picture_at(&small, x, y) - mean) > 32;
    }
    picture_free(&small);
    picture_free(&large);
    return astray / 4096.0;
}

TEST(samples_keep_thin_threads_whole)
{
    ck_assert_double_gt(share_astray(""), 0.05);
    ck_assert_double_lt(share_astray("samples=4"), 0.02);
}

TEST(samples_average_with_premultiplied_alpha)
{
    struct picture picture = picture_of("size=32&points=6&colors=f00@0.3,0000ff01@0.3&samples=4");
    int blends = 0;
    for (const uint16_t *pixel = picture.rgba; pixel < picture_at(&picture, 31, 31); pixel += 4) {
        blends += pixel[3] > 60 && pixel[3] < 200;
        if (pixel[3] > 60 && pixel[2] > 4)
            ck_abort_msg("the nearly clear blue shows: %d at alpha %d", pixel[2], pixel[3]);
    }
    ck_assert_int_gt(blends, 10);
    picture_free(&picture);
}
