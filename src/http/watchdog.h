/* Closes connections that are idle, slow or gone. libmicrohttpd's own timeout would not do: it
 * counts only silence, and not at all while a connection is suspended. */
#ifndef CT_WATCHDOG_H
#define CT_WATCHDOG_H

#include "http/connection.h"

/* Call many times a second. */
void ct_watchdog_tick(struct ct_connection_list *list, double now_ms);

/* Closes the connection that has been of no use for longest. False if all are busy. */
bool ct_watchdog_make_room(struct ct_connection_list *list);

#endif
