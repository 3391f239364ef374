#include "http/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "http/reply.h"

#define MAX_DISCARDED_BYTES (64 * CT_MIB)
/* How long a refusal waits for the request's first bytes, which say whether it is a HEAD. */
#define METHOD_WAIT_MS 250.0

/* Discards up to about 1 MiB of waiting input. False if no more can come. */
static bool discard(struct ct_lingering *socket)
{
    char unused[64 * CT_KIB];
    for (int round = 0; round < 16; round++) {
        ssize_t size = recv(socket->fd, unused, sizeof unused, MSG_TRUNC | MSG_DONTWAIT);
        if (size <= 0)
            return size < 0 && errno == EAGAIN;
        socket->discarded += (size_t)size;
    }
    return true;
}

static void refuse_if_owed(struct ct_linger *linger, struct ct_lingering *socket)
{
    if (socket->owed_refusal)
        ct_reply_no_room(linger->service, socket->fd);
    socket->owed_refusal = false;
}

static void finish(struct ct_linger *linger, struct ct_lingering *socket)
{
    refuse_if_owed(linger, socket);
    discard(socket);
    close(socket->fd);
}

void ct_linger_trim(struct ct_linger *linger, int count)
{
    int excess = linger->count - count;
    if (excess <= 0)
        return;
    for (int i = 0; i < excess; i++)
        finish(linger, &linger->sockets[i]);
    linger->count = count;
    memmove(linger->sockets, linger->sockets + excess, (size_t)count * sizeof *linger->sockets);
}

static void add(struct ct_linger *linger, struct ct_lingering socket)
{
    ct_linger_trim(linger, CT_MAX_LINGERING - 1);
    socket.since_ms = ct_now_ms();
    linger->sockets[linger->count++] = socket;
}

void ct_linger_keep(struct ct_linger *linger, int fd, bool expects_input)
{
    struct ct_lingering socket = {.fd = fd};
    if (!discard(&socket) || (socket.discarded == 0 && !expects_input))
        return;
    socket.fd = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    if (socket.fd >= 0)
        add(linger, socket);
}

void ct_linger_turn_away(struct ct_linger *linger, int fd)
{
    add(linger, (struct ct_lingering){.fd = fd, .owed_refusal = true});
}

void ct_linger_watch(const struct ct_linger *linger, struct pollfd *watched)
{
    for (int i = 0; i < linger->count; i++)
        watched[i] = (struct pollfd){linger->sockets[i].fd, POLLIN, 0};
}

void ct_linger_advance(struct ct_linger *linger, const struct pollfd *watched, double now_ms)
{
    int kept = 0;
    for (int i = 0; i < linger->count; i++) {
        struct ct_lingering socket = linger->sockets[i];
        bool readable = watched[i].revents != 0;
        double age_ms = now_ms - socket.since_ms;
        if (readable || age_ms > METHOD_WAIT_MS)
            refuse_if_owed(linger, &socket);
        if ((!readable || discard(&socket)) && socket.discarded < MAX_DISCARDED_BYTES &&
            age_ms < linger->service->limits.request_timeout_ms)
            linger->sockets[kept++] = socket;
        else
            finish(linger, &socket);
    }
    linger->count = kept;
}
