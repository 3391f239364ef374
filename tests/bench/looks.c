/* What each look and preset costs against the plain picture. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/cold.h"
#include "spec/presets.h"

#define CELLS "seed=7&size=1024&points=256&tile=1"

/* Returns the query's time over that of `base`, and sets its size. */
static double against(const char *base, const struct child *server, const char *query, size_t *size)
{
    struct cold colds[] = {{server, base, 0}, {server, query, 0}};
    struct trial trials[] = {{run_cold, &colds[0], 0}, {run_cold, &colds[1], 0}};
    race(trials, CT_COUNT(trials), 20);
    *size = colds[1].size;
    return trials[1].ms / trials[0].ms;
}

static double against_standard(const struct child *server, const char *query, size_t *size)
{
    return against(STANDARD, server, query, size);
}

static void bench_colors_and_lines(const struct child *server)
{
    static const char *const extras[] = {"color=635bff", "contrast=0.5", "opacity=0.5"};
    static const char *const bases[] = {STANDARD, "seed=7&size=1024&preset=porcelain"};
    size_t size = 0;
    char query[128];
    heading("Colour and lines: time against the same request without");
    for (size_t i = 0; i < CT_COUNT(bases) * CT_COUNT(extras); i++) {
        const char *base = bases[i / CT_COUNT(extras)];
        snprintf(query, sizeof query, "%s&%s", base, extras[i % CT_COUNT(extras)]);
        at_most(query + strlen("seed=7&size=1024&"), against(base, server, query, &size), 1.1);
    }
    figure("stroke=000 against mode=edge",
           against(CELLS "&mode=edge", server, CELLS "&stroke=000", &size), "");
    figure("a coloured stroke with radius against mode=edge",
           against(CELLS "&mode=edge", server, CELLS "&stroke=635bff&radius=8", &size), "");
}

static void bench_windows(const struct child *server)
{
    static const char *const looks[] = {"size=1024&mode=product",     "size=256&mode=product",
                                        "size=1024&preset=lava",      "size=256&preset=lava",
                                        "size=1024&preset=flagstone", "size=512&preset=pebbles"};
    heading("A window at x = y = 10^9: time against an ordinary image with as many cells");
    for (size_t i = 0; i < CT_COUNT(looks); i++) {
        char image[128];
        char window[160];
        size_t size = 0;
        int side = (int)strtol(looks[i] + strlen("size="), NULL, 10);
        snprintf(image, sizeof image, "%s&tile=0&points=%d", looks[i], side * side / 64 / 64);
        snprintf(window, sizeof window, "%s&tile=0&cell=64&x=1000000000&y=1000000000", looks[i]);
        at_most(looks[i], against(image, server, window, &size), 1.5);
    }
}

static void bench_presets(const struct child *server)
{
    heading("Presets at 1024x1024: time against the standard request, and WebP size against PNG");
    size_t quartered = 0;
    for (size_t i = 0; i < ct_preset_count; i++) {
        char query[128];
        size_t png_size = 0;
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", ct_presets[i].name);
        figure(ct_presets[i].name, against_standard(server, query, &png_size), "");
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s&format=webp", ct_presets[i].name);
        struct cold webp = {server, query, 0};
        run_cold(&webp);
        figure("  WebP", (double)webp.size / (double)png_size, "");
        quartered += webp.size * 4 <= png_size;
    }
    at_least("share of presets whose WebP is a quarter of the PNG or less",
             (double)quartered / (double)ct_preset_count, 0.75);
}

void bench_looks(void)
{
    struct child server = server_start("--threads 1 --cache-mb 0 --max-cost-ms 600000");
    size_t size = 0;
    heading("Looks: time against the standard request");
    at_most("a colour ramp",
            against_standard(&server, STANDARD "&colors=navy,f60@0.3,gold,fff0", &size), 1.1);
    at_most("metric=manhattan", against_standard(&server, STANDARD "&metric=manhattan", &size),
            1.5);
    at_most("metric=chebyshev", against_standard(&server, STANDARD "&metric=chebyshev", &size),
            1.5);
    figure("mode=edge", against_standard(&server, CELLS "&mode=edge", &size), "");
    bench_colors_and_lines(&server);
    bench_windows(&server);
    bench_presets(&server);
    server_stop(&server);
}
