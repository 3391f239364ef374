#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "points/layout.h"
#include "runner/runner.h"
#include "support/textures.h"

static struct ct_sites place(struct celltex_spec *spec)
{
    struct ct_sites sites;
    ck_assert(ct_layout_place(spec, 0, &sites) == CELLTEX_OK);
    celltex_spec_destroy(spec);
    return sites;
}

/* On the unit torus, the distance to the nearest site that is not at the spot itself. */
static double gap_at(const struct ct_sites *sites, double u, double v)
{
    double least = INFINITY;
    for (size_t i = 0; i < sites->count; i++) {
        double d =
            hypot(remainder(sites->uv[2 * i] - u, 1), remainder(sites->uv[2 * i + 1] - v, 1));
        least = d > 0 ? fmin(least, d) : least;
    }
    return least;
}

/* In mean cell sizes: the closest pair, and the radius of the largest hole. */
struct spread {
    double clump, hole;
};

static struct spread spread_of(struct celltex_spec *spec)
{
    struct ct_sites sites = place(spec);
    struct spread spread = {INFINITY, 0};
    double cell = 1 / sqrt((double)sites.count);
    for (size_t i = 0; i < sites.count; i++)
        spread.clump =
            fmin(spread.clump, gap_at(&sites, sites.uv[2 * i], sites.uv[2 * i + 1]) / cell);
    for (int y = 0; y < 50; y++) {
        for (int x = 0; x < 50; x++)
            spread.hole = fmax(spread.hole, gap_at(&sites, x / 50.0, y / 50.0) / cell);
    }
    ct_free(sites.uv);
    return spread;
}

TEST_EACH(even_has_no_clumps_and_no_holes, 5)
{
    struct spread even = spread_of(spec_of("points=200&layout=even&seed=%d", _i));
    struct spread random = spread_of(spec_of("points=200&seed=%d", _i));
    ck_assert(even.clump > 0.5 && random.clump < 0.2);
    ck_assert(even.hole < 1.1 && random.hole > 1.2);
}

TEST(hex_rows_tile_in_whole_pairs)
{
    for (int points = 1; points < 300; points += 7) {
        struct celltex_spec *spec = spec_of("layout=hex&size=%dx333&points=%d", points * 5, points);
        struct ct_lattice lattice = ct_spec_lattice(spec, CT_LAYOUT_HEX, points);
        ck_assert_int_eq(lattice.rows % 2, 0);
        struct ct_sites sites = place(spec);
        ck_assert_int_eq((int)sites.count, (intmax_t)lattice.rows * lattice.columns);
        ct_free(sites.uv);
    }
    /* Regular hexagons of area 1 stand 1.075 apart, the seam included. */
    ck_assert_double_eq_tol(spread_of(spec_of("layout=hex&jitter=0&points=56")).clump, 1.075, 0.01);
}

TEST(a_grid_without_jitter_stands_at_the_centres)
{
    struct ct_sites sites = place(spec_of("layout=grid&jitter=0&points=8&size=400x200"));
    ck_assert_uint_eq(sites.count, 8);
    ck_assert(sites.uv[0] == 0.125 && sites.uv[1] == 0.25);
    ck_assert(sites.uv[14] == 0.875 && sites.uv[15] == 0.75);
    ct_free(sites.uv);
}

TEST(more_points_extend_the_same_sequence)
{
    struct ct_sites few = place(spec_of("seed=7&points=10"));
    struct ct_sites many = place(spec_of("seed=7&points=1000&size=9x3"));
    ck_assert_mem_eq(few.uv, many.uv, 20 * sizeof(double));
    ct_free(few.uv);
    ct_free(many.uv);
}
