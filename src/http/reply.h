/* Answers: the headers that all carry, and errors as problem+json. */
#ifndef CT_REPLY_H
#define CT_REPLY_H

#include "http/connection.h"

/* Each of these four queues an answer with `headers` and the service's common ones. If memory runs
 * out, the client gets a 503 instead. */

/* For bytes that outlive the request, which are not copied. */
enum MHD_Result ct_reply_bytes(struct ct_request *request, unsigned status, const void *bytes,
                               size_t size, const struct ct_header *headers);
/* For bytes that are copied. */
enum MHD_Result ct_reply_copy(struct ct_request *request, unsigned status, const void *bytes,
                              size_t size, const struct ct_header *headers);
/* For a 200 whose bytes are still being made. */
enum MHD_Result ct_reply_stream(struct ct_request *request, ct_stream_reader *read,
                                const struct ct_header *headers);
/* For a HEAD or a 304 whose body's size is not known. */
enum MHD_Result ct_reply_unsized(struct ct_request *request, unsigned status,
                                 const struct ct_header *headers);

/* The HTTP status for one of the library's. */
unsigned ct_reply_status(enum celltex_status status);
enum MHD_Result ct_reply_problem(struct ct_request *request, unsigned status,
                                 const struct celltex_error *error);
enum MHD_Result ct_reply_no_memory(struct ct_request *request);
enum MHD_Result ct_reply_shutting_down(struct ct_request *request);

/* These two are for where libmicrohttpd takes no answer. They write a problem straight to the
 * socket, allocating nothing, count it, and end the sending side. */
void ct_reply_abruptly(struct ct_request *request, unsigned status,
                       const struct celltex_error *error);
/* The 503 for a connection past max-connections. */
void ct_reply_no_room(struct ct_service *service, int fd);

/* Sends a few bytes ahead of a waiting request's answer, to learn whether its client is still
 * there. After that, an HTTP/1.0 request can only get a 200 or a reset. */
void ct_reply_probe(struct ct_request *request);

/* Notes the request's status for the metrics and the log. */
void ct_reply_count(struct ct_request *request, unsigned status);

#endif
