/* An I/O thread. It runs a libmicrohttpd daemon of its own from our poll loop, and is the only
 * thread that touches its connections: others just signal it. */
#ifndef CT_LOOP_H
#define CT_LOOP_H

#include <pthread.h>

#include "http/connection.h"
#include "http/linger.h"

/* Lingering sockets may take the unused places of connections, and this many more. */
enum { CT_SPARE_LINGERING = 8 };

struct ct_loop {
    struct ct_connection_list list;
    struct ct_linger linger;
    pthread_t thread;
    struct MHD_Daemon *daemon;
    int arrivals[2]; /* a pipe of accepted descriptors */
    atomic_int load; /* connections handed over and not yet closed */

    bool arriving;      /* `load` counts an arrival that has yet to become a connection */
    bool arriving_late; /* of the connection being taken in */
};

/* False, with errno set and nothing left to clean up, if it cannot start. */
bool ct_loop_start(struct ct_loop *loop, struct ct_service *service, int capacity);
/* Call once the service's stage is CT_STAGE_STOPPED. Cuts whatever is still going on. */
void ct_loop_join(struct ct_loop *loop);

/* For another thread. The loop takes ownership of `fd`. */
void ct_loop_hand_over(struct ct_loop *loop, int fd);

#endif
