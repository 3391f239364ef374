/* Where `celltex render` writes. A regular file appears whole or not at all. */
#ifndef CT_OUTPUT_H
#define CT_OUTPUT_H

#include <limits.h>

#include "base/error.h"

struct ct_output {
    const char *name;
    int fd;
    int cause;                     /* the errno of the first write that failed, or 0 */
    char path[PATH_MAX];           /* with links followed */
    char temporary[PATH_MAX + 16]; /* "" where the bytes go straight to their place */
};

/* "-" is standard output. Refuses a terminal. */
enum celltex_status ct_output_open(struct ct_output *output, const char *name,
                                   struct celltex_error *error);
bool ct_output_write(struct ct_output *output, const void *bytes, size_t size);
/* Puts the file in place if `status`, that of the render, is CELLTEX_OK and every write worked;
 * otherwise leaves what was there before. Returns the overall status. */
enum celltex_status ct_output_close(struct ct_output *output, enum celltex_status status,
                                    struct celltex_error *error);

#endif
