/* One request, from its first line to the last byte of its answer. */
#ifndef CT_REQUEST_H
#define CT_REQUEST_H

#include "server/loop.h"

enum ct_method { CT_GET = 1, CT_HEAD, CT_POST, CT_OPTIONS, CT_OTHER };

/* All zero between requests. */
struct ct_request {
    struct ct_server *server;
    struct ct_connection *connection;
    double started_ms;
    char *target;      /* as sent, and then a copy that `path` and `query` point into */
    const char *path;  /* not decoded; without trailing slashes, so "" for the root */
    const char *query; /* not decoded */
    char method_name[16];
    enum ct_method method; /* 0 until the headers are in */
    bool is_http_1_1;
    struct ct_buffer body;
    unsigned refusal; /* the status to answer with once the body has been skipped, or 0 */
    struct celltex_error error;

    struct celltex_spec *spec;
    struct ct_blob *hit;
    struct ct_passenger passenger; /* in use if it has a `wake` */

    const char *allow;         /* the methods of its route */
    bool probed;               /* the watchdog has asked whether the client is still there */
    unsigned status;           /* 0 until it is answered */
    const char *cache_verdict; /* "HIT", "MISS" or NULL */
    size_t answer_size;
};

/* libmicrohttpd's callbacks, in the order it calls them. */
void *ct_request_begin(void *unused, const char *target, struct MHD_Connection *mhd);
enum MHD_Result ct_request_advance(void *unused, struct MHD_Connection *mhd, const char *url,
                                   const char *method, const char *version, const char *upload,
                                   size_t *upload_size, void **slot);
void ct_request_complete(void *unused, struct MHD_Connection *mhd, void **slot,
                         enum MHD_RequestTerminationCode code);

/* Records the request and releases all it holds. Does nothing between requests. */
void ct_request_end(struct ct_request *request, bool sent_whole);
/* Frees the body, once it has been read. */
void ct_request_drop_body(struct ct_request *request);
/* NULL if there is no such header. */
const char *ct_request_header(const struct ct_request *request, const char *name);

#endif
