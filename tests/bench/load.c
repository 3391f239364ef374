/* The server under load, on loopback: hits, misses and fairness. */
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

#include "base/clock.h"
#include "bench/cold.h"
#include "bench/hits.h"
#include "support/require.h"

enum { HUGE_RENDERS = 12, PROBES = 100 };

static void bench_misses(void)
{
    heading("Without a cache");
    struct child server = server_start("--cache-mb 0");
    double start_ms = ct_now_ms();
    for (int seed = 0; seed < 500; seed++) {
        char query[64];
        snprintf(query, sizeof query, "seed=%d&preset=lava", seed);
        run_cold(&(struct cold){&server, query, 0});
    }
    figure("misses of preset=lava at 512x512, one at a time", 500e3 / (ct_now_ms() - start_ms),
           "a second");
    server_stop(&server);
}

struct crowd {
    int port;
    atomic_int seed;
    atomic_bool done;
};

static void *ask_for_huge_images(void *context)
{
    struct crowd *crowd = context;
    for (int count = 0; !crowd->done && count < 100; count++) {
        struct reply reply = http_get(
            crowd->port, "/texture?size=8192&points=4096&mode=product&seed=%d", crowd->seed++);
        REQUIRE(reply.status == 200 && reply.whole);
        reply_free(&reply);
    }
    return NULL;
}

static double time_get(int port, const char *target, int seed)
{
    double start_ms = ct_now_ms();
    struct reply reply = http_get(port, "%s&seed=%d", target, seed);
    REQUIRE(reply.status == 200);
    reply_free(&reply);
    return ct_now_ms() - start_ms;
}

static void bench_fairness(void)
{
    heading("While a dozen 8192x8192 renders run on two workers: the worst of 100");
    struct child server = server_start("--threads 2");
    struct crowd crowd = {.port = server.port};
    pthread_t threads[HUGE_RENDERS];
    for (int i = 0; i < HUGE_RENDERS; i++)
        REQUIRE(pthread_create(&threads[i], NULL, ask_for_huge_images, &crowd) == 0);
    sleep_ms(100);
    double worst[3] = {0};
    double depth = 0;
    for (int i = 0; i < PROBES; i++, sleep_ms(20)) {
        worst[0] = fmax(worst[0], time_get(server.port, "/texture?size=256", i));
        worst[1] = fmax(worst[1], time_get(server.port, "/texture?size=256", i));
        worst[2] = fmax(worst[2], time_get(server.port, "/healthz?", i));
        depth += http_metric(server.port, "queue_depth") / PROBES;
    }
    crowd.done = true;
    for (int i = 0; i < HUGE_RENDERS; i++)
        pthread_join(threads[i], NULL);
    figure("renders in the queue, on average", depth, "");
    at_most("a cold 256x256 request, in ms", worst[0], 50);
    figure("a hit", worst[1], "ms");
    figure("/healthz", worst[2], "ms");
    server_stop(&server);
}

void bench_load(void)
{
    use_one_cpu(false);
    bench_hits();
    bench_misses();
    bench_fairness();
}
