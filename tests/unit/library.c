/* The public interface's callbacks, the worker pool and the count of CPUs. */
#include <pthread.h>
#include <stdlib.h>

#include "render/cpus.h"
#include "render/plan.h"
#include "runner/runner.h"
#include "spec/presets.h"
#include "support/client.h"
#include "support/files.h"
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
    if (celltex_spec_parse(caller->query, "{\"tile\":true}", 13, &spec, &error) == CELLTEX_OK)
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
        snprintf(callers[i].query, sizeof callers[i].query, "size=90x%zu&preset=%s", 40 * i + 1,
                 ct_presets[i].name);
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
    ck_assert(plan.streams && !plan.keeps_field);
    ck_assert_uint_lt(plan.working_bytes, CT_MIB);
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

static const struct {
    const char *membership, *files;
    int cpus;
} cgroups[] = {
    {"0::/a/b", "echo max 100000 >a/b/cpu.max", CT_MAX_THREADS},
    {"0::/a/b", "echo 150000 100000 >a/b/cpu.max", 2},
    {"0::/a/b", "echo 800000 100000 >a/b/cpu.max; echo 300000 100000 >a/cpu.max", 3},
    {"0::/", "echo 10000 100000 >cpu.max", 1},
    {"3:cpu,cpuacct:/elsewhere",
     "echo 400000 >cpu/cpu.cfs_quota_us; echo 100000 >cpu/cpu.cfs_period_us", 4},
    {"3:cpu,cpuacct:/", "echo -1 >cpu/cpu.cfs_quota_us; echo 100000 >cpu/cpu.cfs_period_us",
     CT_MAX_THREADS},
};

TEST_EACH(the_cgroup_quota_bounds_the_workers, CT_COUNT(cgroups))
{
    struct folder root = folder_create();
    ck_assert_int_eq(
        shell(NULL,
              "cd '%s' && mkdir -p a/b cpu,cpuacct && ln -s cpu,cpuacct cpu && echo %s >self && %s",
              root.path, cgroups[_i].membership, cgroups[_i].files),
        0);
    char membership[sizeof root.path + 8];
    snprintf(membership, sizeof membership, "%s/self", root.path);
    ck_assert_int_eq(ct_cpus_quota(membership, root.path), cgroups[_i].cpus);
    folder_remove(&root);
}
