/* Seeded requests at the ends of every range, and a render that is watched from outside. */
#ifndef TEST_EXTREMES_H
#define TEST_EXTREMES_H

#include "base/buffer.h"
#include "render/render.h"

/* The tests and the benchmark take draws 0 to EXTREME_DRAWS - 1. */
enum { EXTREME_DRAWS = 240, EXTREME_COST_MS = 2000 };

/* A query that a server with --max-cost-ms EXTREME_COST_MS takes. It walks the parameter table, so
 * a new parameter is drawn too. */
struct ct_buffer extreme_query(int draw);

/* The spec's canonical query for a message, with only the first of its sites. */
struct brief {
    char text[600];
};
struct brief brief_of(const struct celltex_spec *spec);

/* What the server reserves for a plan. */
size_t reserved_for(const struct ct_plan *plan);

struct watched {
    enum celltex_status status;
    int64_t peak_bytes; /* as the render's meter counted them */
    bool was_refused;
};

/* Runs the steps in turn on this thread, as a worker does, and throws the file away. */
struct watched render_within(const struct celltex_spec *spec, const struct ct_plan *plan,
                             struct ct_bounds bounds);

#endif
