#include "http/http.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/clock.h"
#include "http/listener.h"
#include "http/loop.h"

enum {
    FILES_PER_LOOP = 6 + CT_SPARE_LINGERING,
    /* Connections accepted past the limit, on their way to displace another or be refused. */
    OVERFLOW_CONNECTIONS = 32,
    SPARE_FILES = 16,
    PAUSE_MS = 10,
    /* How long connections accepted last have to send their requests. */
    LAST_CALL_MS = 100
};

static struct ct_loop *least_loaded(struct ct_http *http)
{
    struct ct_loop *best = http->loops;
    for (int i = 1; i < http->loop_count; i++) {
        if (http->loops[i].load < best->load)
            best = &http->loops[i];
    }
    return best;
}

/* False if it had to leave connections waiting. */
static bool accept_waiting(struct ct_http *http, int listen_fd)
{
    const struct ct_service *service = http->service;
    for (int count = 0; count < OVERFLOW_CONNECTIONS; count++) {
        if (service->connections >= service->limits.max_connections + OVERFLOW_CONNECTIONS)
            return false;
        int fd = accept4(listen_fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (fd < 0)
            return errno == EAGAIN || errno == ECONNABORTED;
        ct_loop_hand_over(least_loaded(http), fd);
    }
    return true;
}

/* Accepts connections for up to `timeout_ms`, -1 for ever. True if a signal has come. */
static bool accept_once(struct ct_http *http, int listen_fd, int signal_fd, int timeout_ms)
{
    struct pollfd watched[] = {{signal_fd, POLLIN, 0}, {listen_fd, POLLIN, 0}};
    poll(watched, CT_COUNT(watched), timeout_ms);
    if (watched[1].revents != 0 && !accept_waiting(http, listen_fd))
        poll(watched, 1, 1);
    struct signalfd_siginfo signal;
    return watched[0].revents != 0 && read(signal_fd, &signal, sizeof signal) > 0;
}

void ct_http_serve(struct ct_http *http, int listen_fd, int signal_fd)
{
    struct ct_service *service = http->service;
    while (!accept_once(http, listen_fd, signal_fd, -1))
        continue;

    service->stage = CT_STAGE_DRAINING;
    double drained_ms = ct_now_ms() + service->limits.drain_ms;
    double end_ms = drained_ms + service->limits.grace_ms;
    bool hurry = accept_once(http, listen_fd, signal_fd, 0);
    while (!hurry && ct_now_ms() < drained_ms)
        hurry = accept_once(http, listen_fd, signal_fd, PAUSE_MS);

    /* The listener stays open while there is work, so that probes get an answer. */
    service->stage = CT_STAGE_FINISHING;
    while (!hurry && service->requests > 0 && ct_now_ms() < end_ms)
        hurry = accept_once(http, listen_fd, signal_fd, PAUSE_MS);
    accept_waiting(http, listen_fd);
    close(listen_fd);

    double last_call_ms = ct_now_ms() + LAST_CALL_MS;
    while (!hurry && ct_now_ms() < end_ms &&
           (service->requests > 0 || (service->connections > 0 && ct_now_ms() < last_call_ms)))
        hurry = accept_once(http, -1, signal_fd, PAUSE_MS);
}

/* Lowers the limit on connections to what the limit on open files allows. */
static void fit_connections(struct ct_http_limits *limits, int threads)
{
    int fit = ct_listener_make_room(limits->max_connections,
                                    SPARE_FILES + OVERFLOW_CONNECTIONS + FILES_PER_LOOP * threads);
    if (fit < limits->max_connections)
        fprintf(stderr, "celltex: the limit on open files leaves room for %d connections, not %d\n",
                fit, limits->max_connections);
    limits->max_connections = fit;
}

enum celltex_status ct_http_start(struct ct_http *http, struct ct_service *service, int threads,
                                  struct celltex_error *error)
{
    fit_connections(&service->limits, threads);
    int connections = service->limits.max_connections;
    int loops = CT_MIN(threads, connections);
    *http =
        (struct ct_http){.service = service, .loops = calloc((size_t)loops, sizeof *http->loops)};
    if (!http->loops)
        return CT_NO_MEMORY(error);
    for (; http->loop_count < loops; http->loop_count++) {
        /* Shares that add up to the limit exactly. */
        int share = (connections + loops - 1 - http->loop_count) / loops;
        if (!ct_loop_start(&http->loops[http->loop_count], service, share))
            return CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot start an I/O thread: %s.",
                           strerror(errno));
    }
    return CELLTEX_OK;
}

void ct_http_stop(struct ct_http *http)
{
    if (http->service)
        http->service->stage = CT_STAGE_STOPPED;
    for (int i = 0; i < http->loop_count; i++)
        ct_loop_join(&http->loops[i]);
    free(http->loops);
}
