/* fade_by=size. */
#include <stdlib.h>

#include "runner/runner.h"
#include "support/picture.h"

#define GRID "size=400x200&points=200&layout=grid&jitter=0&colors=f00,f00&fade=right&fade_by=size"

/* The mean alpha of some columns. */
static double cover(const struct picture *picture, int left, int right)
{
    double sum = 0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = left; x < right; x++)
            sum += picture_at(picture, x, y)[3] / 255.0;
    }
    return sum / picture->height / (right - left);
}

TEST_EACH(shapes_go_from_whole_to_gone_and_stay_opaque, 2)
{
    struct picture picture =
        picture_of(GRID "&fade_range=0.2,0.8&mode=%s", _i == 0 ? "cells" : "triangles");
    ck_assert_double_gt(cover(&picture, 0, 60), 0.999);
    ck_assert_double_eq(cover(&picture, 340, 400), 0);
    for (int x = 100; x < 260; x += 40)
        ck_assert_double_gt(cover(&picture, x, x + 40), cover(&picture, x + 40, x + 80) + 0.03);
    int solid = 0;
    for (int y = 0; y < 200; y++) {
        for (int x = 180; x < 220; x++)
            solid += picture_at(&picture, x, y)[3] == 255;
    }
    ck_assert_int_gt(solid, 1000);
    picture_free(&picture);
}

TEST(cells_drop_out_one_by_one)
{
    struct picture picture = picture_of(GRID "&mode=cells");
    int mixed_columns = 0;
    for (int x = 10; x < 400; x += 20) {
        int left = 0;
        for (int y = 10; y < 200; y += 20)
            left += picture_at(&picture, x, y)[3] > 0;
        mixed_columns += left > 0 && left < 10;
    }
    ck_assert_int_ge(mixed_columns, 4);
    picture_free(&picture);
}

TEST(the_stroke_fades_to_the_background_whatever_the_contrast)
{
    struct picture picture = picture_of(GRID "&mode=cells&fade_range=0.2,0.8&stroke=00f&"
                                             "stroke_width=4&background=0f0&contrast=0.5");
    /* Half of the stroke's blue, and half of the middle colour's red. */
    ck_assert(memcmp(picture_at(&picture, 20, 10), (uint16_t[]){128, 0, 128, 255}, 8) == 0);
    ck_assert_int_lt(abs(picture_at(&picture, 200, 10)[1] - 128), 3);
    ck_assert(memcmp(picture_at(&picture, 360, 10), (uint16_t[]){0, 255, 0, 255}, 8) == 0);
    picture_free(&picture);
}
