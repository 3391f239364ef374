/* Why not libmicrohttpd's own threads: its epoll loop stalls on exactly 128 events unless it is
 * run with no timeout, as here; its pool shares connections out unevenly, lets clients past the
 * limit wait unanswered, and can abort when it stops listening under traffic. */
#include "http/loop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/clock.h"
#include "http/framing.h"
#include "http/padding.h"
#include "http/receive.h"
#include "http/watchdog.h"

enum { TICK_MS = 50 };

struct arrival {
    int fd;
    int late; /* accepted in CT_STAGE_FINISHING */
};

static void add_load(struct ct_loop *loop, int change)
{
    loop->load += change;
    loop->list.service->connections += change;
}

void ct_loop_hand_over(struct ct_loop *loop, int fd)
{
    struct arrival arrival = {fd, loop->list.service->stage >= CT_STAGE_FINISHING};
    add_load(loop, 1);
    if (write(loop->arrivals[1], &arrival, sizeof arrival) != sizeof arrival) {
        add_load(loop, -1);
        close(fd);
    }
}

static void trim_lingering(struct ct_loop *loop)
{
    ct_linger_trim(&loop->linger,
                   CT_MAX(loop->list.capacity - loop->list.open, 0) + CT_SPARE_LINGERING);
}

static void on_error(void *context, const char *format, va_list arguments)
{
    (void)format;
    (void)arguments;
    struct ct_loop *loop = context;
    ct_receive_refuse_bad_length(&loop->list);
}

static void on_connection(void *context, struct MHD_Connection *mhd, void **slot,
                          enum MHD_ConnectionNotificationCode event)
{
    struct ct_loop *loop = context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        add_load(loop, !loop->arriving);
        loop->arriving = false;
        *slot = ct_connection_create(&loop->list, mhd, loop->arriving_late);
    } else {
        struct ct_connection *connection = *slot;
        if (connection) {
            ct_receive_end(&connection->request, false);
            if (!connection->closing)
                ct_linger_keep(&loop->linger, connection->fd, !connection->received_whole);
            ct_connection_destroy(connection);
        }
        add_load(loop, -1);
    }
    trim_lingering(loop);
}

static void take_arrival(struct ct_loop *loop, struct arrival arrival)
{
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    loop->arriving = true;
    if (getpeername(arrival.fd, (struct sockaddr *)&address, &size) != 0) {
        close(arrival.fd);
    } else if (loop->list.open < loop->list.capacity || ct_watchdog_make_room(&loop->list)) {
        loop->arriving_late = arrival.late;
        MHD_add_connection(loop->daemon, arrival.fd, (struct sockaddr *)&address, size);
        /* Newer versions take a connection in only when they next run. */
        MHD_run(loop->daemon);
    } else {
        ct_linger_turn_away(&loop->linger, arrival.fd);
        trim_lingering(loop);
    }
    add_load(loop, -loop->arriving);
    loop->arriving = false;
}

static void take_arrivals(struct ct_loop *loop)
{
    struct arrival arrivals[32];
    ssize_t size = read(loop->arrivals[0], arrivals, sizeof arrivals);
    for (ssize_t i = 0; i < size / (ssize_t)sizeof *arrivals; i++)
        take_arrival(loop, arrivals[i]);
}

static void resume_woken(struct ct_loop *loop)
{
    eventfd_t count = 0;
    eventfd_read(loop->list.wake_fd, &count);
    for (struct ct_connection *connection = loop->list.first; connection;
         connection = connection->next) {
        if (connection->suspended && atomic_exchange(&connection->woken, false))
            ct_connection_resume(connection);
    }
}

static int wait_ms(struct ct_loop *loop)
{
    MHD_UNSIGNED_LONG_LONG timeout_ms = 0;
    if (MHD_get_timeout(loop->daemon, &timeout_ms) == MHD_YES && timeout_ms < TICK_MS)
        return (int)timeout_ms;
    return loop->list.first || loop->linger.count > 0 ? TICK_MS : -1;
}

static void *run(void *argument)
{
    struct ct_loop *loop = argument;
    int epoll_fd = MHD_get_daemon_info(loop->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    enum { OWN = 3 };
    struct pollfd watched[OWN + CT_MAX_LINGERING] = {
        {loop->arrivals[0], POLLIN, 0}, {loop->list.wake_fd, POLLIN, 0}, {epoll_fd, POLLIN, 0}};
    double next_tick_ms = 0;
    ct_padding_watch(&loop->list);
    while (loop->list.service->stage != CT_STAGE_STOPPED) {
        ct_linger_watch(&loop->linger, watched + OWN);
        poll(watched, OWN + (nfds_t)loop->linger.count, wait_ms(loop));
        double now_ms = ct_now_ms();
        ct_linger_advance(&loop->linger, watched + OWN, now_ms);
        if (watched[0].revents != 0)
            take_arrivals(loop);
        if (watched[1].revents != 0)
            resume_woken(loop);
        if (now_ms >= next_tick_ms) {
            ct_watchdog_tick(&loop->list, now_ms);
            next_tick_ms = now_ms + TICK_MS;
        }
        MHD_run(loop->daemon);
    }
    /* Stopping a daemon that has a suspended connection aborts the process. */
    for (struct ct_connection *connection = loop->list.first; connection;
         connection = connection->next)
        ct_connection_close(connection);
    MHD_run(loop->daemon);
    return NULL;
}

static void release(struct ct_loop *loop)
{
    int cause = errno;
    if (loop->daemon)
        MHD_stop_daemon(loop->daemon);
    ct_linger_trim(&loop->linger, 0);
    int fds[] = {loop->arrivals[0], loop->arrivals[1], loop->list.wake_fd};
    for (size_t i = 0; i < CT_COUNT(fds); i++) {
        if (fds[i] >= 0)
            close(fds[i]);
    }
    errno = cause;
}

bool ct_loop_start(struct ct_loop *loop, struct ct_service *service, int capacity)
{
    *loop = (struct ct_loop){.list = {.service = service, .capacity = capacity},
                             .linger = {.service = service},
                             .arrivals = {-1, -1}};
    loop->list.wake_fd = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    /* From 1.0 on, this refuses folded headers. Before, it would only refuse spaces in a URL. */
    int strict = MHD_get_version()[0] != '0';
    /* clang-format off */
    loop->daemon = MHD_start_daemon(
        MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG,
        0, NULL, NULL, ct_receive_advance, NULL,
        MHD_OPTION_EXTERNAL_LOGGER, on_error, loop,
        MHD_OPTION_STRICT_FOR_CLIENT, strict,
        MHD_OPTION_URI_LOG_CALLBACK, ct_receive_begin, NULL,
        MHD_OPTION_NOTIFY_COMPLETED, ct_receive_complete, NULL,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, loop,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)INT32_MAX,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, ct_framing_memory(&service->limits),
        MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_END);
    /* clang-format on */
    if (loop->daemon && loop->list.wake_fd >= 0 &&
        pipe2(loop->arrivals, O_NONBLOCK | O_CLOEXEC) == 0) {
        errno = pthread_create(&loop->thread, NULL, run, loop);
        if (errno == 0)
            return true;
    }
    release(loop);
    return false;
}

void ct_loop_join(struct ct_loop *loop)
{
    eventfd_write(loop->list.wake_fd, 1);
    pthread_join(loop->thread, NULL);
    release(loop);
}
