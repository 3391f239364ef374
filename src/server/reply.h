/* Answers: the headers that all carry, and errors as problem+json. */
#ifndef CT_REPLY_H
#define CT_REPLY_H

#include "server/request.h"

/* Lists of headers end at a NULL name; one with a NULL value is left out. */
struct ct_header {
    const char *name, *value;
};

/* Queues `response` with `headers` and the common ones, and releases it. If it is NULL or memory
 * runs out, the client gets a 503 instead. */
enum MHD_Result ct_reply(struct ct_request *request, unsigned status, struct MHD_Response *response,
                         const struct ct_header *headers);
/* The same for bytes that outlive the request, which are not copied. */
enum MHD_Result ct_reply_bytes(struct ct_request *request, unsigned status, const void *bytes,
                               size_t size, const struct ct_header *headers);
/* The same for a text, which is copied. */
enum MHD_Result ct_reply_text(struct ct_request *request, unsigned status, const char *text,
                              const struct ct_header *headers);

/* The HTTP status for one of the library's. */
unsigned ct_reply_status(enum celltex_status status);
enum MHD_Result ct_reply_problem(struct ct_request *request, unsigned status,
                                 const struct celltex_error *error);
enum MHD_Result ct_reply_no_memory(struct ct_request *request);
enum MHD_Result ct_reply_shutting_down(struct ct_request *request);

/* For where libmicrohttpd takes no answer: writes a problem straight to the socket, allocating
 * nothing. The second also counts the answer and closes the connection. */
void ct_reply_raw(const struct ct_server *server, int fd, unsigned status,
                  const struct celltex_error *error);
void ct_reply_abruptly(struct ct_request *request, unsigned status,
                       const struct celltex_error *error);

/* Notes the request's status for the metrics and the log. */
void ct_reply_count(struct ct_request *request, unsigned status);

/* Whether If-None-Match lists `etag`, weakly compared, or is "*". */
bool ct_reply_is_fresh(const struct ct_request *request, const char *etag);

struct ct_etag {
    char text[40];
};

struct ct_etag ct_reply_etag(uint64_t high, uint64_t low);

#endif
