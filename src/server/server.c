#include "server/server.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/clock.h"
#include "render/cpus.h"
#include "server/documents.h"
#include "server/listener.h"
#include "server/loop.h"

enum {
    MAX_DEFAULT_LOOPS = 8,
    FILES_PER_LOOP = 6,
    /* Connections accepted past the limit, on their way to displace another or be refused. */
    OVERFLOW_CONNECTIONS = 32,
    SPARE_FILES = 16,
    PAUSE_MS = 10,
    /* How long connections accepted last have to send their requests. */
    LAST_CALL_MS = 100
};

static struct ct_loop *least_loaded(struct ct_server *server)
{
    struct ct_loop *best = server->loops;
    for (int i = 1; i < server->loop_count; i++) {
        if (server->loops[i].load < best->load)
            best = &server->loops[i];
    }
    return best;
}

/* False if it had to leave connections waiting. */
static bool accept_waiting(struct ct_server *server, int listen_fd)
{
    for (int count = 0; count < OVERFLOW_CONNECTIONS; count++) {
        if (server->connections >= server->settings.max_connections + OVERFLOW_CONNECTIONS)
            return false;
        int fd = accept4(listen_fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (fd < 0)
            return errno == EAGAIN || errno == ECONNABORTED;
        ct_loop_hand_over(least_loaded(server), fd);
    }
    return true;
}

/* Accepts connections for up to `timeout_ms`, -1 for ever. True if a signal has come. */
static bool accept_once(struct ct_server *server, int listen_fd, int signal_fd, int timeout_ms)
{
    struct pollfd watched[] = {{signal_fd, POLLIN, 0}, {listen_fd, POLLIN, 0}};
    poll(watched, CT_COUNT(watched), timeout_ms);
    if (watched[1].revents != 0 && !accept_waiting(server, listen_fd))
        poll(watched, 1, 1);
    struct signalfd_siginfo signal;
    return watched[0].revents != 0 && read(signal_fd, &signal, sizeof signal) > 0;
}

/* Closes the listener before it returns. A second signal ends any wait. */
static void serve(struct ct_server *server, int listen_fd, int signal_fd)
{
    while (!accept_once(server, listen_fd, signal_fd, -1))
        continue;

    server->stage = CT_STAGE_DRAINING;
    double drained_ms = ct_now_ms() + server->settings.drain_ms;
    double end_ms = drained_ms + server->settings.grace_ms;
    bool hurry = accept_once(server, listen_fd, signal_fd, 0);
    while (!hurry && ct_now_ms() < drained_ms)
        hurry = accept_once(server, listen_fd, signal_fd, PAUSE_MS);

    /* The listener stays open while there is work, so that probes get an answer. */
    server->stage = CT_STAGE_FINISHING;
    while (!hurry && server->requests > 0 && ct_now_ms() < end_ms)
        hurry = accept_once(server, listen_fd, signal_fd, PAUSE_MS);
    accept_waiting(server, listen_fd);
    close(listen_fd);

    double last_call_ms = ct_now_ms() + LAST_CALL_MS;
    while (!hurry && ct_now_ms() < end_ms &&
           (server->requests > 0 || (server->connections > 0 && ct_now_ms() < last_call_ms)))
        hurry = accept_once(server, -1, signal_fd, PAUSE_MS);
}

static enum celltex_status open_log(struct ct_server *server, struct celltex_error *error)
{
    const char *path = server->settings.access_log;
    if (*path == '\0')
        return CELLTEX_OK;
    server->log_fd = strcmp(path, "-") == 0
                         ? dup(STDOUT_FILENO)
                         : open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0640);
    if (server->log_fd < 0)
        return CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot open --access-log \"%s\": %s.",
                       ct_quote(path).text, strerror(errno));
    return CELLTEX_OK;
}

static int choose_loop_count(struct ct_settings *settings)
{
    /* One thread sends hits faster than most networks carry them; more would crowd the workers. */
    int share = CT_MIN(ct_divide_up(ct_cpus_usable(), 2), MAX_DEFAULT_LOOPS);
    int loops = settings->io_threads > 0 ? settings->io_threads : share;
    int fit = ct_listener_make_room(settings->max_connections,
                                    SPARE_FILES + OVERFLOW_CONNECTIONS + FILES_PER_LOOP * loops);
    if (fit < settings->max_connections)
        fprintf(stderr, "celltex: the limit on open files leaves room for %d connections, not %d\n",
                fit, settings->max_connections);
    settings->max_connections = fit;
    return CT_MIN(loops, fit);
}

static enum celltex_status start(struct ct_server *server, struct celltex_error *error)
{
    struct ct_settings *settings = &server->settings;
    if (open_log(server, error) != CELLTEX_OK ||
        celltex_pool_create(settings->threads, &server->pool, error) != CELLTEX_OK)
        return error->status;
    int loops = choose_loop_count(settings);
    server->budget.limit = (size_t)settings->memory_mb * CT_MIB;
    server->cache = ct_cache_create((size_t)settings->cache_mb * CT_MIB);
    if (server->cache)
        server->flights = ct_flights_create(settings, server->pool, server->cache, &server->budget);
    server->openapi = ct_document_openapi();
    server->presets = ct_document_presets();
    server->loops = calloc((size_t)loops, sizeof *server->loops);
    if (!server->flights || !server->openapi || !server->presets || !server->loops)
        return CT_NO_MEMORY(error);
    for (; server->loop_count < loops; server->loop_count++) {
        /* Shares that add up to the limit exactly. */
        int share = (settings->max_connections + loops - 1 - server->loop_count) / loops;
        if (!ct_loop_start(&server->loops[server->loop_count], server, share))
            return CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot start an I/O thread: %s.",
                           strerror(errno));
    }
    return CELLTEX_OK;
}

/* Also unwinds a start that failed. */
static void stop(struct ct_server *server)
{
    server->stage = CT_STAGE_STOPPED;
    for (int i = 0; i < server->loop_count; i++)
        ct_loop_join(&server->loops[i]);
    celltex_pool_destroy(server->pool);
    ct_flights_destroy(server->flights);
    ct_cache_destroy(server->cache);
    free(server->loops);
    free(server->openapi);
    free(server->presets);
    if (server->log_fd >= 0)
        close(server->log_fd);
}

static void tune_allocator(void)
{
#ifdef __GLIBC__
    /* Left alone, glibc raises this threshold as large blocks are freed, and then keeps them. */
    mallopt(M_MMAP_THRESHOLD, 512 * CT_KIB);
    mallopt(M_TRIM_THRESHOLD, 4 * CT_MIB);
#endif
}

enum celltex_status ct_server_run(const struct ct_settings *settings, struct celltex_error *error)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    tune_allocator();

    struct ct_listener listener;
    if (ct_listener_open(&listener, settings->host, settings->port, error) != CELLTEX_OK)
        return error->status;
    struct ct_server server = {.settings = *settings, .log_fd = -1};
    int signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
    enum celltex_status status = signal_fd >= 0
                                     ? start(&server, error)
                                     : CT_FAIL(error, CELLTEX_FAILED, NULL,
                                               "Cannot watch for signals: %s.", strerror(errno));
    if (status == CELLTEX_OK) {
        printf("celltex listening on %s\n", listener.url);
        fflush(stdout);
        serve(&server, listener.fd, signal_fd);
    } else {
        close(listener.fd);
    }
    stop(&server);
    if (signal_fd >= 0)
        close(signal_fd);
    return status;
}
