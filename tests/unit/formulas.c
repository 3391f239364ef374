/* The pictures against the formulas of docs/pixels.md, worked out anew in double precision. */
#include <cjson/cJSON.h>
#include <stdlib.h>

#include "base/memory.h"
#include "points/layout.h"
#include "runner/runner.h"
#include "support/files.h"
#include "support/picture.h"
#include "support/textures.h"

struct model {
    const struct celltex_spec *spec;
    struct ct_sites sites;
    double width, height;
};

struct two_nearest {
    double d1, d2;
    size_t owner;
    double dx, dy; /* to the owner, stretched */
};

static struct model model_of(const struct celltex_spec *spec)
{
    struct model model = {spec, {0}, celltex_spec_width(spec), celltex_spec_height(spec)};
    ck_assert(ct_layout_place(spec, 0, &model.sites) == CELLTEX_OK);
    return model;
}

static struct two_nearest search(const struct model *model, double x, double y)
{
    struct two_nearest best = {.d1 = INFINITY, .d2 = INFINITY};
    for (size_t i = 0; i < model->sites.count; i++) {
        double dx = model->sites.uv[2 * i] * model->width - x;
        double dy = model->sites.uv[2 * i + 1] * model->height - y;
        if (model->spec->tile) {
            dx = remainder(dx, model->width);
            dy = remainder(dy, model->height);
        }
        dx /= model->spec->stretch;
        const double by_metric[] = {sqrt(dx * dx + dy * dy), fabs(dx) + fabs(dy),
                                    fmax(fabs(dx), fabs(dy))};
        double d = by_metric[model->spec->metric];
        if (d < best.d1)
            best = (struct two_nearest){d, best.d1, i, dx, dy};
        else
            best.d2 = fmin(best.d2, d);
    }
    return best;
}

/* The least distance to the bisector between the owner and any other point or copy. */
static double border_distance(const struct model *model, double x, double y, struct two_nearest own)
{
    double least = INFINITY;
    int shift = model->spec->tile ? 2 : 0;
    for (size_t i = 0; i < model->sites.count; i++) {
        for (int row = -shift; row <= shift; row++) {
            for (int column = -shift; column <= shift; column++) {
                double dx =
                    ((model->sites.uv[2 * i] + column) * model->width - x) / model->spec->stretch;
                double dy = (model->sites.uv[2 * i + 1] + row) * model->height - y;
                double apart = sqrt((dx - own.dx) * (dx - own.dx) + (dy - own.dy) * (dy - own.dy));
                if (apart > 1e-9)
                    least = fmin(least, (dx * dx + dy * dy - own.d1 * own.d1) / (2 * apart));
            }
        }
    }
    return least;
}

static double value_at(const struct model *model, double x, double y)
{
    struct two_nearest near = search(model, x, y);
    if (model->spec->mode == CT_MODE_EDGE)
        return border_distance(model, x, y, near);
    const double by_mode[] = {[CT_MODE_SQUARED] = near.d1 * near.d1,
                              [CT_MODE_DISTANCE] = near.d1,
                              [CT_MODE_DIFFERENCE] = near.d2 - near.d1,
                              [CT_MODE_PRODUCT] = near.d1 * near.d2,
                              [CT_MODE_SECOND] = near.d2,
                              [CT_MODE_SUM] = near.d1 + near.d2,
                              [CT_MODE_RATIO] = near.d2 > 0 ? near.d1 / near.d2 : 0};
    return by_mode[model->spec->mode];
}

enum { WIDTH = 45, HEIGHT = 31, PIXELS = WIDTH * HEIGHT };

/* In 16 bits, to within a thirtieth of an 8-bit level. */
static void check_values(const struct model *model, const struct picture *picture)
{
    double values[PIXELS];
    double min = INFINITY;
    double max = -INFINITY;
    for (int y = 0, i = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++, i++) {
            values[i] = value_at(model, x + 0.5, y + 0.5);
            min = fmin(min, values[i]);
            max = fmax(max, values[i]);
        }
    }
    double worst = 0;
    for (size_t i = 0; i < PIXELS; i++)
        worst = fmax(worst, fabs((values[i] - min) / (max - min) * 65535 - picture->rgba[4 * i]));
    ck_assert_msg(worst <= 8, "off by %g for %s", worst, model->spec->canonical);
}

/* Away from the borders a cell has one value. */
static void check_cells(const struct model *model, const struct picture *picture)
{
    int levels[64] = {0};
    int checked = 0;
    for (int i = 0; i < PIXELS; i++) {
        int y = i / WIDTH;
        struct two_nearest near = search(model, i % WIDTH + 0.5, y + 0.5);
        int level = picture_at(picture, i % WIDTH, y)[0] + 1;
        if (near.d2 - near.d1 <= hypot(1 / model->spec->stretch, 1))
            continue;
        if (levels[near.owner] != 0 && levels[near.owner] != level)
            ck_abort_msg("pixel %d of %s", i, model->spec->canonical);
        checked += levels[near.owner] != 0;
        levels[near.owner] = level;
    }
    ck_assert_msg(checked > 20, "%s", model->spec->canonical);
}

static const char *const modes[] = {"squared", "distance", "difference", "product", "second",
                                    "sum",     "ratio",    "edge",       "cells"};

TEST_EACH(every_mode_metric_layout_and_stretch_follows_its_formula, CT_COUNT(modes))
{
    static const char *const metrics[] = {"euclidean", "manhattan", "chebyshev"};
    static const char *const layouts[] = {"random", "even", "grid", "hex"};
    static const char *const stretches[] = {"1", "0.125", "0.6", "8"};
    int metric_count = strcmp(modes[_i], "edge") == 0 ? 1 : 3;
    for (int i = 0; i < 32 * metric_count; i++) {
        struct celltex_spec *spec = spec_of(
            "size=%dx%d&depth=16&points=12&jitter=1&seed=%d&mode=%s&tile=%d&layout=%s&stretch=%s&"
            "metric=%s",
            WIDTH, HEIGHT, i, modes[_i], i % 2, layouts[i / 2 % 4], stretches[i / 8 % 4],
            metrics[i / 32]);
        struct model model = model_of(spec);
        struct picture picture = picture_of("%s", spec->canonical);
        (spec->mode == CT_MODE_CELLS ? check_cells : check_values)(&model, &picture);
        picture_free(&picture);
        ct_free(model.sites.uv);
        celltex_spec_destroy(spec);
    }
}

static void check_vector(const cJSON *vector)
{
    const char *query = cJSON_GetObjectItem(vector, "query")->valuestring;
    struct celltex_spec *spec = spec_of("%s", query);
    struct model model = model_of(spec);
    const cJSON *first = cJSON_GetObjectItem(vector, "first_point")->child;
    ck_assert_double_eq(model.sites.uv[0], first->valuedouble);
    ck_assert_double_eq(model.sites.uv[1], first->next->valuedouble);

    struct picture picture = picture_of("%s", query);
    const uint16_t *sample = picture.rgba;
    const cJSON *rows = cJSON_GetObjectItem(vector, "grey");
    ck_assert_int_eq(cJSON_GetArraySize(rows), picture.height);
    for (const cJSON *row = rows->child; row; row = row->next) {
        ck_assert_int_eq(cJSON_GetArraySize(row), picture.width);
        for (const cJSON *grey = row->child; grey; grey = grey->next, sample += 4) {
            if (abs(*sample - grey->valueint) > 1)
                ck_abort_msg("%d, not %d, in %s", *sample, grey->valueint, query);
        }
    }
    picture_free(&picture);
    ct_free(model.sites.uv);
    celltex_spec_destroy(spec);
}

TEST(the_published_vectors_hold_within_one_level)
{
    struct ct_buffer text = file_read("tests/data/vectors.json");
    cJSON *vectors = cJSON_Parse(text.data);
    ck_assert_int_eq(cJSON_GetArraySize(vectors), 15);
    for (const cJSON *vector = vectors->child; vector; vector = vector->next)
        check_vector(vector);
    cJSON_Delete(vectors);
    ct_buffer_free(&text);
}

TEST(the_lower_index_wins_a_tie)
{
    /* The later twins of the two sites must never show. */
    struct picture alone = picture_of("mode=cells&size=32&sites=.2,.5,.8,.5");
    struct picture twinned = picture_of("mode=cells&size=32&sites=.2,.5,.8,.5,.2,.5,.8,.5,.2,.5");
    ck_assert_int_eq(picture_distance(&alone, &twinned), 0);
    picture_free(&alone);
    picture_free(&twinned);
}

TEST(a_flat_field_is_black_and_inverted_white)
{
    struct picture flat = picture_of("size=1");
    struct picture inverted = picture_of("size=1&invert");
    ck_assert_int_eq(flat.rgba[0], 0);
    ck_assert_int_eq(inverted.rgba[0], 255);
    picture_free(&flat);
    picture_free(&inverted);
}
