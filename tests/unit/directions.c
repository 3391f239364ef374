/* gradient, fade, background, interpolate and negative contrast. tests/browser/directions.test.js
 * compares the directions themselves with CSS. */
#include <math.h>
#include <stdlib.h>

#include "runner/runner.h"
#include "support/colorimetry.h"
#include "support/picture.h"
#include "support/textures.h"

/* t rises evenly from 0 to 1 over 256 columns. */
#define SLOPE "size=256x1&sites=0,0.5&mode=distance&"
/* Column x has p = (x + 0.5) / 100. */
#define RED "size=100x2&colors=f00,f00&"

static const struct {
    const char *query;
    int x;
    double rgba[4];
} samples[] = {
    {"size=100x2&gradient=right&scatter=0", 19, {49.7, 49.7, 49.7, 255}},
    {"size=100x2&gradient=left&scatter=0&colors=red,blue", 19, {49.7, 0, 205.3, 255}},
    /* p = 0.799 and t = 0.2. */
    {SLOPE "gradient=left", 51, {180.8, 180.8, 180.8, 255}},
    {SLOPE "gradient=left&scatter=0.5", 51, {127.4, 127.4, 127.4, 255}},
    {SLOPE "gradient=left&scatter=1", 51, {51, 51, 51, 255}},
    /* A flat cell has the position of its point. */
    {"size=100x2&mode=cells&sites=.2,.5,.6,.5&gradient=right&scatter=0", 35, {51, 51, 51, 255}},
    {"size=100x2&mode=cells&sites=.2,.5,.6,.5&gradient=right&scatter=0", 99, {153, 153, 153, 255}},
    /* 1 - 3 s^2 + 2 s^3 is 0.838 at s = 0.255, and 0.5 at 0.5. */
    {RED "fade=right", 0, {255, 0, 0, 255}},
    {RED "fade=right", 25, {255, 0, 0, 213.7}},
    {RED "fade=right", 99, {255, 0, 0, 0}},
    {RED "fade=right&fade_range=0.305,0.505", 30, {255, 0, 0, 255}},
    {RED "fade=right&fade_range=0.305,0.505", 40, {255, 0, 0, 127.5}},
    {RED "fade=right&fade_range=0.305,0.505", 50, {255, 0, 0, 0}},
    {RED "fade=right&fade_range=0.505,0.305", 30, {255, 0, 0, 0}},
    {RED "fade=right&fade_range=0.505,0.305", 50, {255, 0, 0, 255}},
    {RED "fade=right&opacity=0.5", 25, {255, 0, 0, 106.9}},
    {RED "fade=right&background=00f", 25, {213.7, 0, 41.3, 255}},
    {RED "opacity=0.2&bg=fff", 0, {255, 204, 204, 255}},
    /* Half of red over 0.4 of blue: 0.5 red to 0.2 blue. */
    {RED "opacity=0.5&background=00f6", 0, {182.1, 0, 72.9, 178.5}},
    {RED "background=00f", 0, {255, 0, 0, 255}},
    {SLOPE "interpolate=steps&colors=red,lime@0.9,blue", 84, {255, 0, 0, 255}},
    {SLOPE "interpolate=steps&colors=red,lime@0.9,blue", 86, {0, 255, 0, 255}},
    {SLOPE "interpolate=steps&colors=red,lime@0.9,blue", 169, {0, 255, 0, 255}},
    {SLOPE "interpolate=steps&colors=red,lime@0.9,blue", 171, {0, 0, 255, 255}},
    {SLOPE "interpolate=steps&colors=red,lime@0.9,blue", 255, {0, 0, 255, 255}},
    /* Premultiplied, so a clear stop lends no colour. */
    {SLOPE "interpolate=oklab&colors=red,00f0", 153, {255, 0, 0, 102}},
    /* Flat cells are spread evenly, so the middle is grey 120; this cell is 88. */
    {"size=100x2&mode=cells&sites=.3,.5&gradient=right&scatter=0&colors=282828,c8c8c8&contrast=-1",
     0,
     {152, 152, 152, 255}},
    {"size=100x2&mode=cells&sites=.3,.5&gradient=right&scatter=0&colors=282828,c8c8c8&contrast=-.5",
     0,
     {136, 136, 136, 255}},
};

TEST_EACH(known_pixels_follow_the_formulas, CT_COUNT(samples))
{
    struct picture picture = picture_of("%s", samples[_i].query);
    for (int channel = 0; channel < 4; channel++)
        ck_assert_double_eq_tol(picture_at(&picture, samples[_i].x, 0)[channel],
                                samples[_i].rgba[channel], 0.6);
    picture_free(&picture);
}

/* All of these stay within sRGB. Blue to red is shorter through 360 degrees, and grey has no hue.
 */
static const unsigned pairs[][2] = {
    {0x6a70d0, 0xd06a60}, {0x508a70, 0xe0b070}, {0x808080, 0x4060c0}, {0x202838, 0xf6f1e7}};

TEST_EACH(oklab_and_oklch_blend_as_css_defines_them, 2 * CT_COUNT(pairs))
{
    const unsigned *pair = pairs[_i / 2];
    bool polar = _i % 2 != 0;
    struct picture picture = picture_of(SLOPE "depth=16&colors=%06x,%06x&interpolate=%s", pair[0],
                                        pair[1], polar ? "oklch" : "oklab");
    struct oklab from = oklab_of_hex(pair[0]);
    struct oklab to = oklab_of_hex(pair[1]);
    double start = hue_degrees(pair[0] == 0x808080 ? to : from);
    for (int x = 0; x < 256; x++) {
        double t = x / 255.0;
        double chroma = (1 - t) * hypot(from.a, from.b) + t * hypot(to.a, to.b);
        double hue = (start + t * remainder(hue_degrees(to) - start, 360)) * M_PI / 180;
        struct oklab expected = {(1 - t) * from.l + t * to.l,
                                 polar ? chroma * cos(hue) : (1 - t) * from.a + t * to.a,
                                 polar ? chroma * sin(hue) : (1 - t) * from.b + t * to.b};
        ck_assert_double_lt(oklab_distance(oklab_at(&picture, x, 0), expected), 0.0015);
    }
    picture_free(&picture);
}

TEST(negative_contrast_draws_light_marks_on_a_dark_colour)
{
    struct picture dots = picture_of("preset=dots&size=128&color=0b1220&contrast=-1");
    int lightest = 0;
    int near = 0;
    for (const uint16_t *pixel = dots.rgba; pixel <= picture_at(&dots, -1, -1); pixel += 4) {
        lightest = CT_MAX(lightest, pixel[1]);
        near += abs(pixel[1] - 0x12) < 12;
    }
    ck_assert_int_gt(lightest, 0x12 + 15);
    ck_assert_int_gt(near, 128 * 128 * 9 / 10);
    picture_free(&dots);
}

static const char *const spellings[][2] = {
    {"90", "90deg"},
    {"90", "to+right"},
    {"90", "RIGHT"},
    {"90", "0.25turn"},
    {"90", "-270"},
    {"0", "to%20top"},
    {"0", "360deg"},
    {"180", "to_bottom"},
    {"top_left", "to+left+top"},
    {"top_left", "top-left"},
    {"radial", "radial+at+center"},
    {"radial", "radial+at+50%25+50%25"},
    {"radial_at_0.5_0", "radial+at+50%25+0%25"},
    {"radial_at_0.5_0", "radial+at+top"},
    {"radial_at_1_0", "radial+at+top+right"},
};

TEST_EACH(spellings_of_a_direction_are_one_request, CT_COUNT(spellings))
{
    char expected[96];
    snprintf(expected, sizeof expected, "gradient=%s&fade=%s", spellings[_i][0], spellings[_i][0]);
    struct celltex_spec *spec = spec_of("gradient=%s&fade=%s", spellings[_i][1], spellings[_i][1]);
    ck_assert_str_eq(celltex_spec_canonical(spec), expected);
    celltex_spec_destroy(spec);
}

/* A query, and two words that its error must have. */
static const char *const refused[][3] = {
    {"gradient=sideways", "gradient", "sideways"},
    {"gradient=to", "gradient", "\"to\""},
    {"gradient=left+right", "gradient", "left right"},
    {"gradient=90px", "gradient", "90px"},
    {"gradient=nan", "gradient", "nan"},
    {"gradient=to+center", "gradient", "to center"},
    {"fade=radial+at", "fade", "radial at"},
    {"fade=radial+at+900%25+0", "fade", "900%"},
    {"fade=radial+at+0+0+0", "fade", "0 0 0"},
    {"fade=90&fade_range=0.5,0.5", "fade_range", "0.5,0.5"},
    {"fade=90&fade_range=0,2", "fade_range", "0,2"},
    {"contrast=-2.1", "contrast", "-2"},
    {"interpolate=hsl", "interpolate", "oklch"},
    {"gradient=90&tile=1", "gradient", "tile"},
    {"fade=radial&tile=1", "fade", "tile"},
    {"mode=blend&format=svg", "blend", "svg"},
    {"mode=blend&metric=manhattan", "blend", "metric"},
    {"mode=blend&octaves=2", "blend", "octaves"},
    {"mode=blend&map=normal", "blend", "map"},
    {"legible=fff&fade=90", "fade", "background"},
    {"legible=fff&opacity=0.5", "opacity", "background"},
    {"legible=fff&preset=mesh", "colors", "background"},
    {"legible=fff&fade=90&background=0008", "legible", "background"},
    {"legible=fff8", "legible", "opaque"},
};

TEST_EACH(mistakes_and_clashes_are_refused_by_name, CT_COUNT(refused))
{
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    ck_assert_int_eq(celltex_spec_parse(refused[_i][0], NULL, 0, &spec, &error), CELLTEX_BAD_INPUT);
    ASSERT_HAS(error.detail, refused[_i][1]);
    ASSERT_HAS(error.detail, refused[_i][2]);
}

TEST(a_preset_gives_up_its_tile_or_its_direction)
{
    struct celltex_spec *faded = spec_of("preset=pebbles&fade=right");
    struct celltex_spec *tiled = spec_of("preset=lattice&tile=1");
    ck_assert(!faded->tile && ct_direction_given(&faded->fade));
    ck_assert(tiled->tile && !ct_direction_given(&tiled->fade) &&
              !ct_direction_given(&tiled->gradient));
    celltex_spec_destroy(faded);
    celltex_spec_destroy(tiled);
}

TEST(on_the_plane_a_direction_belongs_to_the_window)
{
    const char *look = "size=60x40&cell=20&gradient=30&scatter=0&fade=radial";
    struct picture here = picture_of("%s", look);
    struct picture there = picture_of("%s&x=12345&y=-999", look);
    ck_assert_int_eq(picture_distance(&here, &there), 0);
    ck_assert_int_gt(picture_at(&here, 59, 0)[0], picture_at(&here, 0, 39)[0] + 200);
    picture_free(&here);
    picture_free(&there);
}
