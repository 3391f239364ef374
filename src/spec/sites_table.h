/* Points in a table: CSV, TSV, or columns between spaces. */
#ifndef CT_SITES_TABLE_H
#define CT_SITES_TABLE_H

#include "base/buffer.h"
#include "base/error.h"

/* Appends the table's points as "x,y,x,y,...". The caller checks `out` for a failure. */
enum celltex_status ct_sites_from_table(const char *text, struct ct_buffer *out,
                                        struct celltex_error *error);

#endif
