#include "http/connection.h"

#include <stdlib.h>
#include <sys/eventfd.h>

#include "base/clock.h"

struct ct_connection *ct_connection_create(struct ct_connection_list *list,
                                           struct MHD_Connection *mhd, bool late)
{
    int fd = MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    struct ct_connection *connection =
        calloc(1, sizeof *connection + list->service->handler.state_size);
    if (!connection) {
        shutdown(fd, SHUT_RDWR);
        return NULL;
    }
    *connection = (struct ct_connection){
        .list = list, .next = list->first, .mhd = mhd, .fd = fd, .late = late};
    ct_connection_enter(connection, CT_IDLE);
    if (list->first)
        list->first->previous = connection;
    list->first = connection;
    list->open++;
    return connection;
}

void ct_connection_destroy(struct ct_connection *connection)
{
    struct ct_connection_list *list = connection->list;
    *(connection->previous ? &connection->previous->next : &list->first) = connection->next;
    if (connection->next)
        connection->next->previous = connection->previous;
    list->open -= !connection->closing;
    free(connection);
}

void ct_connection_enter(struct ct_connection *connection, enum ct_activity activity)
{
    connection->activity = activity;
    connection->since_ms = ct_now_ms();
}

void ct_connection_suspend(struct ct_connection *connection)
{
    connection->suspended = true;
    MHD_suspend_connection(connection->mhd);
}

void ct_connection_resume(struct ct_connection *connection)
{
    if (connection->suspended)
        MHD_resume_connection(connection->mhd);
    connection->suspended = false;
}

void ct_connection_wake(void *context)
{
    struct ct_connection *connection = context;
    connection->woken = true;
    eventfd_write(connection->list->wake_fd, 1);
}

void ct_connection_close(struct ct_connection *connection)
{
    if (connection->closing)
        return;
    connection->closing = true;
    connection->list->open--;
    /* Connecting to no address resets a TCP connection and leaves the descriptor open. */
    struct sockaddr nowhere = {.sa_family = AF_UNSPEC};
    if (connection->activity != CT_ANSWERING ||
        connect(connection->fd, &nowhere, sizeof nowhere) != 0)
        shutdown(connection->fd, SHUT_RDWR);
    ct_connection_resume(connection);
}
