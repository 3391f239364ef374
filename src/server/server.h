/* The texture server's life cycle. */
#ifndef CT_SERVER_H
#define CT_SERVER_H

#include "server/settings.h"

/* Listens, prints its URL, and serves until SIGTERM or SIGINT. Call it before starting threads. */
enum celltex_status ct_server_run(const struct ct_settings *settings, struct celltex_error *error);

#endif
