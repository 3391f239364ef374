#include "server/server.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "http/framing.h"
#include "http/http.h"
#include "http/listener.h"
#include "render/cgroup.h"
#include "render/cpus.h"
#include "server/access_log.h"
#include "server/metrics.h"
#include "server/routes.h"
#include "server/sizing.h"
#include "server/texture.h"

enum { MAX_DEFAULT_IO_THREADS = 8 };

static void end_request(struct ct_request *request, double duration_ms, bool sent_whole)
{
    struct ct_server *server = ct_server_of(request);
    const struct ct_texture_request *texture = request->state;
    ct_texture_end(request);
    ct_metrics_time(&server->counters, duration_ms);
    if (server->log)
        ct_access_log(server->log, request, texture->cache_verdict, duration_ms, sent_whole);
}

static enum celltex_status reserve_body(void *context, size_t bytes, struct celltex_error *error)
{
    struct ct_server *server = context;
    return ct_budget_reserve(&server->budget, bytes, CT_MARK_STREAMS)
               ? CELLTEX_OK
               : ct_budget_refuse(&server->budget, error);
}

static void refund_body(void *context, size_t bytes)
{
    struct ct_server *server = context;
    ct_budget_refund(&server->budget, bytes);
}

static bool is_short_of_memory(void *context)
{
    const struct ct_server *server = context;
    return ct_budget_is_past(&server->budget, CT_MARK_SHED);
}

static void describe_service(struct ct_server *server, const struct ct_header *common_headers)
{
    const struct ct_settings *settings = &server->settings;
    server->service.handler = (struct ct_handler){.context = server,
                                                  .state_size = sizeof(struct ct_texture_request),
                                                  .answer = ct_routes_answer,
                                                  .end = end_request,
                                                  .reserve = reserve_body,
                                                  .refund = refund_body,
                                                  .is_short_of_memory = is_short_of_memory,
                                                  .holds_memory = ct_texture_holds_memory};
    server->service.limits =
        (struct ct_http_limits){.max_body_kb = settings->max_body_kb,
                                .max_url_kb = settings->max_url_kb,
                                .max_connections = settings->max_connections,
                                .request_timeout_ms = settings->request_timeout_ms,
                                .idle_timeout_ms = settings->idle_timeout_ms,
                                .drain_ms = settings->drain_ms,
                                .grace_ms = settings->grace_ms};
    server->service.common_headers = common_headers;
}

static enum celltex_status open_log(struct ct_server *server, struct celltex_error *error)
{
    const char *path = server->settings.access_log;
    if (*path == '\0')
        return CELLTEX_OK;
    server->log = ct_log_writer_create(path);
    if (!server->log)
        return CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot open --access-log \"%s\": %s.",
                       ct_quote(path).text, strerror(errno));
    return CELLTEX_OK;
}

static int count_io_threads(const struct ct_settings *settings)
{
    /* One thread sends hits faster than most networks carry them; more would crowd the workers. */
    int share = CT_MIN(ct_divide_up(ct_cpus_usable(), 2), MAX_DEFAULT_IO_THREADS);
    return settings->io_threads > 0 ? settings->io_threads : share;
}

static void fit_to_cgroup(struct ct_server *server)
{
    struct ct_settings *settings = &server->settings;
    if (settings->threads == 0)
        settings->threads = ct_cpus_usable();
    struct ct_sizing_note note = ct_sizing_fit(settings, ct_cgroup_memory_bytes(&ct_cgroup_own),
                                               ct_framing_memory(&server->service.limits));
    server->service.limits.max_connections = settings->max_connections;
    if (note.text[0] != '\0')
        fprintf(stderr, "celltex: %s\n", note.text);
}

static enum celltex_status start(struct ct_server *server, struct ct_http *http,
                                 struct celltex_error *error)
{
    const struct ct_settings *settings = &server->settings;
    if (ct_keys_load(&server->keys, settings, error) != CELLTEX_OK ||
        open_log(server, error) != CELLTEX_OK)
        return error->status;
    fit_to_cgroup(server);
    if (celltex_pool_create(settings->threads, &server->pool, error) != CELLTEX_OK)
        return error->status;
    server->budget.limit = (size_t)settings->memory_mb * CT_MIB;
    server->cache = ct_cache_create((size_t)settings->cache_mb * CT_MIB);
    struct ct_render_limits limits = {settings->queue, settings->deadline_ms};
    if (server->cache)
        server->renders = ct_renders_create(limits, server->pool, server->cache, &server->budget);
    if (!server->renders || !ct_documents_create(&server->documents, server->keys.count > 0))
        return CT_NO_MEMORY(error);
    return ct_http_start(http, &server->service, count_io_threads(settings), error);
}

/* Also unwinds a start that failed. */
static void stop(struct ct_server *server, struct ct_http *http)
{
    ct_http_stop(http);
    celltex_pool_destroy(server->pool);
    ct_renders_destroy(server->renders);
    ct_cache_destroy(server->cache);
    ct_documents_destroy(&server->documents);
    ct_log_writer_destroy(server->log);
    ct_keys_destroy(&server->keys);
}

enum celltex_status ct_server_run(const struct ct_settings *settings, struct celltex_error *error)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);

    struct ct_listener listener;
    if (ct_listener_open(&listener, settings->host, settings->port, error) != CELLTEX_OK)
        return error->status;
    struct ct_server server = {.settings = *settings};
    const struct ct_header common_headers[] = {
        {"Access-Control-Allow-Origin", settings->origin.text},
        {"Access-Control-Expose-Headers",
         "Cache-Control, ETag, Retry-After, Server-Timing, X-Cache"},
        {"Timing-Allow-Origin", settings->origin.text},
        {"Cross-Origin-Resource-Policy", "cross-origin"},
        {"X-Content-Type-Options", "nosniff"},
        {0}};
    describe_service(&server, common_headers);
    struct ct_http http = {0};
    int signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
    enum celltex_status status = signal_fd >= 0
                                     ? start(&server, &http, error)
                                     : CT_FAIL(error, CELLTEX_FAILED, NULL,
                                               "Cannot watch for signals: %s.", strerror(errno));
    if (status == CELLTEX_OK) {
        printf("celltex listening on %s\n", listener.url);
        fflush(stdout);
        ct_http_serve(&http, listener.fd, signal_fd);
    } else {
        close(listener.fd);
    }
    stop(&server, &http);
    if (signal_fd >= 0)
        close(signal_fd);
    return status;
}
