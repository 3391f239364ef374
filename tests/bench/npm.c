/* Raw pixels from the npm package against the native library's, and against a noise library that
 * is written in JavaScript. tests/npm/bench.js takes the times in Node. */
#include <math.h>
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

/* The package is the one that was installed beside `program`. */
static double node_ms(const char *program, const char *subject, const char *query, int rounds)
{
    struct ct_buffer output = {0};
    REQUIRE(shell(&output, "CELLTEX='%s' node tests/npm/bench.js %s '%s' %d",
                  built_program(program), subject, query, rounds) == 0);
    double ms = strtod(ct_buffer_string(&output), NULL);
    ct_buffer_free(&output);
    REQUIRE(ms > 0);
    return ms;
}

/* Each process settles at a speed of its own, so one that seems slower gets more tries. */
static double against_release(const char *subject, const char *query)
{
    double ours = INFINITY;
    double released = INFINITY;
    for (int tries = 0; tries == 0 || (tries < 5 && ours > 1.05 * released); tries++) {
        ours = fmin(ours, node_ms("celltex", subject, query, 15));
        released = fmin(released, node_ms("rival/build/celltex", subject, query, 15));
    }
    return ours / released;
}

static bool is_released(const char *preset)
{
    return shell(NULL, "'%s' render size=1 preset=%s -o - >/dev/null 2>&1",
                 built_program("rival/build/celltex"), preset) == 0;
}

void bench_npm(void)
{
    heading("Raw pixels from the npm package, in Node");
    double native = native_ms(STANDARD, 300);
    double package = node_ms("celltex", "celltex", STANDARD, 300);
    double peer = node_ms("celltex", "fastnoise-lite", STANDARD, 5);
    figure("celltex_render_pixels", native, "ms");
    figure("pixels()", package, "ms");
    at_most("  times the native time", package / native, 4);
    figure("fastnoise-lite's cellular noise, untiled, as RGBA", peer, "ms");
    figure("  times the time of pixels()", peer / package, "");

    heading("Presets at 1024x1024: the time of pixels() against the last release's");
    double worst_into = 0;
    double worst_fresh = 0;
    for (size_t i = 0; i < ct_preset_count; i++) {
        if (!is_released(ct_presets[i].name))
            continue;
        char query[128];
        snprintf(query, sizeof query, "seed=7&size=1024&preset=%s", ct_presets[i].name);
        double into = against_release("into", query);
        double fresh = against_release("celltex", query);
        char unit[64];
        snprintf(unit, sizeof unit, "with into; %.2f with a new array", fresh);
        figure(ct_presets[i].name, into, unit);
        worst_into = CT_MAX(into, worst_into);
        worst_fresh = CT_MAX(fresh, worst_fresh);
    }
    REQUIRE(worst_into > 0);
    at_most("the worst of them, with into", worst_into, 1.1);
    at_most("the worst of them, with a new array", worst_fresh, 1.1);
}
