/* The field against the peer's, and on sites that make naive trees degenerate. Our time is always
 * from the spec on: points, tree and every value, stored in one array as the peer's are. */
#include <math.h>

#include "bench/bench.h"
#include "points/random.h"
#include "render/plan.h"
#include "support/require.h"
#include "support/textures.h"

static double run_field(void *context)
{
    struct whole_field *whole = context;
    ct_field_destroy(&whole->field);
    ct_field_init(&whole->field, whole->spec, &ct_kernels_best()->cells);
    REQUIRE(ct_field_plant(&whole->field, 0) == CELLTEX_OK);
    field_fill(whole, ct_plan_make(whole->spec, ct_format_of(whole->spec)).band_rows);
    return 0;
}

/* Returns how many times faster than the peer we are, or 0 without one. */
static double against_peer(int side, int points, bool tileable, int rounds)
{
    struct whole_field *whole = field_plant(
        spec_of("seed=7&mode=product&tile=1&size=%d&points=%d", side, points), ct_kernels_best());
    struct noise_trial noise = {side, points, tileable, NULL};
    struct trial trials[] = {{run_field, whole, 0}, {run_peer_noise, &noise, 0}};
    race(trials, CT_COUNT(trials), rounds);
    char what[96];
    snprintf(what, sizeof what, "%d points at %dx%d", points, side, side);
    if (!tileable)
        figure(what, trials[0].ms, "ms");
    if (peers.noise)
        figure(tileable ? "  the peer's tileable grid" : "  the peer's untiled grid", trials[1].ms,
               "ms");
    field_destroy(whole);
    free(noise.out);
    return trials[1].ms / trials[0].ms;
}

const char *append_sites(struct ct_buffer *query, int shape)
{
    static const char *const names[SITE_SHAPES] = {"random",      "sorted",          "on a row",
                                                   "on a column", "on the diagonal", "identical"};
    uint64_t state = 7;
    for (int i = 0; i < CT_MAX_SITES; i++) {
        double along = (i + 0.5) / CT_MAX_SITES;
        double u = ct_random_unit(&state);
        double v = ct_random_unit(&state);
        const double uv[SITE_SHAPES][2] = {{u, v},       {along, v},     {along, 0.3},
                                           {0.3, along}, {along, along}, {0.3, 0.6}};
        ct_buffer_printf(query, "%s%.6f,%.6f", i == 0 ? "&sites=" : ",", uv[shape][0],
                         uv[shape][1]);
    }
    return names[shape];
}

static void bench_sites(void)
{
    heading("4,096 sites: the field alone");
    struct trial trials[SITE_SHAPES];
    const char *names[SITE_SHAPES];
    for (int shape = 0; shape < SITE_SHAPES; shape++) {
        struct ct_buffer sites = {0};
        names[shape] = append_sites(&sites, shape);
        trials[shape] = (struct trial){
            run_field, field_plant(spec_of(STANDARD "%s", sites.data), ct_kernels_best()), 0};
        ct_buffer_free(&sites);
    }
    race(trials, SITE_SHAPES, 30);
    figure(names[0], trials[0].ms, "ms");
    for (int shape = 1; shape < SITE_SHAPES; shape++)
        figure(names[shape], trials[shape].ms / trials[0].ms, "times that");
    for (int shape = 0; shape < SITE_SHAPES; shape++)
        field_destroy(trials[shape].context);
}

void bench_field(void)
{
    heading("The field, with its points and tree");
    double untiled = against_peer(1024, 256, false, 500);
    if (peers.noise) {
        at_least("  times faster", untiled, 8);
        at_least("  times faster", against_peer(1024, 256, true, 60), 80);
    }
    double dense = against_peer(1024, 4096, false, 300);
    if (peers.noise)
        at_least("  times faster", dense, 2.5);
    double million = against_peer(4096, 1000000, false, 5);
    if (peers.noise)
        at_most("  times the peer's time", 1 / million, 2);
    bench_sites();
}
