/* The tree, the narrowing and the vector kernels against brute force, bit for bit. */
#include <stdlib.h>
#include <string.h>

#include "runner/runner.h"
#include "support/chance.h"
#include "support/textures.h"

/* A leaf that also holds other points keeps a repeated site twice, and `smooth` then counts its
 * borders twice. Released pixels depend on that. */
static bool is_in_a_leaf(const struct ct_tree *tree, size_t point)
{
    for (size_t i = 0; i < tree->node_count; i++) {
        if (point >= tree->nodes[i].first && point < tree->nodes[i].first + tree->nodes[i].count)
            return true;
    }
    return false;
}

/* Every point, in the order of the layout. For borders on a torus, with its copies. */
static struct ct_list list_all(const struct ct_layer *layer)
{
    const struct ct_tree *tree = layer->tree;
    int shift = layer->fill == CT_FILL_EDGE && tree->space.period_x != CT_ENDLESS ? 2 : 0;
    size_t copies = (size_t)(2 * shift + 1) * (size_t)(2 * shift + 1);
    size_t room = ct_list_room(tree->points.count * copies);
    struct ct_list list = ct_list_at(calloc(3 * room, sizeof(float)), room);
    for (size_t i = 0; i < tree->points.count; i++) {
        bool is_twin = false;
        for (size_t j = 0; layer->fill == CT_FILL_EDGE && j < i; j++)
            is_twin |=
                tree->points.x[j] == tree->points.x[i] && tree->points.y[j] == tree->points.y[i];
        is_twin = is_twin && !is_in_a_leaf(tree, i);
        for (int copy = 0; copy < (int)copies && !is_twin; copy++, list.count++) {
            int column = copy % (2 * shift + 1) - shift;
            int row = copy / (2 * shift + 1) - shift;
            list.x[list.count] = tree->points.x[i] + (float)column * tree->space.period_x;
            list.y[list.count] = tree->points.y[i] + (float)row * tree->space.period_y;
            list.id[list.count] = tree->points.id[i];
        }
    }
    list.owners = list.count;
    ct_list_pad(&list);
    return list;
}

/* One row, by the scalar kernel, from all the points. */
static void brute_row(struct whole_field *whole, const struct ct_list *lists, int y, float *out)
{
    const struct ct_field *field = &whole->field;
    struct ct_block row = {
        .y = y, .width = field->width, .height = 1, .stride = field->stride, .out = out};
    struct ct_grid grid = ct_canvas_rows(&field->canvas, y, 1);
    if (whole->spec->warp > 0 || whole->spec->grain > 0)
        ck_assert(ct_places_make(field->kernels, &field->shifts, &field->canvas, &grid, false, &row,
                                 &whole->scratch));
    float *finer = calloc(field->stride, sizeof *finer);
    for (int octave = 0; octave < whole->spec->octaves; octave++) {
        const struct ct_layer *layer = &field->layers[octave];
        float *work = calloc(ct_list_room(lists[octave].count) * 2 * CT_MAX_LANES, sizeof *work);
        bool cuts_in = octave > 0 && whole->spec->combine == CT_COMBINE_MIN;
        row.out = cuts_in ? finer : out;
        field->kernels->fill[layer->fill](layer, &row, &lists[octave], work);
        float lift = (float)(0.05 * octave * (1 - whole->spec->gain) * ct_field_unit(field));
        for (int x = 0; cuts_in && x < field->width; x++)
            out[x] = CT_MIN(out[x], finer[x] + lift);
        free(work);
    }
    free(finer);
}

static void compare_row(const struct whole_field *whole, int y, const float *expected)
{
    const float *values = whole->values + (size_t)y * whole->field.stride;
    for (int x = 0; x < whole->field.width; x++) {
        if (values[x] != expected[x])
            ck_abort_msg("%s at %d,%d: %a, not %a, for %.900s", whole->field.kernels->name, x, y,
                         values[x], expected[x], whole->spec->canonical);
    }
}

/* Checks every `step`th row on every kernel. */
static void check_field(const char *query, int band_rows, int step)
{
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    struct whole_field *fields[CT_MAX_KERNELS] = {0};
    size_t count = ct_kernels_available(variants);
    for (size_t i = 0; i < count; i++) {
        fields[i] = field_plant(spec_of("%s", query), variants[i]);
        field_fill(fields[i], band_rows);
    }
    struct whole_field *scalar = field_plant(spec_of("%s", query), variants[0]);
    struct ct_list lists[CT_MAX_OCTAVES] = {{0}};
    for (int octave = 0; octave < scalar->spec->octaves; octave++)
        lists[octave] = list_all(&scalar->field.layers[octave]);
    for (int y = 0; y < scalar->field.height; y += step) {
        brute_row(scalar, lists, y, scalar->values);
        for (size_t i = 0; i < count; i++)
            compare_row(fields[i], y, scalar->values);
    }
    for (int octave = 0; octave < CT_MAX_OCTAVES; octave++)
        free(lists[octave].x);
    for (size_t i = 0; i < count; i++)
        field_destroy(fields[i]);
    field_destroy(scalar);
}

TEST(this_cpu_has_vector_kernels)
{
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    size_t count = ct_kernels_available(variants);
    ck_assert_str_eq(variants[0]->cells.name, "scalar");
    ck_assert_ptr_eq(ct_kernels_best(), variants[count - 1]);
#if defined(__x86_64__)
    ck_assert_str_eq(variants[1]->cells.name, "sse2");
    ck_assert_int_eq(
        (int)count, 2 + !!__builtin_cpu_supports("avx2") +
                        (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")));
#endif
}

TEST_EACH(random_fields_equal_brute_force, 30)
{
    uint64_t state = (uint64_t)_i;
    for (int round = 0; round < 10; round++) {
        struct ct_buffer query = chance_query(&state);
        bool costly = strstr(query.data, "mode=edge") || strstr(query.data, "points=300");
        check_field(query.data, 1 + chance_below(&state, 70), costly ? 7 : 1);
        ct_buffer_free(&query);
    }
}

static const struct {
    const char *query;
    int step;
} large[] = {
    {"size=1x1&points=1", 1},
    {"size=77x53&points=1&tile=1&mode=distance", 1},
    {"size=77x53&points=1&tile=1&mode=edge", 1},
    {"size=77x53&points=1&tile=1&mode=edge&smooth=1&warp=1", 1},
    {"size=77x53&points=1&mode=cells", 1},
    {"size=8192x1&tile=1&sites=0,0,.5,.5&mode=edge&stretch=0.125", 1},
    {"size=1024&points=256&mode=product&tile=1", 17},
    {"size=1500x700&points=2&mode=difference&tile=1", 3},
    {"size=900x600&points=90&mode=edge&tile=1", 41},
    {"size=900x600&points=500&mode=edge&warp=1&smooth=0.3", 23},
    {"size=900x600&points=200&mode=cells&metric=chebyshev&tile=1", 13},
    {"size=300x200&points=20000&mode=product&tile=1", 37},
    {"size=24x16&points=50000&mode=sum&metric=manhattan", 3},
    {"size=40x30&points=5000&mode=edge", 3},
    /* Sites outside the frame. */
    {"size=97x61&sites=-1,-.9,2,1.93,-.3,.4,.5,.51,1.2,.1,.7,1.4&mode=edge&smooth=0.5&warp=1", 1},
    {"size=97x61&sites=-1,-.9,2,1.93,-.3,.4,1.2,.1,.7,1.4&mode=ratio&time=0.3&octaves=2", 1},
    /* Each sample is searched for by itself. */
    {"size=1&points=5000&mode=edge&tile=1&smooth=0.5", 1},
    {"size=9x5&points=3000&mode=edge&tile=1&warp=1&stretch=8", 1},
    {"size=19x3&points=6000&mode=cells&octaves=2&stretch=0.125", 1},
    {"size=7x20&points=9000&mode=cells&metric=chebyshev&tile=1&grain=1", 1},
    {"size=12&points=4096&mode=cells&metric=manhattan&layout=grid&jitter=0", 1},
    {"size=21x4&points=8000&mode=ratio&smooth=1&tile=1&octaves=2&combine=min", 1},
    {"size=4000x2&points=4200&mode=second&tile=1&stretch=8", 1},
    {"size=2x3000&points=4200&mode=second&tile=1&metric=chebyshev", 7},
    {"size=130x130&points=4225&layout=grid&jitter=0&mode=cells&tile=1&warp=1", 13},
};

TEST_EACH(large_and_lone_fields_equal_brute_force, CT_COUNT(large))
{
    check_field(large[_i].query, 64, large[_i].step);
}

TEST_EACH(the_range_from_bounds_is_the_true_range, 6)
{
    uint64_t state = (uint64_t)_i;
    for (int round = 0; round < 20; round++) {
        struct ct_buffer query = {0};
        ct_buffer_printf(&query, "seed=%d&tile=%d", round + 100 * _i, round % 2);
        ct_buffer_printf(&query, "&size=%s", CHANCE_OF(&state, "1", "700x300", "333x901", "50"));
        ct_buffer_printf(&query, "&points=%s", CHANCE_OF(&state, "2", "9", "200", "3000"));
        ct_buffer_printf(&query, "&stretch=%s", CHANCE_OF(&state, "1", "0.2", "5"));
        ct_buffer_printf(&query, "&mode=%s",
                         CHANCE_OF(&state, "squared", "distance", "product", "sum", "cells"));
        ct_buffer_printf(&query, "&metric=%s",
                         CHANCE_OF(&state, "euclidean", "manhattan", "chebyshev"));
        if (round % 4 == 0)
            chance_sites(&state, &query);
        struct whole_field *whole = field_plant(spec_of("%s", query.data), ct_kernels_best());
        const struct ct_field *field = &whole->field;
        ck_assert(whole->spec->needs.has_bounds);
        struct ct_range found = CT_EMPTY_RANGE;
        for (int y = 0; y < field->height; y += 64)
            ck_assert(ct_field_widen(field, y, CT_MIN(64, field->height - y), whole->values, &found,
                                     &whole->scratch));
        field_fill(whole, 64);
        struct ct_range real =
            field->kernels->range(whole->values, field->stride, field->width, field->height);
        ck_assert_msg(found.min == real.min && found.max == real.max, "%.900s", query.data);
        field_destroy(whole);
        ct_buffer_free(&query);
    }
}

TEST_EACH(the_tree_finds_the_two_nearest, 20)
{
    uint64_t state = (uint64_t)_i;
    struct ct_buffer query = {0};
    ct_buffer_printf(&query, "size=500x300&points=5000&tile=%d&stretch=%d", _i % 2, 1 + _i % 3);
    ct_buffer_printf(&query, "&metric=%s",
                     CHANCE_OF(&state, "euclidean", "manhattan", "chebyshev"));
    if (_i >= 6)
        chance_sites(&state, &query);
    struct whole_field *whole = field_plant(spec_of("%s", query.data), ct_kernels_best());
    const struct ct_tree *tree = &whole->field.trees[0];
    struct ct_nearest nearest = {0};
    for (int round = 0; round < 300; round++) {
        float x = (float)chance_below(&state, 500) + 0.5F;
        float y = (float)chance_below(&state, 300) + 0.5F;
        float first = CT_FAR;
        float second = CT_FAR;
        for (size_t i = 0; i < tree->points.count; i++) {
            float d = ct_space_distance(&tree->space, tree->points.x[i] - x, tree->points.y[i] - y);
            second = fminf(second, fmaxf(first, d));
            first = fminf(first, d);
        }
        ct_tree_nearest(tree, x, y, &nearest);
        ck_assert_msg(nearest.distance[0] == first && nearest.distance[1] == second, "%.900s",
                      query.data);
    }
    field_destroy(whole);
    ct_buffer_free(&query);
}
