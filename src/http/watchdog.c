#include "http/watchdog.h"

#include <linux/sockios.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "base/clock.h"
#include "http/reply.h"

/* A reader must take this much within each idle timeout. When memory or connections run short it
 * must take more, and sooner. */
#define PROGRESS_BYTES (16 * CT_KIB)
#define STRICT_PROGRESS_BYTES (128 * CT_KIB)
#define STRICT_TIMEOUT_MS 1000.0

static int queued_bytes(int fd, unsigned long queue)
{
    int bytes = 0;
    return ioctl(fd, queue, &bytes) == 0 ? bytes : 0;
}

/* Restarts the connection's clock if it has read enough, or has nothing waiting to be read. */
static void note_progress(struct ct_connection *connection, size_t enough, double now_ms)
{
    struct tcp_info info = {0};
    socklen_t size = sizeof info;
    getsockopt(connection->fd, IPPROTO_TCP, TCP_INFO, &info, &size);
    if (info.tcpi_bytes_acked >= connection->acknowledged + enough ||
        queued_bytes(connection->fd, SIOCOUTQ) == 0) {
        connection->acknowledged = info.tcpi_bytes_acked;
        connection->since_ms = now_ms;
    }
}

/* A client that has closed its side has usually left, but may be waiting all the same. Only a write
 * tells which, since one that has left answers it with a reset. So it is sent an interim response,
 * which every HTTP/1.1 client must skip. */
static bool has_left(struct ct_connection *connection)
{
    static const char probe[] = "HTTP/1.1 100 Continue\r\n\r\n";
    struct pollfd watched = {connection->fd, POLLRDHUP, 0};
    poll(&watched, 1, 0);
    const struct ct_request *request = &connection->request;
    if (watched.revents == POLLRDHUP && !request->probed && request->status == 0 &&
        request->is_http_1_1 && queued_bytes(connection->fd, SIOCOUTQ) == 0) {
        connection->request.probed = true;
        send(connection->fd, probe, sizeof probe - 1, MSG_NOSIGNAL);
        poll(&watched, 1, 0);
    }
    return (watched.revents & (POLLERR | POLLHUP)) != 0;
}

static void drop(struct ct_connection *connection)
{
    connection->list->service->connections_dropped++;
    ct_connection_close(connection);
}

static void check(struct ct_connection *connection, bool short_of_memory, double now_ms)
{
    struct ct_connection_list *list = connection->list;
    const struct ct_http_limits *limits = &list->service->limits;
    double timeout_ms = limits->idle_timeout_ms;
    if (connection->activity == CT_RECEIVING) {
        timeout_ms = limits->request_timeout_ms;
    } else if (connection->activity == CT_ANSWERING) {
        bool strict = short_of_memory || list->open >= list->capacity;
        note_progress(connection, strict ? STRICT_PROGRESS_BYTES : PROGRESS_BYTES, now_ms);
    }
    if (short_of_memory && (connection->activity == CT_ANSWERING || connection->request.body.data))
        timeout_ms = CT_MIN(timeout_ms, STRICT_TIMEOUT_MS);

    if (connection->suspended && has_left(connection)) {
        ct_connection_close(connection);
    } else if (now_ms - connection->since_ms > timeout_ms) {
        if (connection->activity == CT_RECEIVING) {
            struct celltex_error error;
            ct_error_set(&error, CELLTEX_DEADLINE, NULL,
                         "The request did not arrive within %d ms (request-timeout-ms).",
                         (int)timeout_ms);
            ct_reply_abruptly(&connection->request, MHD_HTTP_REQUEST_TIMEOUT, &error);
        }
        drop(connection);
    }
}

void ct_watchdog_tick(struct ct_connection_list *list, double now_ms)
{
    const struct ct_handler *handler = &list->service->handler;
    bool short_of_memory = handler->is_short_of_memory(handler->context);
    for (struct ct_connection *connection = list->first; connection;
         connection = connection->next) {
        if (!connection->closing)
            check(connection, short_of_memory, now_ms);
    }
}

bool ct_watchdog_make_room(struct ct_connection_list *list)
{
    double now_ms = ct_now_ms();
    struct ct_connection *oldest = NULL;
    for (struct ct_connection *connection = list->first; connection;
         connection = connection->next) {
        bool busy = connection->activity == CT_ANSWERING &&
                    now_ms - connection->since_ms < STRICT_TIMEOUT_MS;
        if (!busy && !connection->closing && (!oldest || connection->since_ms < oldest->since_ms))
            oldest = connection;
    }
    /* One whose request has just come in is not idle, and the rest are younger still. */
    if (!oldest || (oldest->activity == CT_IDLE && now_ms - oldest->since_ms < STRICT_TIMEOUT_MS &&
                    queued_bytes(oldest->fd, SIOCINQ) > 0))
        return false;
    drop(oldest);
    return true;
}
