/* A cold request over loopback as a trial. The server's cache must be off. */
#ifndef BENCH_COLD_H
#define BENCH_COLD_H

#include "bench/bench.h"
#include "support/client.h"
#include "support/process.h"

struct cold {
    const struct child *server;
    const char *query;
    size_t size; /* of the answer */
};

/* Takes a struct cold. Times from the first byte sent to the last one read, on a connection that is
 * already open. */
double run_cold(void *context);

/* Times and sizes against the last release. `server` has one worker. */
void bench_against_release(const struct child *server);

#endif
