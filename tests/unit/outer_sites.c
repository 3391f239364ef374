/* Sites outside the frame. */
#include <stdlib.h>

#include "points/random.h"
#include "render/cost.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

enum { SIDE = 48, SITES = 30 };

/* The same sites, for the middle ninth of a picture and for all of it. */
static void place_sites(uint64_t seed, struct ct_buffer *part, struct ct_buffer *whole)
{
    for (int i = 0; i < 2 * SITES; i++) {
        int place = (int)(ct_random_unit(&seed) * (3 * SIDE + 1));
        ct_buffer_printf(part, "%s%d", i > 0 ? "," : "site_units=px&sites=", place - SIDE);
        ct_buffer_printf(whole, "%s%d", i > 0 ? "," : "site_units=px&sites=", place);
    }
}

/* One colour, since t depends on the range within the frame. */
static const char *const lines[] = {"stroke_width=3", "stroke_width=2&radius=3",
                                    "stroke_width=4&metric=manhattan", "stretch=2&samples=2"};

TEST_EACH(they_give_the_borders_of_a_larger_picture, CT_COUNT(lines))
{
    const char *look = "mode=cells&colors=fff,fff&stroke=000";
    for (uint64_t seed = 0; seed < 5; seed++) {
        struct ct_buffer sites[2] = {{0}};
        place_sites(seed, &sites[0], &sites[1]);
        struct picture part = picture_of("size=%d&%s&%s&%s", SIDE, look, lines[_i], sites[0].data);
        struct picture whole =
            picture_of("size=%d&%s&%s&%s", 3 * SIDE, look, lines[_i], sites[1].data);
        int worst = 0;
        int dark = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            int own = *picture_at(&part, i % SIDE, i / SIDE);
            worst = CT_MAX(worst, abs(own - *picture_at(&whole, SIDE + i % SIDE, SIDE + i / SIDE)));
            dark += own < 128;
        }
        ck_assert_msg(worst <= 1 && dark > SIDE, "%d, %d: %s", worst, dark, sites[0].data);
        picture_free(&part);
        picture_free(&whole);
        ct_buffer_free(&sites[0]);
        ct_buffer_free(&sites[1]);
    }
}

static const char *const fields[] = {
    "squared", "distance&metric=chebyshev", "second",
    "edge",    "difference&stretch=4",      "ratio&metric=manhattan",
    "cells"};

TEST_EACH(they_give_the_values_of_a_larger_picture, CT_COUNT(fields))
{
    for (uint64_t seed = 0; seed < 5; seed++) {
        struct ct_buffer sites[2] = {{0}};
        place_sites(seed, &sites[0], &sites[1]);
        struct whole_field *planted[2];
        for (int i = 0; i < 2; i++) {
            planted[i] = field_plant(
                spec_of("size=%d&mode=%s&%s", (1 + 2 * i) * SIDE, fields[_i], sites[i].data),
                ct_kernels_best());
            field_fill(planted[i], 16);
            ct_buffer_free(&sites[i]);
        }
        int wrong = 0;
        for (size_t y = 0; y < SIDE; y++) {
            const float *part = planted[0]->values + y * planted[0]->field.stride;
            const float *whole = planted[1]->values + (SIDE + y) * planted[1]->field.stride + SIDE;
            for (size_t x = 0; x < SIDE; x++)
                wrong += part[x] != whole[x];
        }
        ck_assert_int_eq(wrong, 0);
        field_destroy(planted[0]);
        field_destroy(planted[1]);
    }
}

TEST(their_differences_from_each_other_and_the_pixels_are_exact)
{
    struct celltex_spec *spec = spec_of("size=64&sites=-0.9876543,1.9876543,1.9123457,-0.9123457");
    const double wanted = spec->sites.uv[0] * 64;
    struct whole_field *whole = field_plant(spec, ct_kernels_best());
    const struct ct_list *points = &whole->field.trees[0].points;
    ck_assert_double_le(fabs(points->x[0] - wanted), 0x1p-17);
    const float pairs[][2] = {{points->x[0], points->x[1]},
                              {points->y[0], points->y[1]},
                              {points->x[0], 63.5F},
                              {points->y[1], 63.5F}};
    for (size_t i = 0; i < CT_COUNT(pairs); i++)
        ck_assert((double)(pairs[i][0] - pairs[i][1]) == (double)pairs[i][0] - pairs[i][1]);
    field_destroy(whole);
}

static const struct {
    const char *sites;
    int framed;
} shares[] = {{"0,0,1,1,.2,.3,.5,.5", 4},
              {"0,0,1,1,.2,.3,.5,.5,2,2,-1,0", 4},
              {"-1,0,-.5,0,-.5,1,-1,1,-.1,.5,-.2,.5,-.3,.5,-.4,.5", 4},
              {"-1,-1,2,2", 1}};

TEST_EACH(cells_get_their_size_from_the_sites_that_share_the_frame, CT_COUNT(shares))
{
    struct celltex_spec *spec = spec_of("size=64&sites=%s", shares[_i].sites);
    ck_assert_double_eq(ct_canvas_of(spec).cell, 64 / sqrt(shares[_i].framed));
    ck_assert_uint_eq(ct_spec_placed_points(spec, 1), 4 * (size_t)shares[_i].framed);
    celltex_spec_destroy(spec);
}

static double field_cost(double low, double span)
{
    struct ct_buffer query = {0};
    uint64_t state = 1;
    for (int i = 0; i < 2000; i++)
        ct_buffer_printf(&query, "%s%.4f",
                         i > 0 ? "," : "mode=edge&sites=", low + span * ct_random_unit(&state));
    struct celltex_spec *spec = spec_of("%s", query.data);
    double cost = ct_cost_of(spec, 1).field_ns;
    celltex_spec_destroy(spec);
    ct_buffer_free(&query);
    return cost;
}

TEST(they_cost_more_only_if_they_are_crowded)
{
    ck_assert_double_eq(field_cost(-1, 3), field_cost(0, 1));
    ck_assert_double_eq(field_cost(1.9, 0.1), field_cost(0.5, 0.1));
    ck_assert_double_gt(field_cost(-1, 0.1), 4 * field_cost(0, 1));
}
