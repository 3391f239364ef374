/* JSON as a user wrote it: parsed within limits, or refused with its line and column. */
#ifndef CT_JSON_TEXT_H
#define CT_JSON_TEXT_H

#include "base/buffer.h"
#include "base/error.h"
#include "spec/json.h"

enum { CT_DEFAULT_JSON_DEPTH = 8 };

/* NULL after setting the error. The caller destroys the tree. */
struct ct_json *ct_json_read(const char *text, int max_depth, struct celltex_error *error);
/* Appends a string, number or boolean as a query would carry it. False for any other value. */
bool ct_json_append_scalar(const struct ct_json *item, struct ct_buffer *out);

#endif
