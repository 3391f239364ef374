/* usage: bench [PART]...   Exits 1 if a target is missed. */
#include <dlfcn.h>
#include <math.h>
#include <sched.h>
#include <string.h>

#include "base/clock.h"
#include "bench/bench.h"
#include "kernels/kernels.h"
#include "support/require.h"

struct peers peers;
static int misses;

void race(struct trial *trials, size_t count, int rounds)
{
    for (int round = 0; round < rounds; round++) {
        for (struct trial *trial = trials; trial < trials + count; trial++) {
            double start_ms = ct_now_ms();
            double own_ms = trial->run(trial->context);
            double ms = own_ms > 0 ? own_ms : ct_now_ms() - start_ms;
            trial->ms = round == 0 ? ms : fmin(trial->ms, ms);
        }
    }
}

void use_one_cpu(bool one)
{
    static cpu_set_t all;
    if (CPU_COUNT(&all) == 0)
        REQUIRE(sched_getaffinity(0, sizeof all, &all) == 0);
    size_t first = 0;
    while (!CPU_ISSET(first, &all))
        first++;
    cpu_set_t alone;
    CPU_ZERO(&alone);
    CPU_SET(first, &alone);
    REQUIRE(sched_setaffinity(0, sizeof all, one ? &alone : &all) == 0);
}

void heading(const char *text)
{
    printf("\n%s\n", text);
}

void figure(const char *what, double value, const char *unit)
{
    printf("  %-62s %10.*f %s\n", what, value < 1 ? 3 : (value < 100 ? 2 : 0), value, unit);
}

static void judge(const char *what, double value, const char *bound, double target, bool met)
{
    printf("  %-62s %10.2f    target: %s %g, %s\n", what, value, bound, target,
           met ? "met" : "MISSED");
    misses += !met;
}

void at_least(const char *what, double value, double target)
{
    judge(what, value, "at least", target, value >= target);
}

void at_most(const char *what, double value, double target)
{
    judge(what, value, "at most", target, value <= target);
}

double run_peer_noise(void *noise_trial)
{
    struct noise_trial *trial = noise_trial;
    if (!peers.noise)
        return 0;
    if (!trial->out)
        trial->out = aligned_alloc(64, (size_t)trial->side * (size_t)trial->side * sizeof(float));
    REQUIRE(trial->out);
    peers.noise(trial->out, trial->side, (float)(trial->side / sqrt(trial->points)),
                trial->tileable);
    return 0;
}

static void load_peers(void)
{
    const char *path = getenv("CELLTEX_BENCH_PEERS");
    if (!path) {
        puts("No CELLTEX_BENCH_PEERS: the targets that need a peer are not measured.");
        return;
    }
    void *library = dlopen(path, RTLD_NOW);
    REQUIRE(library);
    *(void **)&peers.noise = dlsym(library, "peer_noise");
    *(void **)&peers.png = dlsym(library, "peer_png");
    REQUIRE(peers.noise && peers.png);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {
        {"stages", bench_stages}, {"field", bench_field},         {"requests", bench_requests},
        {"looks", bench_looks},   {"formats", bench_formats},     {"shipping", bench_shipping},
        {"heroes", bench_heroes}, {"triangles", bench_triangles}, {"load", bench_load},
        {"memory", bench_memory}, {"extremes", bench_extremes},   {"npm", bench_npm}};
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("Kernels: %s. Unless a row says otherwise: %s, one core, best of many.\n",
           ct_kernels_best()->cells.name, STANDARD);
    load_peers();
    int ran = 0;
    for (size_t i = 0; i < CT_COUNT(parts); i++) {
        bool wanted = argc == 1;
        for (int word = 1; word < argc; word++)
            wanted |= strcmp(argv[word], parts[i].name) == 0;
        use_one_cpu(true);
        if (wanted)
            parts[i].run();
        ran += wanted;
    }
    REQUIRE(ran >= argc - 1);
    printf("\n%d targets missed\n", misses);
    return misses > 0;
}
