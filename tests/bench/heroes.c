/* gradient, fade, legible and mode=blend. */
#include <stdio.h>

#include "base/clock.h"
#include "bench/bench.h"
#include "support/require.h"
#include "support/textures.h"

struct look {
    const char *base, *extra;
};

static double run_pixels(void *context)
{
    static uint8_t pixels[2048 * 2048 * 4];
    const struct look *look = context;
    struct celltex_spec *spec = spec_of("seed=7&%s&%s", look->base, look->extra);
    struct celltex_error error;
    double start_ms = ct_now_ms();
    REQUIRE(celltex_render_pixels(NULL, spec, pixels, sizeof pixels, &error) == CELLTEX_OK);
    double ms = ct_now_ms() - start_ms;
    celltex_spec_destroy(spec);
    return ms;
}

static double ratio(struct look one, struct look other, int rounds)
{
    struct trial trials[] = {{run_pixels, &one, 0}, {run_pixels, &other, 0}};
    race(trials, CT_COUNT(trials), rounds);
    return trials[0].ms / trials[1].ms;
}

void bench_heroes(void)
{
    /* None of them can be drawn from a palette. */
    static const char *const pictures[] = {
        "size=1024&preset=mosaic&tile=0", "size=1024&preset=pebbles&tile=0&color=635bff",
        "size=1024&preset=lava&tile=0", "size=1024&preset=flagstone&tile=0"};
    static const char *const extras[] = {"gradient=60", "fade=right", "legible=fff"};
    for (size_t i = 0; i < CT_COUNT(pictures); i++) {
        char text[128];
        snprintf(text, sizeof text, "Heroes: raw pixels' time against %s", pictures[i]);
        heading(text);
        for (size_t k = 0; k < CT_COUNT(extras); k++)
            at_most(
                extras[k],
                ratio((struct look){pictures[i], extras[k]}, (struct look){pictures[i], ""}, 20),
                1.25);
    }
    static const char *const blends[] = {"preset=wash&mode=blend", "preset=silk", "preset=aurora",
                                         "mode=blend&points=64&colors=navy,teal,gold"};
    heading("Heroes: mode=blend at 1024x1024 against preset=wash");
    for (size_t i = 0; i < CT_COUNT(blends); i++)
        at_most(blends[i],
                ratio((struct look){"size=1024", blends[i]},
                      (struct look){"size=1024", "preset=wash"}, 20),
                2);
    heading("Heroes: ten times the points and pixels; n log n gives 12.8");
    at_most("mode=blend&size=2048&points=40000",
            ratio((struct look){"mode=blend", "size=2048&points=40000"},
                  (struct look){"mode=blend", "size=648&points=4000"}, 3),
            12.8);
}
