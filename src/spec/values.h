/* One parameter's value: read from text, printed, compared and described. */
#ifndef CT_VALUES_H
#define CT_VALUES_H

#include "base/buffer.h"
#include "spec/params.h"

/* Reads trimmed, non-empty `text`, which it may overwrite, into the zeroed field of `spec`. */
enum celltex_status ct_value_parse(const struct ct_param *param, char *text,
                                   struct celltex_spec *spec, struct celltex_error *error);
/* Replaces the value by a short one of our own, known to be valid. Not for `sites`. */
void ct_value_set(const struct ct_param *param, const char *text, struct celltex_spec *spec);
/* Appends the canonical spelling, which needs no escaping in a URL; nothing for no value. */
void ct_value_print(const struct ct_param *param, const struct celltex_spec *spec,
                    struct ct_buffer *out);
bool ct_value_equal(const struct ct_param *param, const struct celltex_spec *a,
                    const struct celltex_spec *b);
/* It prints a value into `work`, which the caller checks for a failure and frees. */
bool ct_condition_holds(const struct ct_condition *condition, const struct celltex_spec *spec,
                        struct ct_buffer *work);
/* Replaces the value in `to` with that of `from`, which no longer owns any memory for it. */
void ct_value_move(const struct ct_param *param, struct celltex_spec *to,
                   struct celltex_spec *from);

/* The keyword or preset name at `index`; NULL past the last, and for other kinds. */
const char *ct_value_choice(const struct ct_param *param, size_t index);

struct ct_accepted {
    char text[640];
};

/* What the parameter accepts, as in "a number from 0 to 1". */
struct ct_accepted ct_value_describe(const struct ct_param *param);

#endif
