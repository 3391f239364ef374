/* The real program, run as a child. Children die with the process that started them. */
#ifndef TEST_PROCESS_H
#define TEST_PROCESS_H

#include <sys/types.h>

#include "base/buffer.h"

/* The path of a program that was built beside the running one. Valid until the next call. */
const char *built_program(const char *name);

struct child {
    pid_t pid;
    int output; /* its standard output */
    int port;   /* of a server */
};

/* Runs a shell command made as by printf. */
struct child child_start(const char *format, ...) CT_PRINTF(1, 2);
/* Appends the rest of its output to `output`, unless NULL, and returns its exit status; 128 plus
 * the number of a signal that ended it. */
int child_finish(struct child *child, struct ct_buffer *output);

/* Stops it until child_resume, so that it meets all that is sent meanwhile at once. */
void child_pause(const struct child *child);
void child_resume(const struct child *child);

/* Runs a command that ends in "serve" and its flags on a free port, and waits until it listens. */
struct child server_start_command(const char *command);
/* The same for `celltex serve` with flags made as by printf. */
struct child server_start(const char *format, ...) CT_PRINTF(1, 2);
/* Sends SIGTERM and requires exit status 0, so that any finding of a sanitizer fails. */
void server_stop(struct child *server);

/* A field of /proc/PID/status such as "VmRSS" or "VmHWM", in MiB. */
double child_memory_mb(const struct child *child, const char *field);

/* Runs a shell command made as by printf to its end, and returns as child_finish does. */
int shell(struct ct_buffer *output, const char *format, ...) CT_PRINTF(2, 3);

void sleep_ms(int milliseconds);

#endif
