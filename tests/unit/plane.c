/* The endless plane: windows agree with each other and with brute force, and use the scale well. */
#include <math.h>
#include <stdlib.h>

#include "runner/runner.h"
#include "spec/presets.h"
#include "support/chance.h"
#include "support/picture.h"
#include "support/process.h"
#include "support/textures.h"

/* A random look, without the parameters that place a window. */
static struct ct_buffer chance_look(uint64_t *state)
{
    struct ct_buffer drawn = {0};
    chance_shape(state, &drawn);
    chance_shading(state, &drawn);
    ct_buffer_text(&drawn, "&tile=1"); /* so that no corner is drawn */
    chance_extras(state, &drawn);
    struct ct_buffer look = {0};
    for (char *rest = drawn.data, *pair = NULL; (pair = strsep(&rest, "&"));) {
        if (strncmp(pair, "tile=", 5) != 0 && strncmp(pair, "cell=", 5) != 0)
            ct_buffer_printf(&look, "%s&", pair);
    }
    ct_buffer_printf(&look, "cell=%s", CHANCE_OF(state, "5", "13.7", "13.7", "40", "40", "4096"));
    ct_buffer_free(&drawn);
    return look;
}

static void check_crop(const char *look, uint64_t *state)
{
    const int corners[] = {-60, -60, 0, -1000000000, 999999800, 123456789};
    int x = corners[chance_below(state, CT_COUNT(corners))];
    int y = corners[chance_below(state, CT_COUNT(corners))];
    int dpr = 1 + (chance_below(state, 4) == 0);
    int left = chance_below(state, 130);
    int top = chance_below(state, 70);
    int width = 1 + chance_below(state, 130 - left);
    int height = 1 + chance_below(state, 70 - top);
    struct picture whole = picture_of("%s&dpr=%d&size=130x70&x=%d&y=%d", look, dpr, x, y);
    struct picture part =
        picture_of("%s&dpr=%d&size=%dx%d&x=%d&y=%d", look, dpr, width, height, x + left, y + top);
    for (int row = 0; row < part.height; row++) {
        if (memcmp(picture_at(&part, 0, row), picture_at(&whole, left * dpr, top * dpr + row),
                   (size_t)part.width * 4 * sizeof *part.rgba) != 0)
            ck_abort_msg("%.600s&dpr=%d&x=%d&y=%d: row %d of %dx%d+%d+%d", look, dpr, x, y, row,
                         width, height, left, top);
    }
    picture_free(&whole);
    picture_free(&part);
}

TEST_EACH(a_window_equals_the_crop_of_a_larger_one, 12)
{
    uint64_t state = 16000 + (uint64_t)_i;
    for (int round = 0; round < 25; round++) {
        struct ct_buffer look = chance_look(&state);
        check_crop(look.data, &state);
        ct_buffer_free(&look);
    }
}

TEST_EACH(every_preset_joins, ct_preset_count)
{
    uint64_t state = (uint64_t)_i;
    char look[128];
    /* A direction belongs to the window. */
    snprintf(look, sizeof look, "preset=%s&tile=0&cell=30&gradient=none&fade=none",
             ct_presets[_i].name);
    check_crop(look, &state);
}

static const char *const layouts[] = {"random", "even", "grid", "hex"};

/* The points come from a window that is far larger, and distances are worked out in doubles. */
TEST_EACH(a_window_equals_brute_force, 2 * CT_COUNT(layouts))
{
    const char *look = "cell=9&jitter=1&mode=second&stretch=2";
    int corner = _i % 2 == 0 ? -20 : 999999000;
    struct celltex_spec *wide = spec_of("%s&layout=%s&size=300&x=%d&y=%d", look, layouts[_i / 2],
                                        corner - 130, -corner - 130);
    struct ct_points points;
    ck_assert(ct_points_place(ct_kernels_best()->cells.repel, wide, 0, &points) == CELLTEX_OK);
    struct whole_field *window = field_plant(
        spec_of("%s&layout=%s&size=40&x=%d&y=%d", look, layouts[_i / 2], corner, -corner),
        ct_kernels_best());
    field_fill(window, 64);
    double worst = 0;
    for (size_t y = 0; y < 40; y++) {
        for (size_t x = 0; x < 40; x++) {
            double nearest[2] = {INFINITY, INFINITY};
            for (const double *at = points.sites.uv; at < points.sites.uv + 2 * points.sites.count;
                 at += 2) {
                double dx = (at[0] - corner - (double)x - 0.5) / 2;
                double dy = at[1] + corner - (double)y - 0.5;
                nearest[1] = fmin(nearest[1], fmax(nearest[0], dx * dx + dy * dy));
                nearest[0] = fmin(nearest[0], dx * dx + dy * dy);
            }
            worst =
                fmax(worst, fabs(window->values[y * window->field.stride + x] - sqrt(nearest[1])));
        }
    }
    ck_assert_double_lt(worst, 0.002);

    int inside = 0;
    for (const double *at = points.sites.uv; at < points.sites.uv + 2 * points.sites.count; at += 2)
        inside += fabs(at[0] - corner - 20) < 150 && fabs(at[1] + corner - 20) < 150;
    ck_assert_double_eq_tol(sqrt(300.0 * 300 / inside), 9, 0.3);
    ct_points_free(&points);
    celltex_spec_destroy(wide);
    field_destroy(window);
}

/* Each differs from the one before in one parameter that the range depends on. */
static const char *const looks[] = {
    "layout=grid",
    "layout=grid&jitter=1",
    "layout=hex&jitter=1",
    "layout=hex&jitter=1&mode=sum",
    "layout=hex&jitter=1&mode=sum&metric=manhattan",
    "layout=hex&jitter=1&mode=sum&metric=manhattan&smooth=1",
    "layout=hex&jitter=1&mode=sum&metric=manhattan&smooth=1&octaves=2",
    "layout=hex&jitter=1&mode=sum&metric=manhattan&smooth=1&octaves=2&gain=0.9",
    "layout=hex&jitter=1&mode=sum&metric=manhattan&smooth=1&octaves=2&gain=0.9&combine=min",
};

/* The command starts afresh, so it remembers nothing. */
TEST(a_look_is_not_shaded_by_the_remembered_range_of_another)
{
    for (size_t i = 0; i < CT_COUNT(looks); i++) {
        struct picture after_others = picture_of("size=40&cell=9&%s", looks[i]);
        struct ct_buffer file = {0};
        ck_assert_int_eq(shell(&file, "'%s' render 'size=40&cell=9&%s' -o -",
                               built_program("celltex"), looks[i]),
                         0);
        struct picture alone = picture_decode(&file);
        ck_assert_msg(picture_distance(&after_others, &alone) == 0, "%s", looks[i]);
        picture_free(&after_others);
        picture_free(&alone);
        ct_buffer_free(&file);
    }
}

static const char *const variants[] = {"", "&smooth=0.5", "&octaves=3&warp=0.6",
                                       "&metric=chebyshev&stretch=3",
                                       "&octaves=2&combine=min&grain=0.5&jitter=0"};

/* The last mode, blend, has no values. */
TEST_EACH(the_fixed_range_clips_little_and_is_well_used, CT_MODE_BLEND)
{
    for (size_t i = 0; i < CT_COUNT(layouts) * CT_COUNT(variants); i++) {
        const char *variant = variants[i / CT_COUNT(layouts)];
        if ((_i == CT_MODE_EDGE && strstr(variant, "metric")) ||
            (_i == CT_MODE_TRIANGLES &&
             (strstr(variant, "metric") || strstr(variant, "octaves"))) ||
            (ct_modes[_i].is_flat && strstr(variant, "smooth")))
            continue;
        struct whole_field *window =
            field_plant(spec_of("mode=%s&layout=%s&seed=%zu&cell=21.3&size=256&x=5000%s",
                                ct_mode_names[_i], layouts[i % CT_COUNT(layouts)], i, variant),
                        ct_kernels_best());
        field_fill(window, 64);
        struct ct_range fixed;
        ck_assert(ct_field_fixed_range(&window->field, &window->scratch, &fixed) == CELLTEX_OK);
        struct ct_range own =
            window->field.kernels->range(window->values, window->field.stride, 256, 256);
        /* What is within half an 8-bit level of an end loses nothing. */
        float level = (fixed.max - fixed.min) / 510;
        int clipped = 0;
        for (size_t at = 0; at < (size_t)256 * 256; at++) {
            float value = window->values[at / 256 * window->field.stride + at % 256];
            clipped += value < fixed.min - level || value > fixed.max + level;
        }
        double used =
            (fminf(own.max, fixed.max) - fmaxf(own.min, fixed.min)) / (fixed.max - fixed.min);
        ck_assert_msg(clipped < 256 * 256 / 100 && used > 0.7, "%s: %d clip, %.2f used",
                      window->spec->canonical, clipped, used);
        field_destroy(window);
    }
}
