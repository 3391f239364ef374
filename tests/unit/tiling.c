#include <stdlib.h>

#include "runner/runner.h"
#include "spec/presets.h"
#include "support/chance.h"
#include "support/picture.h"
#include "support/textures.h"

/* Sites on sixteenths of a pixel, moved by whole pixels on the torus. */
static struct picture shifted(const char *look, uint64_t state, struct ct_size size, int dx, int dy)
{
    struct ct_buffer sites = {0};
    for (int i = 2 * (2 + chance_below(&state, 30)); i > 0; i--) {
        int steps = 16 * (i % 2 == 0 ? size.width : size.height);
        int place = (chance_below(&state, steps) + 16 * (i % 2 == 0 ? dx : dy)) % steps;
        ct_buffer_text(&sites, sites.size > 0 ? "," : "");
        ct_buffer_number(&sites, (double)place / steps);
    }
    struct picture picture =
        picture_of("tile=1&size=%dx%d&%s&sites=%s", size.width, size.height, look, sites.data);
    ct_buffer_free(&sites);
    return picture;
}

static const char *const looks[] = {
    "mode=squared",
    "mode=inverted",
    "mode=distance&depth=16",
    "mode=difference&metric=manhattan",
    "mode=product&depth=16",
    "mode=second&metric=chebyshev&stretch=3",
    "mode=sum&smooth=0.7&depth=16",
    "mode=ratio&stretch=0.3&colors=red,transparent",
    "mode=edge&depth=16",
    "mode=edge&smooth=0.5&stretch=2&map=relief&tint=1",
    "mode=cells",
    "mode=cells&colors=red,gold,navy&metric=manhattan",
    "mode=distance&map=normal&depth=16",
};

TEST_EACH(shifting_the_sites_rolls_the_image_exactly, CT_COUNT(looks))
{
    static const struct ct_size sizes[] = {{64, 64},  {37, 91}, {5, 3},
                                           {301, 17}, {1, 9},   {150, 140}};
    uint64_t state = (uint64_t)_i;
    for (size_t i = 0; i < CT_COUNT(sizes); i++) {
        int dx = chance_below(&state, sizes[i].width);
        int dy = chance_below(&state, sizes[i].height);
        struct picture before = shifted(looks[_i], state, sizes[i], 0, 0);
        struct picture after = shifted(looks[_i], state, sizes[i], dx, dy);
        int differing = 0;
        for (int y = 0; y < before.height; y++) {
            for (int x = 0; x < before.width; x++)
                differing += memcmp(picture_at(&before, x, y), picture_at(&after, x + dx, y + dy),
                                    sizeof(uint16_t[4])) != 0;
        }
        ck_assert_msg(differing == 0, "%d pixels of %s at %dx%d", differing, looks[_i],
                      before.width, before.height);
        picture_free(&before);
        picture_free(&after);
    }
}

/* The summed step between a line of pixels and the one before it. */
static double step_at(const struct picture *picture, bool across, int line)
{
    double sum = 0;
    for (int i = 0; i < (across ? picture->height : picture->width); i++) {
        const uint16_t *a = across ? picture_at(picture, line, i) : picture_at(picture, i, line);
        const uint16_t *b =
            across ? picture_at(picture, line - 1, i) : picture_at(picture, i, line - 1);
        sum += abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]) + abs(a[3] - b[3]);
    }
    return sum;
}

/* Over several seeds, the step across the frame against the steps just inside it. */
static double seam_of(const char *look)
{
    double frame = 0;
    double inside = 1; /* the frame may run through flat colour */
    for (int seed = 0; seed < 4; seed++) {
        struct picture picture = picture_of("%s&seed=%d&size=301x227", look, seed);
        for (int across = 0; across < 2; across++) {
            frame += step_at(&picture, across, 0);
            inside += fmax(step_at(&picture, across, 1), step_at(&picture, across, -1));
        }
        picture_free(&picture);
    }
    return frame / inside;
}

static const char *const layered[] = {
    "layout=hex&points=20&mode=distance",
    "layout=hex&points=45&jitter=1&mode=edge&stretch=2",
    "layout=even&octaves=4&points=9",
    "layout=grid&warp=1&mode=difference&points=15",
    "warp=1&points=2&mode=product",
    "warp=0.6&points=20&smooth=0.5&map=normal",
    "time=0.4&motion=1&points=30&octaves=2",
    "points=9&grain=0.5&vary=1&shadow=1&map=relief",
    "points=9&stroke=f00&stroke_width=9&radius=20&samples=2&dither=1"};

TEST_EACH(layouts_octaves_and_warp_leave_no_seam, CT_COUNT(layered))
{
    char look[128];
    snprintf(look, sizeof look, "%s&tile=1", layered[_i]);
    ck_assert_double_lt(seam_of(look), 1.25);
    ck_assert_double_gt(seam_of(layered[_i]), 2);
}

TEST_EACH(presets_leave_no_seam, ct_preset_count)
{
    char look[128];
    /* In halftone's exact grid, the edges of a whole row of dots would lie along the frame. */
    snprintf(look, sizeof look, "preset=%s%s", ct_presets[_i].name,
             ct_preset_scheme(&ct_presets[_i]) ? "&tile=1&jitter=0.5" : "");
    ck_assert_double_lt(seam_of(look), 1.5);
}

/* The row after the last is the first again, however small or odd the image. */
TEST_EACH(warp_and_grain_repeat_with_the_image, 8)
{
    uint64_t state = (uint64_t)_i;
    struct ct_buffer query = {0};
    chance_size(&state, &query);
    struct whole_field *whole =
        field_plant(spec_of("warp=1&grain=1&tile=1&seed=%d%s", _i, query.data), ct_kernels_best());
    const struct ct_field *field = &whole->field;
    struct ct_block rows = {.height = field->height + 1, .stride = field->stride};
    struct ct_grid grid = ct_canvas_rows(&field->canvas, 0, rows.height);
    ck_assert(ct_places_make(field->kernels, &field->shifts, &field->canvas, &grid, false, &rows,
                             &whole->scratch));
    size_t last = (size_t)field->height * rows.stride;
    float worst = 0;
    for (size_t x = 0; x < (size_t)field->width; x++) {
        worst = fmaxf(worst, fabsf(rows.at_x[last + x] - rows.at_x[x]));
        worst = fmaxf(worst, fabsf(rows.at_y[last + x] - (float)field->height - rows.at_y[x]));
    }
    ck_assert_msg(worst < 0.005F, "%g pixels for %s", worst, query.data);
    field_destroy(whole);
    ct_buffer_free(&query);
}
