/* Runs a service: starts its I/O threads, accepts its connections, and stops it in stages. */
#ifndef CT_HTTP_H
#define CT_HTTP_H

#include "http/service.h"

struct ct_http {
    struct ct_service *service;
    struct ct_loop *loops;
    int loop_count;
};

/* Borrows the service. Call ct_http_stop even if this fails. */
enum celltex_status ct_http_start(struct ct_http *http, struct ct_service *service, int threads,
                                  struct celltex_error *error);
/* Accepts connections until `signal_fd` delivers a signal, then lets requests finish; a second
 * signal ends any wait. Closes `listen_fd`. */
void ct_http_serve(struct ct_http *http, int listen_fd, int signal_fd);
/* Cuts whatever is still going on. Accepts an all-zero struct. */
void ct_http_stop(struct ct_http *http);

#endif
