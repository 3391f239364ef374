/* Takes a request from libmicrohttpd, checks it, and passes it to the handler. */
#ifndef CT_RECEIVE_H
#define CT_RECEIVE_H

#include "http/connection.h"

/* libmicrohttpd's callbacks, in the order it calls them. */
void *ct_receive_begin(void *unused, const char *target, struct MHD_Connection *mhd);
enum MHD_Result ct_receive_advance(void *unused, struct MHD_Connection *mhd, const char *url,
                                   const char *method, const char *version, const char *upload,
                                   size_t *upload_size, void **slot);
void ct_receive_complete(void *unused, struct MHD_Connection *mhd, void **slot,
                         enum MHD_RequestTerminationCode code);

/* Call when libmicrohttpd reports an error. If it is about to refuse a Content-Length, this answers
 * first, because versions before 1.0 send that refusal's headers twice. */
void ct_receive_refuse_bad_length(struct ct_connection_list *list);

/* Records the request and releases all it holds. Does nothing between requests. */
void ct_receive_end(struct ct_request *request, bool sent_whole);

#endif
