/* `stroke` and `radius`, against brute force. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "points/layout.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

#define INK "colors=000,000&stroke=fff"

struct spot {
    double x, y;
};

/* Every point in pixels, on a tile with its eight nearest copies. */
struct model {
    struct spot points[9 * 40];
    size_t count;
    double scale_x;
};

static struct model model_of(const struct celltex_spec *spec)
{
    struct model model = {.scale_x = 1 / spec->stretch};
    struct ct_sites sites;
    ck_assert(ct_layout_place(spec, 0, &sites) == CELLTEX_OK && sites.count <= 40);
    for (int copy = spec->tile ? 0 : 4; copy < (spec->tile ? 9 : 5); copy++) {
        int across = copy % 3 - 1;
        int down = copy / 3 - 1;
        for (size_t i = 0; i < sites.count; i++)
            model.points[model.count++] =
                (struct spot){(sites.uv[2 * i] + across) * celltex_spec_width(spec),
                              (sites.uv[2 * i + 1] + down) * celltex_spec_height(spec)};
    }
    ct_free(sites.uv);
    return model;
}

static double squared_to(const struct model *model, size_t i, struct spot at)
{
    return pow((model->points[i].x - at.x) * model->scale_x, 2) + pow(model->points[i].y - at.y, 2);
}

/* In pixels. */
static double border_distance(const struct model *model, struct spot at)
{
    size_t owner = 0;
    for (size_t i = 1; i < model->count; i++)
        owner = squared_to(model, i, at) < squared_to(model, owner, at) ? i : owner;
    double least = INFINITY;
    for (size_t i = 0; i < model->count; i++) {
        double dx = (model->points[i].x - model->points[owner].x) * model->scale_x * model->scale_x;
        double dy = model->points[i].y - model->points[owner].y;
        if (dx != 0 || dy != 0)
            least = fmin(least, (squared_to(model, i, at) - squared_to(model, owner, at)) /
                                    (2 * sqrt(dx * dx + dy * dy)));
    }
    return least;
}

static const struct {
    double pixels; /* the width on the screen */
    const char *query;
} exact[] = {
    {2, "seed=27&points=30"},
    {5, "seed=12&points=30&stroke_width=5"},
    {0.5, "points=9&tile=1&stroke_width=0.5"},
    {3, "points=9&tile=1&stretch=3&stroke_width=3"},
    {1.5, "points=12&stretch=0.25&stroke_width=1&dpr=1.5"},
    {6, "points=1&tile=1&stroke_width=6"},
    {2, "points=2&tile=1&mode=product"},
    {1, "points=12&layout=grid&jitter=0&tile=1&stroke_width=1"},
    {4, "sites=.2,.5,.2,.5,.5,.5,.8,.5,.8,.5&stroke_width=4"},
};

TEST_EACH(a_stroke_has_the_width_asked_for, CT_COUNT(exact))
{
    struct celltex_spec *spec = spec_of("size=120x90&" INK "&%s", exact[_i].query);
    struct picture picture = picture_of("size=120x90&" INK "&%s", exact[_i].query);
    struct model model = model_of(spec);
    double half = exact[_i].pixels / 2;
    double ink = 0;
    double expected_ink = 0;
    int astray = 0;
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            double away = border_distance(&model, (struct spot){x + 0.5, y + 0.5});
            double expected = fmax(fmin(half, away + 0.5) - fmax(-half, away - 0.5), 0);
            ink += *picture_at(&picture, x, y) / 255.0;
            expected_ink += expected;
            astray += fabs(*picture_at(&picture, x, y) / 255.0 - expected) > 0.25;
        }
    }
    ck_assert_double_gt(expected_ink, 100);
    /* Where three lines meet, a pixel is not cut by one straight edge. */
    ck_assert_int_le(astray, 8);
    ck_assert_double_lt(fabs(ink / expected_ink - 1) * 2 * half, 0.04);
    picture_free(&picture);
    celltex_spec_destroy(spec);
}

TEST_EACH(radius_rounds_a_square_up_to_a_circle, 3)
{
    double radius = (double[]){0, 9, 256}[_i];
    struct picture picture = picture_of(
        "size=100&points=4&layout=grid&jitter=0&tile=1&" INK "&stroke_width=6&radius=%g", radius);
    double area = 0;
    for (int y = 0; y < 100; y++) {
        for (int x = 0; x < 100; x++)
            area += 1 - *picture_at(&picture, x, y) / 255.0;
    }
    ck_assert_double_eq_tol(area / 4, 44 * 44 - (4 - M_PI) * pow(fmin(radius, 22), 2), 3);
    picture_free(&picture);
}

TEST(a_stroke_replaces_what_is_under_it)
{
    const char *halves = "size=40x4&sites=0.25,0.5,0.75,0.5&colors=f00,f00&stroke_width=5";
    struct picture gap = picture_of("%s&stroke=transparent", halves);
    struct picture glass = picture_of("%s&stroke=0000ff80", halves);
    ck_assert(memcmp(picture_at(&gap, 17, 0), (uint16_t[]){255, 0, 0, 128, 255, 0, 0, 0}, 16) == 0);
    ck_assert(memcmp(picture_at(&glass, 20, 0), (uint16_t[]){0, 0, 255, 128}, 8) == 0);
    picture_free(&gap);
    picture_free(&glass);
}

/* The distance from a pixel to the nearest one of another cell, up to `most`. */
static double distance_to_other(const struct picture *cells, int x, int y, int most)
{
    double least = most;
    for (int dy = -most; dy <= most; dy++) {
        for (int dx = -most; dx <= most; dx++) {
            if (*picture_at(cells, x + dx, y + dy) != *picture_at(cells, x, y))
                least = fmin(least, hypot(dx, dy));
        }
    }
    return least;
}

static const char *const bent[] = {"warp=0.6",
                                   "warp=0.4&stretch=2",
                                   "metric=manhattan",
                                   "metric=chebyshev&stretch=0.5",
                                   "metric=manhattan&warp=0.4",
                                   "metric=chebyshev&layout=grid&jitter=0"};

TEST_EACH(a_stroke_stays_even_when_borders_bend, CT_COUNT(bent))
{
    struct picture cells = picture_of("size=240&points=12&tile=1&mode=cells&depth=16&%s", bent[_i]);
    struct picture lines =
        picture_of("size=240&points=12&tile=1&" INK "&stroke_width=8&%s", bent[_i]);
    int inked = 0;
    int astray = 0;
    for (int i = 0; i < 240 * 240; i++) {
        double away = distance_to_other(&cells, i % 240, i / 240, 7);
        int level = *picture_at(&lines, i % 240, i / 240);
        inked += level > 128;
        astray += (away < 3 && level < 128) || (away > 5.5 && level > 32);
    }
    ck_assert_int_gt(inked, 5000);
    ck_assert_msg(astray < inked / 100, "%d of %d", astray, inked);
    picture_free(&cells);
    picture_free(&lines);
}
