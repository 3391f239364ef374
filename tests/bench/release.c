/* Cold requests against the last release, which `make bench` builds from git history. */
#include <limits.h>
#include <math.h>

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

/* One that seems slower is timed again for longer, since the best time only falls. */
static struct gain hold(const struct child *server, const struct child *released, const char *what,
                        const char *query)
{
    struct gain gain = compare(server, released, query, 20);
    if (1 / gain.speed > 1.05)
        gain = compare(server, released, query, 100);
    at_most(what, 1 / gain.speed, 1.1);
    return gain;
}

void bench_against_release(const struct child *server)
{
    char command[PATH_MAX + 64];
    snprintf(command, sizeof command, "exec '%s' serve --threads 1 --cache-mb 0",
             built_program("rival/build/celltex"));
    struct child released = server_start_command(command);
    heading("Cold PNG requests at 1024x1024: time against the last release");
    hold(server, &released, "mode=edge", "seed=7&size=1024&points=256&tile=1&mode=edge");
    hold(server, &released, "stroke=000", "seed=7&size=1024&points=256&tile=1&stroke=000");
    double largest = 0;
    for (size_t i = 0; i < ct_preset_count; i++) {
        char query[128];
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", ct_presets[i].name);
        if (knows_preset(&released, ct_presets[i].name))
            largest = fmax(largest, hold(server, &released, ct_presets[i].name, query).size);
    }
    REQUIRE(largest > 0);
    at_most("the presets' size, at worst", largest, 1.1);
    server_stop(&released);
}
