/* The public interface's callbacks, and the worker pool. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "render/bands.h"
#include "render/pool.h"
#include "runner/runner.h"
#include "spec/presets.h"
#include "support/client.h"
#include "support/process.h"
#include "support/textures.h"

static bool take_three(void *calls, const void *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return ++*(int *)calls < 3;
}

TEST(a_write_that_refuses_cancels_the_render)
{
    struct celltex_spec *spec = spec_of("size=1000");
    struct celltex_error error;
    int calls = 0;
    struct celltex_output output = {.write = take_three, .context = &calls};
    ck_assert_int_eq(celltex_render(NULL, spec, &output, &error), CELLTEX_CANCELLED);
    ck_assert_int_eq(calls, 3);
    celltex_spec_destroy(spec);
}

TEST(the_library_refuses_more_points_than_it_can_number)
{
    struct celltex_spec *spec = spec_of("points=1000000&octaves=5");
    struct celltex_error error;
    void *bytes = NULL;
    size_t size = 0;
    ck_assert_int_eq(celltex_render_memory(NULL, spec, &bytes, &size, &error), CELLTEX_OVER_LIMIT);
    ck_assert_str_eq(error.parameter, "points");
    celltex_spec_destroy(spec);
}

struct caller {
    pthread_t thread;
    struct celltex_pool *pool;
    char query[96];
    struct ct_buffer file;
};

static void *call(void *argument)
{
    struct caller *caller = argument;
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    void *bytes = NULL;
    if (celltex_spec_parse(caller->query, "{\"seed\":0}", 10, &spec, &error) == CELLTEX_OK)
        celltex_render_memory(caller->pool, spec, &bytes, &caller->file.size, &error);
    caller->file.data = bytes;
    celltex_spec_destroy(spec);
    return NULL;
}

TEST(many_threads_share_one_pool)
{
    struct celltex_pool *pool = NULL;
    struct celltex_error error;
    ck_assert_int_eq(celltex_pool_create(3, &pool, &error), CELLTEX_OK);
    struct caller callers[12] = {{0}};
    for (size_t i = 0; i < CT_COUNT(callers); i++) {
        callers[i].pool = pool;
        snprintf(callers[i].query, sizeof callers[i].query, "size=90x%zu&tile=1&preset=%s",
                 40 * i + 1, ct_presets[i].name);
        ck_assert_int_eq(pthread_create(&callers[i].thread, NULL, call, &callers[i]), 0);
    }
    for (size_t i = 0; i < CT_COUNT(callers); i++) {
        pthread_join(callers[i].thread, NULL);
        struct ct_buffer alone = render_file(callers[i].query, 1);
        ck_assert_msg(buffers_equal(&alone, &callers[i].file), "%s", callers[i].query);
        ct_buffer_free(&alone);
        ct_buffer_free(&callers[i].file);
    }
    celltex_pool_destroy(pool);
}

TEST_EACH(a_large_png_of_every_look_is_planned_in_bounded_memory, ct_preset_count)
{
    struct celltex_spec *spec = spec_of("size=8192&depth=16&preset=%s", ct_presets[_i].name);
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    ck_assert(plan.streams && plan.kept_planes == 0);
    struct ct_field field;
    ct_field_init(&field, spec, NULL);
    double band = ct_band_bytes(&field, plan.band_rows);
    ck_assert_double_lt(band, 16 * CT_MIB);
    /* Presets with `cell` have more points in a larger image. */
    ck_assert_uint_lt(plan.working_bytes,
                      (size_t)band + CT_MIB +
                          (strstr(ct_presets[_i].query, "cell=") ? 256 * plan.points : 0));
    celltex_spec_destroy(spec);
}

/* Searches among crowded sites list nearly all of them, which makes each band a long step. */
TEST(crowded_sites_are_estimated_as_costly)
{
    double band_ms[2];
    for (int crowded = 0; crowded < 2; crowded++) {
        struct ct_buffer sites = {0};
        for (int i = 0; i < CT_MAX_SITES; i++)
            ct_buffer_printf(&sites, ",%.4f,%.4f", crowded ? 0.5 : i % 64 / 64.0, i / 4096.0);
        struct celltex_spec *spec = spec_of("size=8192x16&mode=cells&sites=%s", sites.data + 1);
        band_ms[crowded] = ct_plan_make(spec, ct_format_of(spec)).band_ms;
        celltex_spec_destroy(spec);
        ct_buffer_free(&sites);
    }
    ck_assert_double_lt(band_ms[0], 100);
    ck_assert_double_gt(band_ms[1], 100);
}

struct ending {
    atomic_bool reached, cancelled;
    enum celltex_status status;
};

static void discard_piece(void *context, struct ct_chunk *piece)
{
    (void)context;
    free(piece);
}

/* `reached` is relaxed, so that it cannot hide a race from ThreadSanitizer. */
static void await_cancel(void *context, const struct celltex_error *outcome)
{
    struct ending *ending = context;
    ending->status = outcome->status;
    atomic_store_explicit(&ending->reached, true, memory_order_relaxed);
    while (!ending->cancelled)
        sleep_ms(1);
}

TEST(a_cancel_just_as_a_job_ends_changes_nothing)
{
    struct celltex_pool *pool = NULL;
    struct celltex_error error;
    ck_assert_int_eq(celltex_pool_create(1, &pool, &error), CELLTEX_OK);
    struct celltex_spec *spec = spec_of("size=8");
    struct ending ending = {.status = CELLTEX_FAILED};
    struct ct_order order = {.spec = spec,
                             .plan = ct_plan_make(spec, ct_format_of(spec)),
                             .allowance = SIZE_MAX,
                             .deliver = discard_piece,
                             .done = await_cancel,
                             .context = &ending};
    struct ct_job *job = NULL;
    ck_assert(ct_pool_submit(pool, &order, &job));
    while (!atomic_load_explicit(&ending.reached, memory_order_relaxed))
        sleep_ms(1);
    ct_job_cancel(job);
    ending.cancelled = true;
    celltex_pool_destroy(pool);
    ck_assert_int_eq(ending.status, CELLTEX_OK);
    celltex_spec_destroy(spec);
}
