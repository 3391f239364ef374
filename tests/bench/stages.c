/* The standard picture stage by stage, beside the plain ways to do the same. */

#include "base/memory.h"
#include "bench/bench.h"
#include "points/layout.h"
#include "render/bands.h"
#include "render/plan.h"
#include "support/require.h"
#include "support/textures.h"

struct stages {
    struct whole_field *whole;
    struct ct_plan plan;
    struct ct_shader shader;
    uint8_t *grey;
    size_t stride;
    float *other; /* the field, as a baseline makes it */
};

static double run_points(void *context)
{
    const struct stages *stages = context;
    struct ct_sites sites;
    REQUIRE(ct_layout_place(stages->whole->spec, 0, &sites) == CELLTEX_OK);
    ct_free(sites.uv);
    return 0;
}

static double run_plant(void *context)
{
    const struct stages *stages = context;
    struct ct_field field;
    ct_field_init(&field, stages->whole->spec, &ct_kernels_best()->cells);
    REQUIRE(ct_field_plant(&field, 0) == CELLTEX_OK);
    ct_field_destroy(&field);
    return 0;
}

static double run_range(void *context)
{
    struct stages *stages = context;
    struct whole_field *whole = stages->whole;
    struct ct_range range = CT_EMPTY_RANGE;
    for (int y = 0; y < whole->field.height; y += stages->plan.band_rows) {
        struct ct_rows rows = {.field = &whole->field, .y = y, .count = stages->plan.band_rows};
        REQUIRE(ct_band_measure(&rows, &whole->scratch, &range));
    }
    ct_shader_init(&stages->shader, whole->spec, &ct_kernels_best()->shade, range);
    return 0;
}

static double run_field(void *context)
{
    const struct stages *stages = context;
    field_fill(stages->whole, stages->plan.band_rows);
    return 0;
}

static double run_shade(void *context)
{
    const struct stages *stages = context;
    struct whole_field *whole = stages->whole;
    struct ct_band band = {.rows = whole->field.height,
                           .planes = {.stride = whole->field.stride, .values = whole->values}};
    REQUIRE(ct_shader_paint(&stages->shader, &band, stages->grey, stages->stride, &whole->scratch));
    return 0;
}

static double run_encode(void *context)
{
    const struct stages *stages = context;
    struct ct_encoding encoding = {
        .spec = stages->whole->spec, .shader = &stages->shader, .bands = stages->plan.bands};
    REQUIRE(ct_format_png.begin(&encoding) == CELLTEX_OK);
    for (int band = 0; band < stages->plan.bands; band++) {
        int y = band * stages->plan.band_rows;
        struct ct_painted painted = {.band = band,
                                     .y = y,
                                     .rows = stages->plan.band_rows,
                                     .pixels = stages->grey + (size_t)y * stages->stride,
                                     .stride = stages->stride};
        struct ct_chunk *piece = NULL;
        REQUIRE(ct_format_png.add_band(&encoding, &painted, &stages->whole->scratch, &piece) ==
                CELLTEX_OK);
        free(piece);
    }
    ct_format_png.destroy(encoding.state);
    return 0;
}

static double run_brute_force(void *context)
{
    const struct stages *stages = context;
    const struct ct_field *field = &stages->whole->field;
    const struct ct_tree *tree = &field->trees[0];
    for (int y = 0; y < field->height; y++) {
        for (int x = 0; x < field->width; x++) {
            float first = CT_FAR;
            float second = CT_FAR;
            for (size_t i = 0; i < tree->points.count; i++) {
                float dx =
                    ct_space_axis(tree->points.x[i] - ((float)x + 0.5F), tree->space.period_x);
                float dy =
                    ct_space_axis(tree->points.y[i] - ((float)y + 0.5F), tree->space.period_y);
                float squared = dx * dx + dy * dy;
                second = CT_MIN(second, CT_MAX(first, squared));
                first = CT_MIN(first, squared);
            }
            stages->other[(size_t)y * field->stride + (size_t)x] = sqrtf(first * second);
        }
    }
    return 0;
}

static double run_tree_per_pixel(void *context)
{
    const struct stages *stages = context;
    const struct ct_field *field = &stages->whole->field;
    struct ct_nearest nearest = {0};
    for (int y = 0; y < field->height; y++) {
        for (int x = 0; x < field->width; x++) {
            ct_tree_nearest(&field->trees[0], (float)x + 0.5F, (float)y + 0.5F, &nearest);
            stages->other[(size_t)y * field->stride + (size_t)x] =
                nearest.distance[0] * nearest.distance[1];
        }
    }
    return 0;
}

void bench_stages(void)
{
    struct stages stages = {.whole = field_plant(spec_of(STANDARD), ct_kernels_best())};
    const struct ct_field *field = &stages.whole->field;
    stages.plan = ct_plan_make(stages.whole->spec, ct_format_of(stages.whole->spec));
    stages.stride = field->stride;
    stages.grey = malloc(field->stride * (size_t)field->height);
    stages.other = malloc(field->stride * (size_t)field->height * sizeof(float));
    REQUIRE(stages.grey && stages.other);

    heading("Stages");
    struct trial ours[] = {{run_points, &stages, 0}, {run_plant, &stages, 0},
                           {run_range, &stages, 0},  {run_field, &stages, 0},
                           {run_shade, &stages, 0},  {run_encode, &stages, 0}};
    race(ours, CT_COUNT(ours), 100);
    figure("points", ours[0].ms, "ms");
    figure("tree", ours[1].ms - ours[0].ms, "ms");
    figure("range of the field (first pass)", ours[2].ms, "ms");
    figure("field", ours[3].ms, "ms");
    figure("shade", ours[4].ms, "ms");
    figure("encode", ours[5].ms, "ms");

    struct trial plain[] = {{run_brute_force, &stages, 0}, {run_tree_per_pixel, &stages, 0}};
    race(plain, CT_COUNT(plain), 3);
    figure("field by brute force, scalar", plain[0].ms, "ms");
    figure("field by asking the tree for each pixel, warm-started", plain[1].ms, "ms");

    const struct ct_kernels *variants[CT_MAX_KERNELS];
    for (size_t i = 0, count = ct_kernels_available(variants); i + 1 < count; i++) {
        stages.whole->field.kernels = &variants[i]->cells;
        race(&ours[3], 1, 20);
        char what[64];
        snprintf(what, sizeof what, "field on the %s kernels", variants[i]->cells.name);
        figure(what, ours[3].ms, "ms");
    }
    field_destroy(stages.whole);
    free(stages.grey);
    free(stages.other);
}
