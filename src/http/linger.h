/* Sockets that have had their last answer while the client may still be sending. Closing one with
 * input unread would reset it, and the client would see a broken pipe instead of the answer. So
 * its input is read and discarded, for a bounded time and amount. Each I/O thread has one set. */
#ifndef CT_LINGER_H
#define CT_LINGER_H

#include <poll.h>

#include "http/service.h"

enum { CT_MAX_LINGERING = 256 };

struct ct_lingering {
    int fd;
    bool owed_refusal; /* it was turned away, and has not been told yet */
    double since_ms;
    size_t discarded;
};

/* Zero it and set `service`. */
struct ct_linger {
    struct ct_service *service;
    int count;
    struct ct_lingering sockets[CT_MAX_LINGERING]; /* oldest first */
};

/* Keeps a duplicate of a socket that is about to be closed, if input is waiting or expected. */
void ct_linger_keep(struct ct_linger *linger, int fd, bool expects_input);
/* Takes ownership of a new connection for which there is no room, and answers it with 503. */
void ct_linger_turn_away(struct ct_linger *linger, int fd);
/* Closes the oldest sockets until at most `count` remain. */
void ct_linger_trim(struct ct_linger *linger, int count);

/* Fills in one entry for each socket. Poll them, and pass them on before changing the set. */
void ct_linger_watch(const struct ct_linger *linger, struct pollfd *watched);
void ct_linger_advance(struct ct_linger *linger, const struct pollfd *watched, double now_ms);

#endif
