/* {"points": [[u, v], ...]} in pieces. cJSON would round the numbers and build it all at once. */
#ifndef CT_POINTS_JSON_H
#define CT_POINTS_JSON_H

#include "base/chunk.h"
#include "spec/spec.h"

/* Up to `count` points from `first` on. Both return NULL if out of memory. */
struct ct_chunk *ct_points_json(const struct ct_sites *points, size_t first, size_t count);
struct ct_chunk *ct_points_json_end(void);

#endif
