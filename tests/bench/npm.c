/* Raw pixels from the npm package against the native library's, and against a noise library that
 * is written in JavaScript. tests/npm/bench.js takes the times in Node. */
#include <stdio.h>

#include "bench/bench.h"
#include "spec/presets.h"
#include "support/process.h"
#include "support/require.h"
#include "support/textures.h"

struct native {
    struct celltex_pool *pool;
    struct celltex_spec *spec;
};

/* The package allocates its result, so this does too. */
static double run_native(void *context)
{
    const struct native *native = context;
    struct celltex_error error;
    size_t size = celltex_spec_pixels_size(native->spec);
    void *pixels = malloc(size);
    REQUIRE(pixels);
    REQUIRE(celltex_render_pixels(native->pool, native->spec, pixels, size, &error) == CELLTEX_OK);
    free(pixels);
    return 0;
}

static double native_ms(const char *query, int rounds)
{
    struct celltex_error error;
    struct native native = {.spec = spec_of("%s", query)};
    REQUIRE(celltex_pool_create(1, &native.pool, &error) == CELLTEX_OK);
    struct trial trial = {run_native, &native, 0};
    race(&trial, 1, rounds);
    celltex_pool_destroy(native.pool);
    celltex_spec_destroy(native.spec);
    return trial.ms;
}

static double node_ms(const char *subject, const char *query, int rounds)
{
    struct ct_buffer output = {0};
    REQUIRE(shell(&output, "CELLTEX='%s' node tests/npm/bench.js %s '%s' %d",
                  built_program("celltex"), subject, query, rounds) == 0);
    double ms = strtod(ct_buffer_string(&output), NULL);
    ct_buffer_free(&output);
    REQUIRE(ms > 0);
    return ms;
}

void bench_npm(void)
{
    heading("Raw pixels from the npm package, in Node");
    double native = native_ms(STANDARD, 300);
    double package = node_ms("celltex", STANDARD, 300);
    double peer = node_ms("fastnoise-lite", STANDARD, 5);
    figure("celltex_render_pixels", native, "ms");
    figure("pixels()", package, "ms");
    at_most("  times the native time", package / native, 4);
    figure("fastnoise-lite's cellular noise, untiled, as RGBA", peer, "ms");
    figure("  times the time of pixels()", peer / package, "");

    heading("Presets at 1024x1024: the time of pixels() against the native library's");
    /* The native malloc hands back the same pages each round, and Node does so only after it has
     * collected garbage, so it needs more rounds. With `into` there are no new pages. */
    double worst_into = 0;
    double worst_fresh = 0;
    for (size_t i = 0; i < ct_preset_count; i++) {
        char query[128];
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", ct_presets[i].name);
        native = native_ms(query, 20);
        double into = node_ms("into", query, 20);
        double fresh = node_ms("celltex", query, 50);
        char unit[64];
        snprintf(unit, sizeof unit, "times, %.1f ms; %.2f with a new array", into, fresh / native);
        figure(ct_presets[i].name, into / native, unit);
        worst_into = CT_MAX(into / native, worst_into);
        worst_fresh = CT_MAX(fresh / native, worst_fresh);
    }
    at_most("the worst of them, with into", worst_into, 4);
    at_most("the worst of them, with a new array", worst_fresh, 4);
}
