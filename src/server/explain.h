/* /explain: what a form needs to know of a query, so that it repeats none of our rules. */
#ifndef CT_EXPLAIN_H
#define CT_EXPLAIN_H

#include "base/buffer.h"
#include "render/plan.h"

/* Appends JSON to `out`; docs/api.md describes it. It holds no text of the user's. */
enum celltex_status ct_explain(const char *query, const struct ct_limits *limits,
                               struct ct_buffer *out, struct celltex_error *error);

#endif
