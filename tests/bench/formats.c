/* Loops and SVG. */
#include <stdio.h>

#include "base/clock.h"
#include "bench/cold.h"
#include "support/textures.h"

enum { FRAMES = 48 };

/* Takes a struct cold, and asks for each of its frames as a still. */
static double run_stills(void *context)
{
    const struct cold *look = context;
    double ms = 0;
    for (int k = 0; k < FRAMES; k++) {
        char query[160];
        snprintf(query, sizeof query, "%s&time=%.7f", look->query, (double)k / FRAMES);
        ms += run_cold(&(struct cold){look->server, query, 0});
    }
    return ms;
}

static void bench_loops(const struct child *server)
{
    static const char *const looks[] = {"size=512&points=64&mode=product&tile=1",
                                        "size=256&preset=water-caustics", "size=256&preset=lava",
                                        "size=256&preset=lava&format=webp"};
    char query[160];
    heading("48 frames: time against their 48 stills");
    for (size_t i = 0; i < CT_COUNT(looks); i++) {
        snprintf(query, sizeof query, "%s&frames=%d", looks[i], FRAMES);
        struct cold colds[] = {{server, query, 0}, {server, looks[i], 0}};
        struct trial trials[] = {{run_cold, &colds[0], 0}, {run_stills, &colds[1], 0}};
        race(trials, CT_COUNT(trials), 4);
        at_most(looks[i], trials[0].ms / trials[1].ms, 1.1);
    }
    heading("48 frames of 256x256 as WebP, in kB");
    static const char *const calm[] = {"wash", "glow", "ripples"};
    for (size_t i = 0; i <= CT_COUNT(calm); i++) {
        const char *name = i < CT_COUNT(calm) ? calm[i] : "water-caustics&points=12&quality=75";
        snprintf(query, sizeof query, "size=256&frames=%d&format=webp&preset=%s", FRAMES, name);
        struct cold loop = {server, query, 0};
        run_cold(&loop);
        at_most(name, (double)loop.size / 1000, 400);
    }
}

static double run_render(void *query)
{
    double start_ms = ct_now_ms();
    struct ct_buffer file = render_file(query, 1);
    ct_buffer_free(&file);
    return ct_now_ms() - start_ms;
}

static void bench_svg(void)
{
    heading("SVG, through the library");
    struct trial trials[] = {{run_render, "format=svg&size=4096&points=10000", 0},
                             {run_render, "format=svg&size=4096&points=100000", 0}};
    race(trials, CT_COUNT(trials), 3);
    figure("100,000 cells", trials[1].ms, "ms");
    at_most("against 10,000 cells; n log n gives 12.5", trials[1].ms / trials[0].ms, 12.5);
    for (int shape = 0; shape < SITE_SHAPES; shape++) {
        struct ct_buffer query = {0};
        ct_buffer_text(&query, "format=svg&size=1024");
        const char *name = append_sites(&query, shape);
        figure(name, run_render(query.data), "ms for 4,096 sites");
        ct_buffer_free(&query);
    }
}

void bench_formats(void)
{
    struct child server = server_start("--threads 1 --cache-mb 0");
    bench_loops(&server);
    server_stop(&server);
    bench_svg();
}
