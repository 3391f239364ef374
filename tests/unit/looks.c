/* From t to pixels: tone, colours, borders, normals and formats. */
#include <png.h>
#include <stdlib.h>

#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

/* t rises evenly from 0 to 1 over 256 columns. */
#define SLOPE "size=256x1&sites=0,0.5&mode=distance&"

static const struct {
    const char *query;
    int x;
    int rgba[4];
} samples[] = {
    {SLOPE, 100, {100, 100, 100, 255}},
    {SLOPE "invert", 100, {155, 155, 155, 255}},
    {SLOPE "levels=0.2,0.6", 40, {0, 0, 0, 255}},
    {SLOPE "levels=0.2,0.6", 71, {50, 50, 50, 255}},
    {SLOPE "levels=0.2,0.6", 200, {255, 255, 255, 255}},
    {SLOPE "levels=0.2,0.6&invert", 184, {50, 50, 50, 255}},
    {SLOPE "bias=0.25", 153, {85, 85, 85, 255}},
    {SLOPE "bias=0.2&levels=0,0.8", 102, {51, 51, 51, 255}},
    {SLOPE "colors=red,blue", 55, {200, 0, 55, 255}},
    {SLOPE "colors=red,lime,blue", 51, {153, 102, 0, 255}},
    {SLOPE "colors=red@0.4,blue@0.6", 20, {255, 0, 0, 255}},
    {SLOPE "colors=red@0.4,blue@0.6", 250, {0, 0, 255, 255}},
    {SLOPE "colors=red,red@0.5,blue@0.5,blue", 127, {255, 0, 0, 255}},
    {SLOPE "colors=red,red@0.5,blue@0.2,blue", 128, {0, 0, 255, 255}},
    /* Premultiplied: 0.4 of opaque red and 0.6 of blue at a third are 0.4 red to 0.2 blue. */
    {SLOPE "colors=red,00f5", 153, {170, 0, 85, 153}},
    {SLOPE "colors=red,00f5&depth=16", 153, {43690, 0, 21845, 39321}},
    {SLOPE "colors=rebeccapurple,fff&map=relief&strength=0", 0, {0x66, 0x33, 0x99, 255}},
    {SLOPE "map=normal&strength=0", 9, {128, 128, 255, 255}},
};

TEST_EACH(known_pixels_have_known_colours, CT_COUNT(samples))
{
    struct picture picture = picture_of("%s", samples[_i].query);
    for (int channel = 0; channel < 4; channel++)
        ck_assert_int_eq(picture_at(&picture, samples[_i].x, 0)[channel],
                         samples[_i].rgba[channel]);
    picture_free(&picture);
}

static const char *const fading[] = {"", "depth=16", "mode=cells", "format=webp&quality=100"};

TEST_EACH(a_ramp_to_transparent_has_no_dark_fringe, CT_COUNT(fading))
{
    struct picture picture = picture_of("size=80&colors=transparent,yellow&%s", fading[_i]);
    int top = (1 << picture.depth) - 1;
    int dark = 0;
    int partial = 0;
    for (const uint16_t *pixel = picture.rgba; pixel <= picture_at(&picture, -1, -1); pixel += 4) {
        dark += pixel[0] != top || pixel[1] != top || pixel[2] != 0;
        partial += pixel[3] > 0 && pixel[3] < top;
    }
    ck_assert_int_eq(dark, 0);
    ck_assert_int_gt(partial, 1000);
    picture_free(&picture);
}

static const char *const bordered[] = {"mode=cells", "mode=cells&colors=000,0f0,00f,f00",
                                       "mode=cells&metric=manhattan", "mode=cells&metric=chebyshev",
                                       "tint=1&colors=fff,fff"};

/* The border runs down column 10, a quarter of the way in. */
TEST_EACH(a_border_pixel_blends_its_cells_by_area, CT_COUNT(bordered))
{
    struct picture picture = picture_of("size=32x4&sites=.140625,.5,.5,.5&%s", bordered[_i]);
    int contrast = 0;
    for (int channel = 0; channel < 3; channel++) {
        int left = picture_at(&picture, 9, 1)[channel];
        int right = picture_at(&picture, 11, 1)[channel];
        ck_assert_int_eq(left, picture_at(&picture, 0, 1)[channel]);
        ck_assert_double_eq_tol(picture_at(&picture, 10, 1)[channel], 0.25 * left + 0.75 * right,
                                1);
        contrast += abs(left - right);
    }
    ck_assert_int_gt(contrast, 50);
    picture_free(&picture);
}

static double component(const struct picture *picture, int x, int y, int channel)
{
    return picture_at(picture, x, y)[channel] / 32767.5 - 1;
}

/* A pit in the middle: its right wall faces left, and its lower wall faces up. */
TEST(normals_have_the_documented_sign_and_slope)
{
    struct picture pit = picture_of("size=101&sites=.5,.5&mode=distance&map=normal&depth=16");
    /* Bumps are half of 101 pixels high, over the distance to a corner. */
    double slope = 50.5 / (50 * sqrt(2));
    double tilt = slope / sqrt(slope * slope + 1);
    ck_assert_double_eq_tol(component(&pit, 80, 50, 0), -tilt, 1e-3);
    ck_assert_double_eq_tol(component(&pit, 20, 50, 0), tilt, 1e-3);
    ck_assert_double_eq_tol(component(&pit, 50, 80, 1), tilt, 1e-3);
    ck_assert_double_eq_tol(component(&pit, 50, 20, 1), -tilt, 1e-3);
    ck_assert_double_eq_tol(component(&pit, 50, 20, 2), tilt / slope, 1e-3);
    /* Without `tile` the frame goes on at the same slope. */
    ck_assert_double_eq_tol(component(&pit, 100, 50, 0), -tilt, 1e-3);
    ck_assert_double_eq_tol(component(&pit, 50, 0, 1), -tilt, 1e-3);
    picture_free(&pit);
}

TEST(normals_wrap_with_tile)
{
    /* The last column and row run through the site, so their two neighbours are equally high. */
    struct picture pit =
        picture_of("size=64&sites=.9921875,.9921875&mode=distance&map=normal&depth=16&tile=1");
    ck_assert_double_eq_tol(component(&pit, 63, 60, 0), 0, 1e-4);
    ck_assert_double_eq_tol(component(&pit, 60, 63, 1), 0, 1e-4);
    ck_assert_double_lt(component(&pit, 0, 63, 0), -0.3);
    picture_free(&pit);
}

TEST(a_gentle_slope_has_no_steps)
{
    struct picture ramp = picture_of("size=4000x1&sites=0,.5&mode=distance&map=normal&strength=16");
    int steps = 0;
    for (int x = 1; x < ramp.width; x++)
        steps += picture_at(&ramp, x, 0)[0] != ramp.rgba[0];
    ck_assert_int_eq(steps, 0);
    ck_assert_int_lt(ramp.rgba[0], 120);
    picture_free(&ramp);
}

TEST(directx_changes_only_green)
{
    struct picture up = picture_of("size=90x70&map=normal&mode=edge");
    struct picture down = picture_of("size=90x70&map=normal&mode=edge&normal=directx");
    int wrong = 0;
    for (int i = 0; i < 90 * 70 * 4; i++)
        wrong += i % 4 == 1 ? abs(up.rgba[i] + down.rgba[i] - 255) > 1 : up.rgba[i] != down.rgba[i];
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(picture_distance(&up, &down), 100);
    picture_free(&up);
    picture_free(&down);
}

TEST(relief_is_lit_from_the_upper_left)
{
    struct picture pit = picture_of("size=101&sites=.5,.5&mode=distance&map=relief&colors=888,888");
    ck_assert_int_gt(picture_at(&pit, 80, 80)[0], 0x88);
    ck_assert_int_lt(picture_at(&pit, 20, 20)[0], 0x88);
    picture_free(&pit);
}

static const char *const sharpened[] = {"mode=product", "map=normal&strength=0.3&smooth=0.5",
                                        "layout=hex&warp=0.7&mode=distance&octaves=2"};

/* At three times the size, every third pixel is sampled at the same place. */
TEST_EACH(dpr_gives_the_same_picture_sharper, CT_COUNT(sharpened))
{
    struct picture plain = picture_of("size=150x100&points=9&%s", sharpened[_i]);
    struct picture sharp = picture_of("size=150x100&points=9&dpr=3&%s", sharpened[_i]);
    ck_assert(sharp.width == 450 && sharp.height == 300);
    double sum = 0;
    for (int y = 0; y < plain.height; y++) {
        for (int x = 0; x < plain.width; x++)
            sum += abs(picture_at(&plain, x, y)[0] - picture_at(&sharp, 3 * x + 1, 3 * y + 1)[0]);
    }
    ck_assert_double_lt(sum / (150 * 100), 2);
    picture_free(&plain);
    picture_free(&sharp);
}

static const struct {
    const char *query;
    int color_type, depth;
    bool color_chunk;
} kinds[] = {
    {"", PNG_COLOR_TYPE_GRAY, 8, false},
    {"depth=16", PNG_COLOR_TYPE_GRAY, 16, false},
    {"colors=red,blue", PNG_COLOR_TYPE_PALETTE, 8, true},
    {"colors=red,blue&depth=16", PNG_COLOR_TYPE_RGB, 16, true},
    {"colors=red,0000&tint=1", PNG_COLOR_TYPE_RGB_ALPHA, 8, true},
    {"map=normal", PNG_COLOR_TYPE_RGB, 8, false},
    {"map=normal&depth=16&compress=small", PNG_COLOR_TYPE_RGB, 16, false},
};

TEST_EACH(only_colour_pictures_carry_a_colour_chunk, CT_COUNT(kinds))
{
    struct picture picture = picture_of("size=20&%s", kinds[_i].query);
    ck_assert_int_eq(picture.color_type, kinds[_i].color_type);
    ck_assert_int_eq(picture.depth, kinds[_i].depth);
    ck_assert_int_eq(picture.color_chunk, kinds[_i].color_chunk);
    picture_free(&picture);
}

static const char *const encoded[] = {"", "colors=navy,gold", "preset=leather", "map=normal",
                                      "colors=red,00f0,lime&tint=0.5"};

TEST_EACH(lossless_files_agree_and_lossy_ones_come_close, CT_COUNT(encoded))
{
    struct picture fast = picture_of("size=201x150&%s", encoded[_i]);
    struct picture small = picture_of("size=201x150&%s&compress=small", encoded[_i]);
    struct picture lossless = picture_of("size=201x150&%s&format=webp&quality=100", encoded[_i]);
    struct picture lossy = picture_of("size=201x150&%s&format=webp", encoded[_i]);
    ck_assert_int_eq(picture_distance(&fast, &small), 0);
    ck_assert_int_eq(picture_distance(&fast, &lossless), 0);
    ck_assert_int_eq(lossy.color_type, -1);
    double sum = 0;
    for (int i = 0; i < 201 * 150 * 4; i++)
        sum += abs(fast.rgba[i] - lossy.rgba[i]);
    ck_assert_double_lt(sum / (201 * 150 * 4), 5);
    picture_free(&fast);
    picture_free(&small);
    picture_free(&lossless);
    picture_free(&lossy);
}

/* The sharpest bend along the rows. */
static int sharpest_crease(const char *query)
{
    struct picture picture = picture_of("size=200&points=9&tile=1&depth=16&%s", query);
    int sharpest = 0;
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            int bend = 2 * picture_at(&picture, x, y)[0] - picture_at(&picture, x - 1, y)[0] -
                       picture_at(&picture, x + 1, y)[0];
            sharpest = CT_MAX(sharpest, bend);
        }
    }
    picture_free(&picture);
    return sharpest;
}

TEST(smooth_rounds_off_the_creases)
{
    ck_assert_int_lt(sharpest_crease("mode=distance&smooth=0.5"),
                     sharpest_crease("mode=distance") / 4);
    ck_assert_int_lt(sharpest_crease("mode=edge&smooth=0.5"), sharpest_crease("mode=edge") / 4);
}

TEST(an_octave_adds_four_times_the_points_at_gain_times_the_weight)
{
    const struct ct_kernels *kernels = ct_kernels_best();
    struct whole_field *fields[3];
    static const char *const gains[] = {"0", "0.25", "1"};
    for (size_t i = 0; i < CT_COUNT(fields); i++) {
        fields[i] = field_plant(spec_of("size=9&points=5&octaves=2&gain=%s", gains[i]), kernels);
        field_fill(fields[i], 9);
    }
    ck_assert_uint_eq(fields[2]->field.trees[1].points.count, 20);
    float first = fields[0]->values[3];
    ck_assert_float_gt(fields[2]->values[3], first);
    ck_assert_float_eq_tol(fields[1]->values[3] - first, 0.25F * (fields[2]->values[3] - first),
                           1e-4F);
    for (size_t i = 0; i < CT_COUNT(fields); i++)
        field_destroy(fields[i]);
}
