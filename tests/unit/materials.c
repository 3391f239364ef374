/* Grain, vary, light and shadow, and that the maps describe one surface. */
#include <math.h>
#include <stdlib.h>

#include "runner/runner.h"
#include "spec/presets.h"
#include "support/picture.h"
#include "support/textures.h"

static double level_at(const struct picture *picture, int x, int y, int channel)
{
    return picture_at(picture, x, y)[channel] / (picture->depth == 16 ? 65535.0 : 255.0);
}

TEST_EACH(normals_follow_from_the_height, ct_preset_count)
{
    const char *look = "size=160x120&tile=1&samples=1";
    struct celltex_spec *spec = spec_of("preset=%s&%s&map=normal", ct_presets[_i].name, look);
    struct picture normals = picture_of("%s", spec->canonical);
    struct picture heights =
        picture_of("preset=%s&%s&map=height&depth=16", ct_presets[_i].name, look);
    double scale =
        spec->strength / 2 * sqrt(160.0 * 120 / (double)ct_spec_placed_points(spec, 0)) / 2;
    double worst = 0;
    for (int y = 0; y < 120; y++) {
        for (int x = 0; x < 160; x++) {
            double normal[3] = {
                (level_at(&heights, x - 1, y, 0) - level_at(&heights, x + 1, y, 0)) * scale,
                (level_at(&heights, x, y + 1, 0) - level_at(&heights, x, y - 1, 0)) * scale, 1};
            double length = hypot(hypot(normal[0], normal[1]), 1);
            for (int i = 0; i < 3; i++)
                worst = fmax(worst,
                             fabs(level_at(&normals, x, y, i) - (0.5 + 0.5 * normal[i] / length)));
        }
    }
    ck_assert_double_lt(worst * 255, 0.6);
    ck_assert(!heights.color_chunk && heights.color_type == 0);
    picture_free(&normals);
    picture_free(&heights);
    celltex_spec_destroy(spec);
}

/* Takes ownership of both. */
static double correlation(struct picture a, struct picture b)
{
    double sums[5] = {0};
    int count = a.width * a.height;
    for (int i = 0; i < count; i++) {
        double x = level_at(&a, i % a.width, i / a.width, 1);
        double y = level_at(&b, i % a.width, i / a.width, 1);
        const double terms[5] = {x, y, x * x, y * y, x * y};
        for (int k = 0; k < 5; k++)
            sums[k] += terms[k] / count;
    }
    picture_free(&a);
    picture_free(&b);
    return (sums[4] - sums[0] * sums[1]) /
           sqrt((sums[2] - sums[0] * sums[0]) * (sums[3] - sums[1] * sums[1]));
}

static double mean_of(struct picture picture)
{
    double sum = 0;
    for (int i = 0; i < picture.width * picture.height; i++)
        sum += level_at(&picture, i % picture.width, i / picture.width, 1);
    picture_free(&picture);
    return sum / picture.width / picture.height;
}

#define STONES "preset=cobbles&size=200&points=9"

TEST(gaps_are_low_dark_occluded_and_rough)
{
    ck_assert_double_gt(
        correlation(picture_of(STONES "&map=height"), picture_of(STONES "&map=color")), 0.5);
    ck_assert_double_gt(correlation(picture_of(STONES "&map=height"), picture_of(STONES "&map=ao")),
                        0.6);
    ck_assert_double_lt(
        correlation(picture_of(STONES "&map=height"), picture_of(STONES "&map=roughness")), -0.8);
    ck_assert_double_eq(mean_of(picture_of(STONES "&map=ao&strength=0")), 1);
    ck_assert_double_eq(mean_of(picture_of(STONES "&map=roughness&gloss=0")), 1);
    ck_assert_double_lt(mean_of(picture_of(STONES "&map=roughness&gloss=1")), 0.35);
}

TEST(shadow_only_darkens_and_gloss_only_brightens)
{
    struct picture plain = picture_of(STONES "&shadow=0&gloss=0");
    struct picture shaded = picture_of(STONES "&shadow=1&gloss=0");
    struct picture glossy = picture_of(STONES "&shadow=0&gloss=1");
    int wrong = 0;
    for (int i = 0; i < 200 * 200 * 4; i++)
        wrong += shaded.rgba[i] > plain.rgba[i] || glossy.rgba[i] < plain.rgba[i];
    ck_assert_int_eq(wrong, 0);
    ck_assert_int_gt(picture_distance(&plain, &shaded), 30);
    ck_assert_int_gt(picture_distance(&plain, &glossy), 80);
    picture_free(&plain);
    picture_free(&shaded);
    picture_free(&glossy);
}

/* A mound in the middle of level ground, lit from the top, the right, the bottom and the left. */
TEST_EACH(light_falls_on_the_near_side_and_shadow_on_the_far_one, 4)
{
    const int steps[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    struct picture mound =
        picture_of("size=241&sites=.5,.5&mode=distance&invert=1&levels=0.8,1&colors=888,888&"
                   "map=relief&strength=0.4&shadow=1&gloss=0&light=%d",
                   90 * _i);
    const int *towards = steps[_i];
    double slopes[2];
    double ground[2];
    for (int far = 0; far < 2; far++) {
        int sign = far ? -1 : 1;
        slopes[far] =
            level_at(&mound, 120 + sign * 12 * towards[0], 120 + sign * 12 * towards[1], 0);
        ground[far] =
            level_at(&mound, 120 + sign * 42 * towards[0], 120 + sign * 42 * towards[1], 0);
    }
    ck_assert_double_gt(slopes[0], slopes[1] + 0.2);
    ck_assert_double_gt(ground[0], ground[1] + 0.05);
    picture_free(&mound);
}

TEST(vary_gives_each_cell_one_shade_and_height_of_its_own)
{
    const char *flat = "size=90x30&sites=.1,.5,.5,.5,.9,.5&levels=0,0.000001&vary=1";
    for (int i = 0; i < 2; i++) {
        struct picture picture =
            picture_of("%s&%s", flat, i == 0 ? "colors=888,888" : "map=height");
        for (int cell = 0; cell < 3; cell++) {
            ck_assert_int_eq(*picture_at(&picture, 30 * cell + 8, 2),
                             *picture_at(&picture, 30 * cell + 22, 27));
            ck_assert_int_ne(*picture_at(&picture, 30 * cell + 8, 2),
                             *picture_at(&picture, 30 * cell + 38, 2));
        }
        picture_free(&picture);
    }
}

/* The means of its squares of 3 x 3 pixels. Frees the picture. */
static struct picture shrunk(struct picture large)
{
    struct picture small = large;
    small.width /= 3;
    small.height /= 3;
    small.rgba = calloc((size_t)small.width * (size_t)small.height * 4, sizeof *small.rgba);
    for (int i = 0; i < small.width * small.height * 4; i++) {
        int sum = 0;
        for (int part = 0; part < 9; part++)
            sum += picture_at(&large, i / 4 % small.width * 3 + part % 3,
                              i / 4 / small.width * 3 + part / 3)[i % 4];
        small.rgba[i] = (uint16_t)((sum + 4) / 9);
    }
    picture_free(&large);
    return small;
}

TEST(dpr_only_sharpens_the_grain)
{
    const char *noise = "size=150&points=4&colors=888,888&grain=1&tile=1";
    ck_assert_double_gt(correlation(picture_of("%s", noise), picture_of("%s&samples=3", noise)),
                        0.9);
    /* On the plane, and beside a stroke, dpr stays a parameter of its own. */
    static const char *const more[] = {"&tile=1", "&cell=75", "&stroke=888"};
    for (size_t i = 0; i < CT_COUNT(more); i++) {
        const char *grain = "size=150&colors=888,888&grain=1";
        const char *cells = i == 1 ? "" : "&points=4";
        ck_assert_double_gt(correlation(picture_of("%s%s%s", grain, cells, more[i]),
                                        shrunk(picture_of("%s%s%s&dpr=3", grain, cells, more[i]))),
                            0.9);
    }
    ck_assert_double_lt(correlation(picture_of("%s", noise), picture_of("%s&seed=1", noise)), 0.5);
}

TEST(combine_min_cuts_finer_cracks_into_the_same_cells)
{
    const char *cracks = "size=128&points=6&mode=edge&tile=1";
    struct whole_field *coarse = field_plant(spec_of("%s", cracks), ct_kernels_best());
    struct whole_field *fine =
        field_plant(spec_of("%s&octaves=2&combine=min", cracks), ct_kernels_best());
    field_fill(coarse, 64);
    field_fill(fine, 64);
    int lower = 0;
    int wrong = 0;
    for (size_t i = 0; i < (size_t)128 * 128; i++) {
        size_t at = i / 128 * coarse->field.stride + i % 128;
        lower += fine->values[at] < coarse->values[at];
        wrong += fine->values[at] > coarse->values[at] ||
                 (coarse->values[at] < 1 && fine->values[at] != coarse->values[at]);
    }
    ck_assert_int_gt(lower, 128 * 128 / 4);
    ck_assert_int_eq(wrong, 0);
    field_destroy(coarse);
    field_destroy(fine);
}
