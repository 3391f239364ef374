/* Filling in a struct celltex_error. */
#ifndef CT_ERROR_H
#define CT_ERROR_H

#include "base/common.h"
#include "celltex/celltex.h"

/* `parameter` may be NULL. Text from a user goes through ct_quote first. */
void ct_error_set(struct celltex_error *error, enum celltex_status status, const char *parameter,
                  const char *format, ...) CT_PRINTF(4, 5);

/* These set the error and yield its status, for `return`. */
#define CT_FAIL(error, status, ...) \
    (ct_error_set(error, status, __VA_ARGS__), (enum celltex_status)(status))
#define CT_BAD_INPUT(error, ...) CT_FAIL(error, CELLTEX_BAD_INPUT, __VA_ARGS__)
#define CT_NO_MEMORY(error) CT_FAIL(error, CELLTEX_NO_MEMORY, NULL, "Out of memory.")

struct ct_quoted {
    char text[64];
};

/* A user's text made safe for a message: shortened, valid UTF-8, no control characters. */
struct ct_quoted ct_quote(const char *text);

#endif
