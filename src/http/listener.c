#include "http/listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* The socket, or -1 with errno set. */
static int listen_at(const struct addrinfo *address)
{
    int fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -1;
    setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (address->ai_family == AF_INET6)
        setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &(int){0}, sizeof(int));
    if (bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    int cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

static void describe(struct ct_listener *listener)
{
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    char host[64] = "";
    char port[8] = "";
    getsockname(listener->fd, (struct sockaddr *)&address, &size);
    getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    snprintf(listener->url, sizeof listener->url,
             address.ss_family == AF_INET6 ? "http://[%s]:%s" : "http://%s:%s", host, port);
}

enum celltex_status ct_listener_open(struct ct_listener *listener, const char *host, int port,
                                     struct celltex_error *error)
{
    char service[16];
    snprintf(service, sizeof service, "%d", port);
    struct addrinfo *found = NULL;
    int failure =
        getaddrinfo(host, service, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found);
    if (failure != 0 || !found)
        return CT_BAD_INPUT(error, NULL, "Cannot listen on --host \"%s\": %s.", ct_quote(host).text,
                            gai_strerror(failure));
    /* A name with both kinds of address, such as localhost, means IPv4 to most clients. */
    const struct addrinfo *address = found;
    while (address && address->ai_family != AF_INET)
        address = address->ai_next;
    listener->fd = listen_at(address ? address : found);
    int cause = errno;
    freeaddrinfo(found);
    /* On a kernel without IPv6, every address is every IPv4 address. */
    if (listener->fd < 0 && cause == EAFNOSUPPORT && strcmp(host, "::") == 0) {
        struct sockaddr_in any = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};
        listener->fd = listen_at(&(struct addrinfo){
            .ai_family = AF_INET, .ai_addr = (struct sockaddr *)&any, .ai_addrlen = sizeof any});
        cause = errno;
    }
    if (listener->fd < 0)
        return CT_FAIL(error, CELLTEX_FAILED, NULL,
                       "Cannot listen on %s port %d: %s. Choose another --%s.", ct_quote(host).text,
                       port, strerror(cause), cause == EADDRNOTAVAIL ? "host" : "port");
    describe(listener);
    return CELLTEX_OK;
}

int ct_listener_make_room(int connections, int other_files)
{
    rlim_t needed = (rlim_t)connections + (rlim_t)other_files;
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= needed)
        return connections;
    limit.rlim_cur = CT_MIN(needed, limit.rlim_max);
    setrlimit(RLIMIT_NOFILE, &limit);
    getrlimit(RLIMIT_NOFILE, &limit);
    return CT_MAX((int)limit.rlim_cur - other_files, 1);
}
