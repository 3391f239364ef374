/* gradient, fade, legible and mode=blend. */
#include <stdio.h>

#include "bench/bench.h"
#include "bench/pixels.h"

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
            at_most(extras[k],
                    look_ratio(run_pixels, (struct look){pictures[i], extras[k]},
                               (struct look){pictures[i], ""}, 20),
                    1.25);
    }
    static const char *const blends[] = {"preset=wash&mode=blend", "preset=silk", "preset=aurora",
                                         "mode=blend&points=64&colors=navy,teal,gold"};
    heading("Heroes: mode=blend at 1024x1024 against preset=wash");
    for (size_t i = 0; i < CT_COUNT(blends); i++)
        at_most(blends[i],
                look_ratio(run_pixels, (struct look){"size=1024", blends[i]},
                           (struct look){"size=1024", "preset=wash"}, 20),
                2);
    heading("Heroes: ten times the points and pixels; n log n gives 12.8");
    at_most("mode=blend&size=2048&points=40000",
            look_ratio(run_pixels, (struct look){"mode=blend", "size=2048&points=40000"},
                       (struct look){"mode=blend", "size=648&points=4000"}, 3),
            12.8);
}
