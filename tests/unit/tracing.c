/* Cells as polygons: against brute force, and what tracing them costs, by counting. */
#include "base/meter.h"
#include "runner/runner.h"
#include "shapes/tracer.h"
#include "support/chance.h"
#include "support/textures.h"

enum shape { SHAPE_NONE, SHAPE_ROW, SHAPE_DIAGONAL, SHAPE_CLUMP, SHAPE_LATTICE, SHAPE_RING };

struct traced {
    struct celltex_spec *spec;
    struct ct_field field;
    struct ct_tracer tracer;
};

static void append_sites(enum shape shape, int count, struct ct_buffer *query)
{
    uint64_t state = 5;
    for (int i = 0; shape != SHAPE_NONE && i < count; i++) {
        double along = (double)i / count;
        double radius = i > 0 ? 0.4 : 0;
        int row = i / 64;
        const double uv[][2] = {[SHAPE_ROW] = {along, 0.3},
                                [SHAPE_DIAGONAL] = {along, along},
                                [SHAPE_CLUMP] = {0.4 + chance_below(&state, 10000) * 1e-6,
                                                 0.7 + chance_below(&state, 10000) * 1e-6},
                                [SHAPE_LATTICE] = {i % 64 / 64.0, row / 64.0},
                                [SHAPE_RING] = {0.5 + radius * cos(2 * M_PI * along),
                                                0.5 + radius * sin(2 * M_PI * along)}};
        ct_buffer_printf(query, "%s%.7f,%.7f", i == 0 ? "&sites=" : ",", uv[shape][0],
                         uv[shape][1]);
    }
}

static void begin(struct traced *traced, const char *words, enum shape shape, int sites)
{
    struct ct_buffer query = {0};
    ct_buffer_printf(&query, "stroke=red&%s", words);
    append_sites(shape, sites, &query);
    traced->spec = spec_of("%s", query.data);
    ct_buffer_free(&query);
    ct_field_init(&traced->field, traced->spec, &ct_kernels_best()->cells);
    ck_assert(ct_field_plant(&traced->field, 0) == CELLTEX_OK);
    traced->tracer = (struct ct_tracer){.field = &traced->field};
}

static void end(struct traced *traced)
{
    ct_tracer_destroy(&traced->tracer);
    ct_field_destroy(&traced->field);
    celltex_spec_destroy(traced->spec);
}

static const struct {
    const char *query;
    enum shape shape;
} hard[] = {
    {"size=1&layout=grid&jitter=0&stroke_width=.01", SHAPE_NONE},
    {"size=1", SHAPE_NONE},
    {"size=8192x1&stroke_width=64&dpr=1", SHAPE_NONE},
    {"size=1x8192&layout=hex&jitter=0&stretch=8&stroke_width=64", SHAPE_NONE},
    {"size=64&layout=hex&jitter=0&stroke_width=64&radius=256&dpr=4&time=0.5", SHAPE_NONE},
    {"size=256", SHAPE_CLUMP},
    {"size=256&tile=1", SHAPE_CLUMP},
    {"size=256", SHAPE_ROW},
    {"size=256&tile=1", SHAPE_ROW},
    {"size=256&stretch=3", SHAPE_DIAGONAL},
    {"size=3x300&tile=1", SHAPE_LATTICE},
    {"size=300x1", SHAPE_LATTICE},
};

/* By how much the point nearest to a corner of the traced cell is nearer than the cell's own. */
static double intrusion(const struct traced *traced, size_t own)
{
    const struct ct_list *points = &traced->field.trees[0].points;
    const struct ct_polygon *cell = &traced->tracer.cell;
    double stretch = traced->spec->stretch;
    double most = 0;
    for (const struct ct_corner *at = cell->corners; at < cell->corners + cell->count; at++) {
        double least = INFINITY;
        for (size_t i = 0; i < points->count; i++) {
            double x = at->x + points->x[own] - points->x[i];
            double y = at->y + points->y[own] - points->y[i];
            if (traced->spec->tile) {
                x = remainder(x, traced->field.width);
                y = remainder(y, traced->field.height);
            }
            least = fmin(least, x * x / (stretch * stretch) + y * y);
        }
        most = fmax(most, hypot(at->x / stretch, at->y) - sqrt(least));
    }
    return most;
}

TEST_EACH(no_other_point_is_nearer_to_a_corner, CT_COUNT(hard))
{
    char query[160];
    snprintf(query, sizeof query, "points=600&%s", hard[_i].query);
    struct traced traced;
    begin(&traced, query, hard[_i].shape, 600);
    size_t corners = 0;
    double most = 0;
    bool ok = true;
    for (size_t i = 0; i < traced.field.trees[0].points.count; i++) {
        ok &= ct_tracer_trace(&traced.tracer, i);
        corners += traced.tracer.cell.count;
        most = fmax(most, intrusion(&traced, i));
    }
    ck_assert_msg(ok && corners > 2000 && most < 1e-5, "%zu corners, off by %g", corners, most);
    end(&traced);
}

TEST_EACH(a_cell_looks_at_few_points_however_many_there_are, CT_COUNT(hard))
{
    char query[160];
    snprintf(query, sizeof query, "points=20000&%s", hard[_i].query);
    struct traced traced;
    begin(&traced, query, hard[_i].shape, CT_MAX_SITES);
    size_t count = traced.field.trees[0].points.count;
    bool ok = true;
    for (size_t i = 0; i < count; i++)
        ok &= ct_tracer_trace(&traced.tracer, i);
    size_t each = traced.tracer.voronoi.looked_at / CT_MAX(count, (size_t)1);
    ck_assert_msg(ok && each > 4 && each < (hard[_i].shape == SHAPE_NONE ? 150 : CT_MAX_SITES / 2),
                  "%zu points for each cell", each);
    end(&traced);
}

static bool is_due_at_last(void *looks_left)
{
    return --*(int *)looks_left <= 0;
}

TEST(a_stop_is_seen_within_one_cell)
{
    struct traced traced;
    begin(&traced, "size=4096", SHAPE_RING, 2000);
    size_t centre = 0;
    while (traced.field.trees[0].points.id[centre] != 0)
        centre++;
    /* Its 2,000 sides take a few million steps. */
    for (int looks = 1; looks <= 41; looks += 20) {
        int left = looks;
        struct ct_meter meter;
        ct_meter_init(&meter, &(struct ct_bounds){is_due_at_last, SIZE_MAX, NULL, &left});
        ct_meter_enter(&meter);
        bool finished = ct_tracer_trace(&traced.tracer, centre);
        ct_meter_enter(NULL);
        ck_assert(!finished && meter.stopped);
    }
    ck_assert(ct_tracer_trace(&traced.tracer, centre) && traced.tracer.cell.count > 1900);
    end(&traced);
}
