/* Every render keeps to its memory and sees a stop, shown by counting, not by timing. */
#include "bounds/counters.h"
#include "runner/runner.h"
#include "support/extremes.h"
#include "support/textures.h"

/* A block takes 0.3 to 3 ns, so these are under 50 ms and 3 ms. Larger renders are stopped once
 * they have run LONG_ENOUGH, which keeps the test short; the benchmark runs them whole. */
enum { MOST_BLOCKS_UNSEEN = 16000000, FEW_BLOCKS = 1000000, LONG_ENOUGH = 300000000 };

struct run {
    int64_t stop_at; /* in blocks from the start */
    /* The rest are results. */
    struct watched watched;
    int64_t blocks, last_look, longest_unseen;
    int64_t real_peak_bytes;
};

static bool is_due(void *context)
{
    struct run *run = context;
    run->longest_unseen = CT_MAX(run->longest_unseen, counters.blocks - run->last_look);
    run->last_look = counters.blocks;
    return counters.blocks >= run->stop_at;
}

static struct run run_counted(const struct celltex_spec *spec, size_t budget, int64_t stop_at)
{
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    struct run run = {.stop_at = stop_at};
    counters = (struct counters){0};
    run.watched = render_within(spec, &plan, (struct ct_bounds){is_due, budget, NULL, &run});
    /* After a stop nothing looks again, so this is all that was done in spite of it. */
    run.longest_unseen = CT_MAX(run.longest_unseen, counters.blocks - run.last_look);
    run.blocks = counters.blocks;
    run.real_peak_bytes = counters.peak_bytes;
    int64_t left = counters.bytes;
    ck_assert_msg(left == 0, "%lld bytes are left: %s", (long long)left, brief_of(spec).text);
    return run;
}

/* Beside the budget there is the worker's own scratch memory. Scratch areas have a spare quarter
 * that is never touched, and a worker keeps them from one step to the next. */
static void expect_within(const struct run *run, size_t budget, const char *query)
{
    double most = 1.25 * (double)(budget + CT_SCRATCH_OWN_BYTES) + (double)CT_MIB;
    ck_assert_msg((double)run->real_peak_bytes <= most, "%lld bytes with a budget of %zu: %s",
                  (long long)run->real_peak_bytes, budget, query);
}

static void expect_seen(const struct run *run, int64_t most, const char *query)
{
    ck_assert_msg(run->longest_unseen <= most, "no look at the stop for %lld blocks: %s",
                  (long long)run->longest_unseen, query);
    ck_assert_msg(run->watched.status == CELLTEX_CANCELLED ||
                      (run->watched.status == CELLTEX_OK && run->last_look < run->stop_at),
                  "status %d%s: %s", run->watched.status,
                  run->watched.was_refused ? ", past its estimate of memory" : "", query);
}

static void expect_bounded(const char *query, int64_t most_unseen, uint64_t chance)
{
    struct celltex_spec *spec = spec_of("%s", query);
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    struct brief brief = brief_of(spec);
    query = brief.text;
    struct run whole = run_counted(spec, reserved_for(&plan), LONG_ENOUGH);
    expect_seen(&whole, most_unseen, query);
    expect_within(&whole, (size_t)whole.watched.peak_bytes, query);
    if (ct_spec_is_endless(spec)) /* its range is now remembered, so it takes less */
        whole = run_counted(spec, reserved_for(&plan), LONG_ENOUGH);

    struct run stopped =
        run_counted(spec, reserved_for(&plan), whole.last_look / (int64_t)(2 + chance % 30));
    ck_assert_msg(stopped.watched.status == CELLTEX_CANCELLED, "not stopped: %s", query);
    expect_seen(&stopped, most_unseen, query);

    size_t too_little = (size_t)whole.watched.peak_bytes / (2 + chance % 7);
    struct run starved = run_counted(spec, too_little, LONG_ENOUGH);
    ck_assert_msg(starved.watched.status == CELLTEX_NO_MEMORY && starved.watched.was_refused,
                  "status %d within %zu bytes: %s", starved.watched.status, too_little, query);
    expect_within(&starved, too_little, query);
    celltex_spec_destroy(spec);
}

TEST_EACH(an_extreme_request_keeps_to_its_memory_and_sees_a_stop, EXTREME_DRAWS)
{
    struct ct_buffer query = extreme_query(_i);
    expect_bounded(query.data, MOST_BLOCKS_UNSEEN, (uint64_t)_i);
    ct_buffer_free(&query);
}

/* Each spends its time in one loop, which must look by itself. */
static const char *const long_loops[] = {
    "size=64&points=60000&layout=even",                  /* placing points */
    "size=1000&cell=2&layout=even",                      /* spreading them on the plane */
    "size=8&points=100000&time=0.3",                     /* moving them */
    "size=300&points=20000&stroke=red&radius=2",         /* tracing outlines */
    "size=2000&points=20000&format=svg",                 /* writing paths */
    "size=2048x64&points=30000&mode=edge&smooth=1",      /* searching regions */
    "size=128x64&points=140000&mode=edge",               /* searching for samples */
    "size=16&points=20000&stroke=red&metric=manhattan",  /* filling from a long list */
    "size=2048x64&map=relief&samples=4&depth=16&vary=1", /* shading rows */
    /* colouring the cells of an SVG */
    "size=2000&points=20000&format=svg&colors=navy,red&fade=right&background=fff&legible=000",
};

TEST_EACH(a_long_loop_looks_at_the_stop_often, CT_COUNT(long_loops))
{
    expect_bounded(long_loops[_i], FEW_BLOCKS, 1);
}

/* Many points on few pixels, thin images and exact lattices: four times the points take at most
 * five times the work, and a point takes little memory. */
static const char *const crowds[] = {
    "size=1&mode=edge&tile=1&map=ao",
    "size=1&stroke=red&layout=grid&jitter=0&stroke_width=.01",
    "size=1x300&mode=cells&tint=1&tile=1&metric=chebyshev",
    "size=8192x1&stroke=red&layout=hex&jitter=0&tile=1",
    "size=2&mode=edge&smooth=1&warp=1&tile=1&map=relief&shadow=1&vary=1",
};

TEST_EACH(a_crowd_costs_in_proportion_to_its_points, CT_COUNT(crowds))
{
    struct run runs[2];
    for (int i = 0; i < 2; i++) {
        struct celltex_spec *spec = spec_of("%s&points=%d", crowds[_i], i == 0 ? 25000 : 100000);
        runs[i] = run_counted(spec, SIZE_MAX, INT64_MAX);
        ck_assert_int_eq(runs[i].watched.status, CELLTEX_OK);
        celltex_spec_destroy(spec);
    }
    ck_assert_int_le(runs[1].blocks, 5 * runs[0].blocks);
    int64_t per_point = strstr(crowds[_i], "stroke") ? 600 : 60;
    ck_assert_int_le(runs[1].real_peak_bytes - runs[0].real_peak_bytes, 75000 * per_point);
}

/* Each look is most of its request's work. A block is never much quicker than 0.3 ns. */
static const char *const costly_looks[] = {
    "size=256&points=4000&stroke=red&metric=manhattan&stroke_width=30", /* the stroke */
    "size=256&points=60000&stroke=red&radius=1&stroke_width=0.1",       /* its outlines */
    "size=2049x64&points=400&map=ao&mode=edge&octaves=3&warp=1",        /* shadows */
};

TEST_EACH(the_estimate_of_time_counts_what_a_look_adds, CT_COUNT(costly_looks))
{
    struct celltex_spec *spec = spec_of("%s", costly_looks[_i]);
    struct run run = run_counted(spec, SIZE_MAX, INT64_MAX);
    double ns_per_block = ct_plan_make(spec, ct_format_of(spec)).cost_ms * 1e6 / (double)run.blocks;
    ck_assert_msg(ns_per_block >= 1, "%.2f ns for each block: %s", ns_per_block, costly_looks[_i]);
    celltex_spec_destroy(spec);
}
