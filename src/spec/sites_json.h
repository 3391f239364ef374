/* Points in JSON: pairs, objects with x and y, or the two columns; bare, or under "points". */
#ifndef CT_SITES_JSON_H
#define CT_SITES_JSON_H

#include "base/buffer.h"
#include "base/error.h"
#include "spec/json.h"

/* Appends the points as "x,y,x,y,...". The caller checks `out` for a failure. */
enum celltex_status ct_sites_from_json(const struct ct_json *json, struct ct_buffer *out,
                                       struct celltex_error *error);
/* Whether a whole body is points, or GeoJSON, rather than parameters. */
bool ct_sites_are_json(const struct ct_json *json);

#endif
