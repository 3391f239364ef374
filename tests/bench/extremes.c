/* The extreme requests of tests/bounds, by the clock: each against its estimate, and the longest
 * that a stop would wait. Times are this thread's own, so a busy machine does not add to them. */
#include <math.h>
#include <time.h>

#include "bench/bench.h"
#include "support/extremes.h"
#include "support/require.h"
#include "support/textures.h"

static double thread_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

struct timing {
    double ms, last_look_ms, unseen_ms;
};

static bool look(void *context)
{
    struct timing *timing = context;
    double now_ms = thread_ms();
    timing->unseen_ms = fmax(timing->unseen_ms, now_ms - timing->last_look_ms);
    timing->last_look_ms = now_ms;
    return false;
}

static struct timing time_render(const struct celltex_spec *spec, const struct ct_plan *plan)
{
    double start_ms = thread_ms();
    struct timing timing = {.last_look_ms = start_ms};
    struct ct_bounds bounds = {look, SIZE_MAX, NULL, &timing};
    REQUIRE(render_within(spec, plan, bounds).status == CELLTEX_OK);
    look(&timing);
    timing.ms = timing.last_look_ms - start_ms;
    return timing;
}

/* At their largest, since each codec's longest call grows with the picture. */
static const char *const codecs[] = {
    "size=4096&map=normal&points=9000&format=webp",
    "size=2048&map=normal&points=9000&format=webp&quality=100",
    "size=2048&preset=lava&opacity=0.5&format=webp",
    "size=8192x32&preset=flagstone&depth=16&compress=small",
    "size=8192&points=100000&format=svg&stroke=f008&radius=9",
};

void bench_extremes(void)
{
    heading("Extreme requests");
    const char *more = getenv("CELLTEX_BENCH_DRAWS");
    int draws = more ? (int)strtol(more, NULL, 10) : EXTREME_DRAWS;
    double most_over = 0;
    double most_unseen_ms[2] = {0};
    for (int draw = -(int)CT_COUNT(codecs); draw < draws; draw++) {
        struct ct_buffer query = draw < 0 ? (struct ct_buffer){0} : extreme_query(draw);
        struct celltex_spec *spec = spec_of("%s", draw < 0 ? codecs[-1 - draw] : query.data);
        struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
        struct timing timing = time_render(spec, &plan);
        if (timing.ms > 2 * plan.cost_ms || timing.unseen_ms > 50) { /* best of two */
            struct timing again = time_render(spec, &plan);
            timing.ms = fmin(timing.ms, again.ms);
            timing.unseen_ms = fmin(timing.unseen_ms, again.unseen_ms);
        }
        if (timing.ms > 2 * plan.cost_ms || timing.unseen_ms > 50)
            printf("  draw %d: %.1f ms, estimated at %.1f, %.0f without a look: %s\n", draw,
                   timing.ms, plan.cost_ms, timing.unseen_ms, brief_of(spec).text);
        most_over = fmax(most_over, timing.ms / plan.cost_ms);
        double *most = &most_unseen_ms[plan.format->holds_image];
        *most = fmax(*most, timing.unseen_ms);
        celltex_spec_destroy(spec);
        ct_buffer_free(&query);
    }
    at_most("the time taken over the estimate, at worst", most_over, 3);
    at_most("the longest work after a stop, in ms", most_unseen_ms[0], 100);
    figure("  the same for WebP, where libwebp decides when to look", most_unseen_ms[1], "ms");
}
