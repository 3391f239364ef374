/* A growing run of bytes. Zero-initialise it. After an allocation fails, further appends do
 * nothing, so callers check `failed` once at the end. Within a render it is charged to the meter.
 */
#ifndef CT_BUFFER_H
#define CT_BUFFER_H

#include "base/common.h"

struct ct_buffer {
    char *data; /* NULL until the first append; afterwards always followed by a NUL */
    size_t size;
    size_t capacity;
    bool failed;
};

/* Makes room for `extra` more bytes. */
bool ct_buffer_reserve(struct ct_buffer *buffer, size_t extra);
void ct_buffer_append(struct ct_buffer *buffer, const void *bytes, size_t size);
void ct_buffer_text(struct ct_buffer *buffer, const char *text);
/* Not for fractions, which follow the locale here: see ct_buffer_number. */
void ct_buffer_printf(struct ct_buffer *buffer, const char *format, ...) CT_PRINTF(2, 3);
/* Appends a decimal that reads back as exactly `value`, whatever the locale. */
void ct_buffer_number(struct ct_buffer *buffer, double value);
/* The contents as a string; "" while empty. */
const char *ct_buffer_string(const struct ct_buffer *buffer);
/* Frees the bytes and leaves the buffer ready for reuse. */
void ct_buffer_free(struct ct_buffer *buffer);

#endif
