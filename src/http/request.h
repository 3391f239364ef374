/* One request, from its first line to the last byte of its answer. */
#ifndef CT_REQUEST_H
#define CT_REQUEST_H

#include "base/buffer.h"
#include "http/service.h"

enum ct_method { CT_GET = 1, CT_HEAD, CT_POST, CT_OPTIONS, CT_OTHER };

enum ct_stream_state {
    CT_STREAM_BYTES,
    CT_STREAM_PENDING, /* the reader will call ct_connection_wake when there is more */
    CT_STREAM_END,
    CT_STREAM_FAILED
};

/* Copies a streamed answer's next bytes, up to *size, and sets *size. */
typedef enum ct_stream_state ct_stream_reader(struct ct_request *request, void *out, size_t *size);

/* All zero between requests. */
struct ct_request {
    struct ct_service *service;
    struct ct_connection *connection;
    struct MHD_Connection *mhd;
    void *state; /* the handler's; all zero at first */
    double started_ms;
    char *target;      /* as sent, and then a copy that `path` and `query` point into */
    const char *sent;  /* the part of `target` from where `path` starts */
    const char *path;  /* not decoded; without trailing slashes, so "" for the root */
    const char *query; /* not decoded */
    char method_name[16];
    enum ct_method method; /* until the headers are in, only CT_HEAD is known; otherwise 0 */
    bool has_headers;
    bool is_http_1_1, is_chunked;
    struct ct_buffer body;
    unsigned refusal; /* the status to answer with once the body has been skipped, or 0 */
    struct celltex_error error;

    const char *allow;  /* the methods of its path, for a 405 */
    bool probed;        /* the watchdog has asked whether the client is still there */
    unsigned status;    /* 0 until it is answered */
    size_t answer_size; /* of a stream, so far */
    ct_stream_reader *read;
};

/* Keeps a copy of the target, cut into `path` and `query`. False if out of memory. */
bool ct_request_set_target(struct ct_request *request, const char *target);
/* NULL if there is no such header. */
const char *ct_request_header(const struct ct_request *request, const char *name);
/* Whether `test` holds for the value of any header of that name. */
bool ct_request_any_header(const struct ct_request *request, const char *name,
                           bool (*test)(const char *value, const char *argument),
                           const char *argument);
/* Frees the body, once it has been read. */
void ct_request_drop_body(struct ct_request *request);

#endif
