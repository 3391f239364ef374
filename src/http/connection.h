/* A client's connection. Only its I/O thread uses it, but for `woken`. */
#ifndef CT_CONNECTION_H
#define CT_CONNECTION_H

#include "http/request.h"

enum ct_activity {
    CT_IDLE,      /* no request yet, or not even its whole first line */
    CT_RECEIVING, /* headers or a body */
    CT_ANSWERING, /* waiting for a render, or sending */
    CT_REFUSED    /* answered past libmicrohttpd, which is still reading the request */
};

/* The connections of one I/O thread. */
struct ct_connection_list {
    struct ct_service *service;
    struct ct_connection *first;
    int capacity;
    int open;    /* those that are not being closed */
    int wake_fd; /* an eventfd that the thread watches */
};

struct ct_connection {
    struct ct_connection_list *list;
    struct ct_connection *next, *previous;
    struct MHD_Connection *mhd;
    int fd;
    bool late; /* accepted after the server stopped taking work */
    bool suspended, closing;
    bool received_whole; /* its latest request was read to the end */
    atomic_bool woken;

    enum ct_activity activity;
    double since_ms;       /* of the activity; while answering, of the last good progress */
    uint64_t acknowledged; /* bytes that the client had taken by then; the watchdog's */
    struct ct_request request;
    max_align_t state[]; /* the request's */
};

/* If out of memory, closes the socket and returns NULL. */
struct ct_connection *ct_connection_create(struct ct_connection_list *list,
                                           struct MHD_Connection *mhd, bool late);
/* Its request must have ended. */
void ct_connection_destroy(struct ct_connection *connection);

void ct_connection_enter(struct ct_connection *connection, enum ct_activity activity);

/* Only within a callback of libmicrohttpd, which is called again after ct_connection_wake. */
void ct_connection_suspend(struct ct_connection *connection);
void ct_connection_resume(struct ct_connection *connection);
/* For any thread, with the connection as `context`. */
void ct_connection_wake(void *context);

/* Has libmicrohttpd close it soon. An answer under way ends in a reset, so that not even an
 * HTTP/1.0 client can take it for whole. */
void ct_connection_close(struct ct_connection *connection);

#endif
