/* The files that people ship: JPEG against PNG, WebP and the standard request against the last
 * release, and each group of presets in its own format. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "bench/cold.h"
#include "spec/presets.h"
#include "support/picture.h"
#include "support/require.h"

#define PICTURE "seed=7&size=1024&preset=%s"

enum { MOST_PRESETS = 128, ROUNDS = 12 };

struct series {
    double values[MOST_PRESETS];
    size_t count;
};

static void add(struct series *series, double value)
{
    REQUIRE(series->count < MOST_PRESETS);
    size_t at = series->count++;
    for (; at > 0 && series->values[at - 1] > value; at--)
        series->values[at] = series->values[at - 1];
    series->values[at] = value;
}

/* 0 for the least, 0.5 for the median, 1 for the greatest. */
static double at_rank(const struct series *series, double share)
{
    REQUIRE(series->count > 0);
    double at = share * (double)(series->count - 1);
    return (series->values[(size_t)floor(at)] + series->values[(size_t)ceil(at)]) / 2;
}

/* The first's time over the second's. */
static double time_ratio(struct cold colds[2], int rounds)
{
    struct trial trials[] = {{run_cold, &colds[0], 0}, {run_cold, &colds[1], 0}};
    race(trials, CT_COUNT(trials), rounds);
    return trials[0].ms / trials[1].ms;
}

static void bench_standard(const struct child *server, const struct child *released)
{
    heading("The standard cold request against the last release");
    struct cold colds[] = {{released, STANDARD, 0}, {server, STANDARD, 0}};
    /* What takes it from 2.1 to 2.5 times the peers. */
    at_least("times faster", time_ratio(colds, 600), 1.19);
    at_most("size", (double)colds[1].size / (double)colds[0].size, 1);
}

static void bench_jpeg(const struct child *server)
{
    heading("Materials at 1024x1024: JPEG's time against PNG's");
    for (const struct ct_preset *preset = ct_presets; preset < ct_presets + ct_preset_count;
         preset++) {
        if (strcmp(preset->group, "Materials") != 0)
            continue;
        char queries[2][96];
        snprintf(queries[0], sizeof queries[0], PICTURE "&format=jpeg", preset->name);
        snprintf(queries[1], sizeof queries[1], PICTURE, preset->name);
        struct cold colds[] = {{server, queries[0], 0}, {server, queries[1], 0}};
        at_most(preset->name, time_ratio(colds, 3 * ROUNDS), 1);
    }
}

static double psnr_from(const struct child *server, const char *query, const struct picture *exact)
{
    struct reply reply = http_get(server->port, "/texture?%s", query);
    struct picture picture = picture_decode(&reply.body);
    REQUIRE(picture.rgba);
    double psnr = picture_psnr(&picture, exact);
    picture_free(&picture);
    reply_free(&reply);
    return psnr;
}

static void bench_grain(const struct child *server, const struct child *released)
{
    static const char *const names[] = {"flagstone", "cobbles", "lakebed", "magma", "crocodile",
                                        "terrazzo",  "marble",  "ice",     "glaze"};
    heading("Materials with grain as WebP at 1024x1024, against the last release");
    struct series speeds = {0};
    struct series sizes = {0};
    struct series losses = {0};
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        char query[96];
        snprintf(query, sizeof query, PICTURE "&format=webp", names[i]);
        struct cold colds[] = {{released, query, 0}, {server, query, 0}};
        double speed = time_ratio(colds, ROUNDS);
        figure(names[i], speed, "times faster");
        add(&speeds, speed);
        add(&sizes, (double)colds[1].size / (double)colds[0].size);
        struct picture exact = picture_of(PICTURE, names[i]);
        add(&losses, psnr_from(released, query, &exact) - psnr_from(server, query, &exact));
        picture_free(&exact);
    }
    at_least("times faster, the median", at_rank(&speeds, 0.5), 1.3);
    at_most("size, at worst", at_rank(&sizes, 1), 1);
    figure("size, the median", at_rank(&sizes, 0.5), "");
    at_most("PSNR lost in dB, the median", at_rank(&losses, 0.5), 0.3);
    figure("PSNR lost, at worst", at_rank(&losses, 1), "dB");
}

static double kb_as_sent(const struct child *server, const char *query)
{
    char target[128];
    snprintf(target, sizeof target, "/texture?%s", query);
    struct client *client = client_open(server->port, 0);
    REQUIRE(client && client_ask(client, "GET", target, "Accept-Encoding: gzip\r\n"));
    struct reply reply = client_read(client);
    REQUIRE(reply.status == 200 && reply.whole);
    double kb = (double)reply.body.size / 1000;
    reply_free(&reply);
    client_close(client);
    return kb;
}

static void bench_group(const struct child *server, const char *group, const char *format)
{
    struct series times = {0};
    struct series sizes = {0};
    for (const struct ct_preset *preset = ct_presets; preset < ct_presets + ct_preset_count;
         preset++) {
        if (strcmp(preset->group, group) != 0 || strcmp(preset->format, format) != 0)
            continue;
        char query[96];
        snprintf(query, sizeof query, PICTURE "&format=%s", preset->name, format);
        struct trial trial = {run_cold, &(struct cold){server, query, 0}, 0};
        race(&trial, 1, ROUNDS / 2);
        add(&times, trial.ms);
        add(&sizes, kb_as_sent(server, query));
    }
    if (times.count > 0)
        printf("  %-12s %-4s %3zu presets %7.1f %7.1f %7.1f ms %7.1f %7.1f %7.1f kB\n", group,
               format, times.count, at_rank(&times, 0), at_rank(&times, 0.5), at_rank(&times, 1),
               at_rank(&sizes, 0), at_rank(&sizes, 0.5), at_rank(&sizes, 1));
}

static void bench_groups(const struct child *server)
{
    heading("Presets at 1024x1024 as they ship: least, median and most time, and size as sent");
    for (size_t i = 0; i < ct_preset_count; i++) {
        size_t first = 0;
        while (strcmp(ct_presets[first].group, ct_presets[i].group) != 0 ||
               strcmp(ct_presets[first].format, ct_presets[i].format) != 0)
            first++;
        if (first == i)
            bench_group(server, ct_presets[i].group, ct_presets[i].format);
    }
}

void bench_shipping(void)
{
    char command[PATH_MAX + 64];
    snprintf(command, sizeof command, "exec '%s' serve --threads 1 --cache-mb 0",
             built_program("rival/build/celltex"));
    struct child released = server_start_command(command);
    struct child server = server_start("--threads 1 --cache-mb 0");
    bench_standard(&server, &released);
    bench_jpeg(&server);
    bench_grain(&server, &released);
    bench_groups(&server);
    server_stop(&server);
    server_stop(&released);
}
