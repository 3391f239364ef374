/* Writes lines to a file from a thread of its own, so that a stalled reader or disk never holds up
 * a request. Thread-safe. */
#ifndef CT_LOG_WRITER_H
#define CT_LOG_WRITER_H

#include "base/common.h"

struct ct_log_writer;

/* Appends to `path`; "-" is standard output. NULL, with errno set, on failure. */
struct ct_log_writer *ct_log_writer_create(const char *path);
/* Waits briefly for the remaining lines to be written. Accepts NULL. */
void ct_log_writer_destroy(struct ct_log_writer *writer);

/* `line` ends in a newline, and has at most PIPE_BUF bytes. It is dropped if too many are waiting.
 * NULL counts as a dropped line. */
void ct_log_writer_add(struct ct_log_writer *writer, const char *line);
/* Lines that found no room, or that the file refused. 0 for NULL. */
size_t ct_log_writer_dropped(const struct ct_log_writer *writer);

#endif
