/* White space after a header's value, which RFC 9110 says is no part of it. */
#ifndef CT_PADDING_H
#define CT_PADDING_H

#include "http/connection.h"

/* Call it on an I/O thread before it reads. It does nothing where libmicrohttpd needs no help, and
 * then neither does the other. */
void ct_padding_watch(struct ct_connection_list *list);
/* For the moment when libmicrohttpd has read a request's first line, with its own `target`. */
void ct_padding_begin(struct ct_connection *connection, const char *target);

#endif
