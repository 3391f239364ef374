/* Seeded random cases. Each function moves `state` on. */
#ifndef TEST_CHANCE_H
#define TEST_CHANCE_H

#include "base/buffer.h"

/* 0 to count - 1. */
int chance_below(uint64_t *state, int count);
const char *chance_among(uint64_t *state, const char *const *words);
#define CHANCE_OF(state, ...) chance_among(state, (const char *const[]){__VA_ARGS__, NULL})

/* These append "&name=value" pairs. A small size, often an awkward one. */
void chance_size(uint64_t *state, struct ct_buffer *query);
/* At least two sites: scattered, repeated, collinear, crowded or on the frame. */
void chance_sites(uint64_t *state, struct ct_buffer *query);
/* A valid choice of all that shapes the field, but for the size and `tile`. */
void chance_shape(uint64_t *state, struct ct_buffer *query);
/* A valid choice of all that turns the field into a PNG. */
void chance_shading(uint64_t *state, struct ct_buffer *query);
/* A valid choice of colour, lines, material, time and window, to follow all the others. */
void chance_extras(uint64_t *state, struct ct_buffer *query);
/* All of the above, as a new query. */
struct ct_buffer chance_query(uint64_t *state);

/* In place of shape, shading and extras: triangles, blends, directions and the maps of engines,
 * which the brute-force search does not know. It follows `tile`. */
void chance_hero(uint64_t *state, struct ct_buffer *query);
/* The same with a size and `tile`, as a new query. */
struct ct_buffer chance_hero_query(uint64_t *state);

#endif
