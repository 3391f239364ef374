#include "bench/pixels.h"

#include "base/clock.h"
#include "bench/bench.h"
#include "support/require.h"
#include "support/textures.h"

double run_pixels(void *look)
{
    static uint8_t pixels[2048 * 2048 * 4];
    const struct look *parts = look;
    struct celltex_spec *spec = spec_of("seed=7&%s&%s", parts->base, parts->extra);
    struct celltex_error error;
    double start_ms = ct_now_ms();
    REQUIRE(celltex_render_pixels(NULL, spec, pixels, sizeof pixels, &error) == CELLTEX_OK);
    double ms = ct_now_ms() - start_ms;
    celltex_spec_destroy(spec);
    return ms;
}

double look_ratio(double (*run)(void *), struct look one, struct look other, int rounds)
{
    struct trial trials[] = {{run, &one, 0}, {run, &other, 0}};
    race(trials, CT_COUNT(trials), rounds);
    return trials[0].ms / trials[1].ms;
}
