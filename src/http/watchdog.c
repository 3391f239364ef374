#include "http/watchdog.h"

#include <linux/sockios.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "base/clock.h"
#include "http/reply.h"

/* A reader must take this much within each idle timeout. When connections run short, or
 * memory that it holds, it must take more, and sooner. */
#define PROGRESS_BYTES (16 * CT_KIB)
#define STRICT_PROGRESS_BYTES (128 * CT_KIB)
#define STRICT_TIMEOUT_MS 1000.0
/* How long a refused request may stay without sending the rest of its headers. */
#define REFUSED_TIMEOUT_MS 2000.0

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
 * tells which, since one that has left answers it with a reset. */
static bool has_left(struct ct_connection *connection)
{
    struct pollfd watched = {connection->fd, POLLRDHUP, 0};
    poll(&watched, 1, 0);
    struct ct_request *request = &connection->request;
    if (watched.revents == POLLRDHUP && request->status != 0) {
        ct_connection_resume(connection); /* a stream then sends what it has, however little */
    } else if (watched.revents == POLLRDHUP && !request->probed &&
               queued_bytes(connection->fd, SIOCOUTQ) == 0) {
        ct_reply_probe(request);
        poll(&watched, 1, 0);
    }
    return (watched.revents & (POLLERR | POLLHUP)) != 0;
}

static void drop(struct ct_connection *connection)
{
    connection->list->service->connections_dropped++;
    ct_connection_close(connection);
}

static void check_sender(struct ct_connection *connection, bool short_of_memory, double now_ms)
{
    struct ct_request *request = &connection->request;
    int timeout_ms = request->service->limits.request_timeout_ms;
    double waited_ms = now_ms - connection->since_ms;
    bool in_the_way = short_of_memory && request->body.size > 0 && waited_ms > STRICT_TIMEOUT_MS;
    if (waited_ms <= timeout_ms && !in_the_way)
        return;
    if (in_the_way)
        ct_error_set(&request->error, CELLTEX_DEADLINE, NULL,
                     "The server is short of memory (memory-mb), and the body did not arrive "
                     "within %d ms. Try again shortly.",
                     (int)STRICT_TIMEOUT_MS);
    else if (request->refusal == 0)
        ct_error_set(&request->error, CELLTEX_DEADLINE, NULL,
                     "The request did not arrive within %d ms (request-timeout-ms).", timeout_ms);
    ct_reply_abruptly(request, request->refusal != 0 ? request->refusal : MHD_HTTP_REQUEST_TIMEOUT,
                      &request->error);
    ct_request_drop_body(request);
    request->service->connections_dropped++;
}

static void check_reader(struct ct_connection *connection, bool short_of_memory, double now_ms)
{
    const struct ct_connection_list *list = connection->list;
    bool in_the_way = short_of_memory && list->service->handler.holds_memory(&connection->request);
    bool strict = in_the_way || list->open >= list->capacity;
    note_progress(connection, strict ? STRICT_PROGRESS_BYTES : PROGRESS_BYTES, now_ms);
    double waited_ms = now_ms - connection->since_ms;
    if (connection->suspended && has_left(connection))
        ct_connection_close(connection);
    else if (waited_ms > list->service->limits.idle_timeout_ms ||
             (in_the_way && waited_ms > STRICT_TIMEOUT_MS))
        drop(connection);
}

static void check(struct ct_connection *connection, bool short_of_memory, double now_ms)
{
    const struct ct_http_limits *limits = &connection->list->service->limits;
    double waited_ms = now_ms - connection->since_ms;
    if (connection->activity == CT_RECEIVING)
        check_sender(connection, short_of_memory, now_ms);
    else if (connection->activity == CT_ANSWERING)
        check_reader(connection, short_of_memory, now_ms);
    else if (connection->activity == CT_REFUSED && waited_ms > REFUSED_TIMEOUT_MS)
        ct_connection_close(connection);
    else if (connection->activity == CT_IDLE && waited_ms > limits->idle_timeout_ms)
        drop(connection);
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
