/* mode=triangles, against checks that share no code with it. */
#include <stdlib.h>

#include "runner/runner.h"
#include "shapes/tracer.h"
#include "support/chance.h"
#include "support/picture.h"
#include "support/pins.h"
#include "support/textures.h"

struct spot {
    double x, y;
};

static struct whole_field *mesh_of(const char *query)
{
    return field_plant(spec_of("mode=triangles&%s", query), ct_kernels_best());
}

static struct spot corner_of(const struct ct_triangle *triangle, int i)
{
    return (struct spot){triangle->sides[i % 3].x, triangle->sides[i % 3].y};
}

static double cross(struct spot a, struct spot b, struct spot c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool holds(const struct ct_triangle *triangle, struct spot at)
{
    bool inside = true;
    for (int i = 0; i < 3; i++)
        inside &= cross(corner_of(triangle, i), corner_of(triangle, i + 1), at) > 0;
    return inside;
}

/* The distance to the nearest point, or copy of one, as `stretch` has it. */
static double nearest(const struct ct_field *field, bool repeats, struct spot at)
{
    const struct ct_list *points = &field->trees[0].points;
    double least = INFINITY;
    for (size_t i = 0; i < points->count; i++) {
        double x = repeats ? remainder(points->x[i] - at.x, field->width) : points->x[i] - at.x;
        double y = repeats ? remainder(points->y[i] - at.y, field->height) : points->y[i] - at.y;
        least = fmin(least, hypot(x / field->spec->stretch, y));
    }
    return least;
}

/* By how many pixels a point lies inside the circumcircle. Its centre is where two bisectors cross.
 */
static double intrusion(const struct ct_field *field, bool repeats,
                        const struct ct_triangle *triangle)
{
    double stretch = field->spec->stretch;
    struct spot a = corner_of(triangle, 0);
    struct spot b = {(corner_of(triangle, 1).x - a.x) / stretch, corner_of(triangle, 1).y - a.y};
    struct spot c = {(corner_of(triangle, 2).x - a.x) / stretch, corner_of(triangle, 2).y - a.y};
    double along = 0.5 * (c.x * (c.x - b.x) + c.y * (c.y - b.y)) / (b.x * c.y - b.y * c.x);
    struct spot centre = {0.5 * b.x - along * b.y, 0.5 * b.y + along * b.x};
    return hypot(centre.x, centre.y) -
           nearest(field, repeats, (struct spot){a.x + centre.x * stretch, a.y + centre.y});
}

static void check_mesh(const char *query, bool repeats)
{
    struct whole_field *whole = mesh_of(query);
    const struct ct_field *field = &whole->field;
    const struct ct_mesh *mesh = &field->mesh;
    /* Corners are snapped to 2^-22 of a side, and on the plane to 2^-9 of a pixel. */
    double snap = ct_spec_is_endless(field->spec)
                      ? 1e-6
                      : 0x1p-20 * (field->width / field->spec->stretch + field->height);
    for (const struct ct_triangle *at = mesh->triangles; at < mesh->triangles + mesh->count; at++) {
        bool is_delaunay = cross(corner_of(at, 0), corner_of(at, 1), corner_of(at, 2)) > 0 &&
                           intrusion(field, repeats, at) < snap;
        for (int i = 0; i < 3; i++) {
            struct spot corner = corner_of(at, i);
            bool is_far =
                !repeats && (corner.x == -8 * field->width || corner.x == 9 * field->width);
            is_delaunay &= is_far || nearest(field, repeats, corner) < snap;
        }
        if (!is_delaunay)
            ck_abort_msg("triangle %td of %.900s", at - mesh->triangles, query);
    }
    uint64_t state = 3;
    for (int round = 0; round < 200; round++) {
        struct spot at = {(chance_below(&state, 9973) + 0.31) / 9973 * field->width,
                          (chance_below(&state, 9967) + 0.73) / 9967 * field->height};
        int layers = 0;
        for (size_t i = 0; i < mesh->count; i++)
            layers += holds(&mesh->triangles[i], at);
        if (layers != 1)
            ck_abort_msg("%d triangles at %g, %g of %.900s", layers, at.x, at.y, query);
    }
    if ((double)(mesh->count * sizeof *mesh->triangles) > ct_shapes_bytes(field->spec))
        ck_abort_msg("%zu triangles are past the estimate of %.900s", mesh->count, query);
    field_destroy(whole);
}

static const char *const repeating[] = {
    "points=1",
    "points=2&size=300x200",
    "points=3&tile=1",
    "points=500&size=1200x630",
    "points=300&layout=even&stretch=2.7&tile=1",
    "points=256&layout=grid&jitter=0",
    "points=300&layout=grid&jitter=0&size=333x211&stretch=0.37&tile=1",
    "points=300&layout=hex&jitter=0&tile=1",
    "points=64&size=8192x1",
    "points=700&size=1x8192&stretch=8&tile=1",
    "points=400&size=1",
    "points=2&size=8192x1&grain=1&warp=1",
    "sites=.1,.5,.2,.5,.3,.5,.9,.5",
    "sites=0,0,1,1,.5,.5,.5,.5&tile=1",
};

TEST_EACH(circumcircles_are_empty_and_the_frame_is_filled_once, CT_COUNT(repeating))
{
    check_mesh(repeating[_i], true);
}

static const char *const open_sets[] = {
    "cell=30&size=200x150&x=1000000000&y=-77",
    "cell=30&size=200x150&layout=grid&jitter=0&stretch=3",
    "cell=700&size=20",
    "sites=0,0,1,0,1,1,0,1,.5,.5",
    "sites=0,.5,.3,.5,1,.5",
    "sites=1,1",
};

TEST_EACH(points_that_do_not_repeat_fill_the_frame_too, CT_COUNT(open_sets))
{
    check_mesh(open_sets[_i], false);
}

TEST(any_sites_on_a_tile_are_triangulated)
{
    uint64_t state = 8;
    for (int round = 0; round < 150; round++) {
        struct ct_buffer query = {0};
        ct_buffer_printf(&query, "tile=1&stretch=%s", CHANCE_OF(&state, "1", "0.125", "3"));
        chance_size(&state, &query);
        chance_sites(&state, &query);
        check_mesh(query.data, true);
        ct_buffer_free(&query);
    }
}

TEST(an_exact_grid_has_every_diagonal_from_the_top_left)
{
    struct whole_field *whole = mesh_of("size=300x200&points=96&layout=grid&jitter=0&tile=1");
    const struct ct_mesh *mesh = &whole->field.mesh;
    int falling = 0;
    for (size_t i = 0; i < 3 * mesh->count; i++) {
        struct spot from = corner_of(&mesh->triangles[i / 3], (int)(i % 3));
        struct spot to = corner_of(&mesh->triangles[i / 3], (int)(i % 3) + 1);
        falling += fabs((to.x - from.x) * (to.y - from.y) - 25 * 25) < 0.1;
    }
    /* 12 by 8 squares, and one more each way where the frame cuts them. */
    ck_assert_uint_eq(mesh->count, (size_t)2 * 13 * 9);
    ck_assert_int_eq(falling, (intmax_t)mesh->count);
    field_destroy(whole);
}

#define SQUARE "mode=triangles&size=64&sites=0,0,1,0,1,1,0,1"

TEST(triangles_are_flat_and_share_the_pixels_on_their_border)
{
    struct picture picture = picture_of(SQUARE "&gradient=right&scatter=0");
    int astray = 0;
    /* Their centres lie at two thirds and one third of the way. */
    for (int y = 1; y < 63; y++) {
        for (int x = 1; x < 63; x++)
            astray += abs(*picture_at(&picture, x, y) - (x > y   ? 170
                                                         : x < y ? 85
                                                                 : 128)) > (x == y);
    }
    ck_assert_int_eq(astray, 0);
    picture_free(&picture);
}

TEST(a_stroke_runs_along_the_sides_and_radius_leaves_the_incircle)
{
    struct picture lines = picture_of(SQUARE "&colors=000,000&stroke=fff&stroke_width=4");
    struct picture round =
        picture_of(SQUARE "&colors=000,000&stroke=fff&stroke_width=4&radius=256");
    double left[2] = {0, 0};
    for (int i = 0; i < 64 * 64; i++) {
        int y = i / 64;
        left[0] += 1 - *picture_at(&lines, i % 64, y) / 255.0;
        left[1] += 1 - *picture_at(&round, i % 64, y) / 255.0;
    }
    double inradius = 64 * (1 - sqrt(0.5));
    ck_assert_double_eq_tol(left[0], 64 * 64 * pow(1 - 2 / inradius, 2), 12);
    ck_assert_double_eq_tol(left[1], 2 * M_PI * pow(inradius - 2, 2), 12);
    picture_free(&lines);
    picture_free(&round);
}

static const char *const looks[] = {"", "colors=navy,gold&tint=0.5", "stroke=red&radius=3&warp=0.8",
                                    "layout=grid&jitter=0&stroke=red&time=0.4",
                                    "map=relief&shadow=1&grain=0.6&vary=0.5"};

TEST_EACH(a_window_on_the_plane_is_a_crop_of_a_larger_one, CT_COUNT(looks))
{
    struct picture large = picture_of("mode=triangles&cell=19&size=150&x=-70&y=900&%s", looks[_i]);
    struct picture small = picture_of("mode=triangles&cell=19&size=40&x=-3&y=933&%s", looks[_i]);
    int astray = 0;
    for (int i = 0; i < 40 * 40; i++)
        astray += memcmp(picture_at(&small, i % 40, i / 40),
                         picture_at(&large, 67 + i % 40, 33 + i / 40), sizeof(uint16_t[4])) != 0;
    ck_assert_int_eq(astray, 0);
    picture_free(&large);
    picture_free(&small);
}

TEST(a_tile_has_no_seam)
{
    static const int sites[][2] = {{3, 5}, {20, 9}, {31, 30}, {12, 22}, {25, 17}, {7, 29}};
    struct picture pictures[2];
    for (int shift = 0; shift < 2; shift++) {
        struct ct_buffer query = {0};
        for (size_t i = 0; i < CT_COUNT(sites); i++)
            ct_buffer_printf(&query, "%s%.5f,%.5f", i > 0 ? "," : "",
                             (sites[i][0] + 13 * shift) % 32 / 32.0,
                             (sites[i][1] + 19 * shift) % 32 / 32.0);
        pictures[shift] = picture_of(
            "mode=triangles&tile=1&size=96&colors=navy,gold&stroke=f008&sites=%s", query.data);
        ct_buffer_free(&query);
    }
    int astray = 0;
    for (int i = 0; i < 96 * 96; i++)
        astray +=
            memcmp(picture_at(&pictures[0], i % 96, i / 96),
                   picture_at(&pictures[1], i % 96 + 39, i / 96 + 57), sizeof(uint16_t[4])) != 0;
    ck_assert_int_eq(astray, 0);
    picture_free(&pictures[0]);
    picture_free(&pictures[1]);
}

static struct ct_buffer chance_shapes(uint64_t *state, bool triangles)
{
    struct ct_buffer query = {0};
    bool shrinks = !triangles || chance_below(state, 3) == 0;
    ct_buffer_printf(&query, "seed=%d&mode=%s&points=%s&%s&%s", chance_below(state, 1000),
                     triangles ? "triangles" : "cells", CHANCE_OF(state, "1", "3", "40", "300"),
                     CHANCE_OF(state, "layout=even", "layout=grid&jitter=0", "stretch=3", "warp=1"),
                     shrinks ? CHANCE_OF(state, "fade_by=size&fade=right",
                                         "fade_by=size&fade=radial&gradient=30&background=f808")
                             : CHANCE_OF(state, "tile=0", "tile=1", "gradient=radial"));
    chance_size(state, &query);
    if (chance_below(state, 4) == 0)
        chance_sites(state, &query);
    chance_shading(state, &query);
    chance_extras(state, &query);
    return query;
}

TEST_EACH(triangles_and_shrinking_are_equal_on_every_kernel, 4)
{
    uint64_t state = 40 + (uint64_t)_i;
    for (int round = 0; round < 15; round++) {
        struct ct_buffer query = chance_shapes(&state, _i > 0);
        struct picture picture = picture_of("%s", query.data);
        const struct ct_kernels *variants[CT_MAX_KERNELS];
        for (size_t i = ct_kernels_available(variants); i > 0; i--)
            ck_assert_msg(unencoded_hash(query.data, variants[i - 1]) == picture_hash(&picture),
                          "%s: %.900s", variants[i - 1]->cells.name, query.data);
        picture_free(&picture);
        ct_buffer_free(&query);
    }
}

TEST(triangles_keep_their_colours_while_the_points_move)
{
    struct picture rest = picture_of("mode=triangles&size=200&points=30&tile=1");
    struct picture moved = picture_of("mode=triangles&size=200&points=30&tile=1&time=0.01");
    int changed = 0;
    for (int i = 0; i < 200 * 200; i++)
        changed += *picture_at(&rest, i % 200, i / 200) != *picture_at(&moved, i % 200, i / 200);
    ck_assert_msg(changed > 1000 && changed < 200 * 200 / 3, "%d pixels", changed);
    picture_free(&rest);
    picture_free(&moved);
}
