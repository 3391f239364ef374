/* The listening socket. */
#ifndef CT_LISTENER_H
#define CT_LISTENER_H

#include "base/error.h"

struct ct_listener {
    int fd; /* non-blocking */
    char url[96];
};

enum celltex_status ct_listener_open(struct ct_listener *listener, const char *host, int port,
                                     struct celltex_error *error);

/* Raises the limit on open files to fit `connections`, as far as allowed; returns how many fit. */
int ct_listener_make_room(int connections, int other_files);

#endif
