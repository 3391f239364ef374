/* `celltex health`: asks the server that the same settings would start for /healthz. */
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "cli/commands.h"
#include "server/settings.h"

/* NULL if healthy, otherwise the cause. */
static const char *ask(const struct addrinfo *address)
{
    static const char request[] = "GET /healthz HTTP/1.0\r\n\r\n";
    static const struct timeval timeout = {.tv_sec = 2};
    char answer[] = "HTTP/1.1 ???";
    int fd = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return strerror(errno);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    bool answered = connect(fd, address->ai_addr, address->ai_addrlen) == 0 &&
                    send(fd, request, sizeof request - 1, MSG_NOSIGNAL) > 0 &&
                    recv(fd, answer, sizeof answer - 1, MSG_WAITALL) >= 0;
    int cause = errno;
    close(fd);
    if (!answered)
        return cause == EAGAIN || cause == EINPROGRESS ? "no answer in 2 seconds" : strerror(cause);
    return strcmp(answer, "HTTP/1.1 200") == 0 ? NULL : "the answer is not 200";
}

enum celltex_status ct_command_health(char *const *words, struct celltex_error *error)
{
    struct ct_settings settings;
    if (ct_settings_read(&settings, words, error) != CELLTEX_OK)
        return error->status;
    /* A server on every address is on the loopback one too; "::" takes IPv4 as well. */
    bool everywhere = strcmp(settings.host, "0.0.0.0") == 0 || strcmp(settings.host, "::") == 0;
    const char *host = everywhere ? "127.0.0.1" : settings.host;
    char port[16];
    snprintf(port, sizeof port, "%d", settings.port);

    struct addrinfo *found = NULL;
    int failure = getaddrinfo(host, port, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found);
    const char *cause = gai_strerror(failure);
    for (const struct addrinfo *address = found; address && cause; address = address->ai_next)
        cause = ask(address);
    if (found)
        freeaddrinfo(found);
    if (cause)
        return CT_FAIL(error, CELLTEX_FAILED, NULL, "No healthy server on %s port %s: %s.",
                       ct_quote(host).text, port, cause);
    puts("ok");
    return CELLTEX_OK;
}
