/* Cold requests against the last release, which `make bench` builds from git history. */
#include <limits.h>
#include <string.h>

#include "bench/cold.h"
#include "spec/presets.h"
#include "support/require.h"

struct gain {
    double speed, size; /* this build's over the release's */
};

static struct gain compare(const struct child *server, const struct child *released,
                           const char *query, int rounds)
{
    struct cold colds[] = {{server, query, 0}, {released, query, 0}};
    struct trial trials[] = {{run_cold, &colds[0], 0}, {run_cold, &colds[1], 0}};
    race(trials, CT_COUNT(trials), rounds);
    return (struct gain){trials[1].ms / trials[0].ms,
                         (double)colds[0].size / (double)colds[1].size};
}

static bool knows_preset(const struct child *released, const char *name)
{
    struct reply reply = http_get(released->port, "/texture?size=8&preset=%s", name);
    bool known = reply.status == 200;
    reply_free(&reply);
    return known;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Leaves the values sorted. */
static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, by_value);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static void compare_presets(const struct child *server, const struct child *released)
{
    double speeds[RELEASED_PRESETS];
    double sizes[RELEASED_PRESETS];
    size_t count = 0;
    for (size_t i = 0; i < ct_preset_count; i++) {
        if (!knows_preset(released, ct_presets[i].name))
            continue;
        char query[128];
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", ct_presets[i].name);
        struct gain gain = compare(server, released, query, 20);
        char unit[64];
        snprintf(unit, sizeof unit, "times faster, size %.3f", gain.size);
        figure(ct_presets[i].name, gain.speed, unit);
        REQUIRE(count < RELEASED_PRESETS);
        speeds[count] = gain.speed;
        sizes[count++] = gain.size;
    }
    REQUIRE(count == RELEASED_PRESETS);
    at_least("its presets, median times faster", median(speeds, count), 1.3);
    at_most("their median size", median(sizes, count), 1);
    at_most("their largest size", sizes[count - 1], 1.1);
}

static void compare_materials(const struct child *server, const struct child *released)
{
    heading("The newer materials at 1024x1024: time against the last release's leather");
    for (const struct ct_preset *preset = ct_presets; preset < ct_presets + ct_preset_count;
         preset++) {
        if (strcmp(preset->group, "Materials") != 0 || knows_preset(released, preset->name))
            continue;
        char query[128];
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", preset->name);
        struct cold colds[] = {{server, query, 0},
                               {released, "seed=7&size=1024&preset=leather", 0}};
        struct trial trials[] = {{run_cold, &colds[0], 0}, {run_cold, &colds[1], 0}};
        race(trials, CT_COUNT(trials), 12);
        at_most(preset->name, trials[0].ms / trials[1].ms, 2);
    }
}

void bench_against_release(const struct child *server)
{
    char command[PATH_MAX + 64];
    snprintf(command, sizeof command, "exec '%s' serve --threads 1 --cache-mb 0",
             built_program("rival/build/celltex"));
    struct child released = server_start_command(command);
    heading("Cold requests against the last release");
    at_least("the standard picture, times faster", compare(server, &released, STANDARD, 150).speed,
             1.8);
    compare_presets(server, &released);
    compare_materials(server, &released);
    server_stop(&released);
}
