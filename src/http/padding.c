/* Before 1.0, libmicrohttpd keeps that white space, and acts on the headers before any callback
 * sees them: it refuses "Content-Length: 6 ", and does not know "chunked " or "100-continue ". It
 * does skip white space before a value. So each line is put right in its buffer before it is
 * parsed, by moving the padding to the value's front. No line changes its length.
 *
 * Lines that came with the request line can be reached from the callback for that line. For later
 * ones there is no callback, so this file defines recv(), through which the library reads them. */
#include "http/padding.h"

#include <string.h>

static _Thread_local struct {
    struct ct_connection_list *list; /* NULL if there is nothing to do */
    bool awaits_headers;             /* perhaps some connection does */
    int fd;                          /* of the latest read, and where its bytes end */
    uintptr_t end;
} watched;

void ct_padding_watch(struct ct_connection_list *list)
{
    watched.list = MHD_get_version()[0] == '0' ? list : NULL;
}

static void move_padding(char *line, char *end)
{
    char *value = memchr(line, ':', (size_t)(end - line));
    if (!value++)
        return;
    char *last = end;
    while (last > value && (last[-1] == ' ' || last[-1] == '\t'))
        last--;
    memmove(value + (end - last), value, (size_t)(last - value));
    memset(value, ' ', (size_t)(end - last));
}

/* Does that for each whole line. True if it has met the empty line that ends the headers. */
static bool tidy(char *line, size_t size)
{
    const char *limit = line + size;
    for (char *feed; (feed = memchr(line, '\n', (size_t)(limit - line))); line = feed + 1) {
        char *end = feed - (feed > line && feed[-1] == '\r');
        if (end == line)
            return true;
        move_padding(line, end);
    }
    return false;
}

void ct_padding_begin(struct ct_connection *connection, const char *target)
{
    if (!watched.list || !target)
        return;
    /* The library has written a NUL after the target, and over each byte of the line's ending. */
    const char *version = target + strlen(target) + 1;
    char *line = (char *)version + strlen(version) + 1;
    /* Unless this request came with the latest read, it has waited behind another. The library then
     * moved it to the front of the buffer and cleared the rest, so a NUL ends it. */
    size_t room = watched.fd == connection->fd ? watched.end - (uintptr_t)line : PTRDIFF_MAX;
    room = CT_MIN(room, (size_t)PTRDIFF_MAX);
    if (room > 0 && *line == '\0') {
        line++;
        room--;
    }
    watched.awaits_headers |= !tidy(line, strnlen(line, room));
}

#if MHD_VERSION < 0x01000000
static bool is_reading_headers(int fd)
{
    bool found = false;
    watched.awaits_headers = false;
    for (const struct ct_connection *connection = watched.list->first; connection;
         connection = connection->next) {
        bool awaits = connection->activity == CT_RECEIVING && !connection->request.has_headers;
        watched.awaits_headers |= awaits;
        found |= awaits && connection->fd == fd;
    }
    return found;
}

__attribute__((visibility("default"))) ssize_t ct_padding_recv(int fd, void *buffer, size_t size,
                                                               int flags) __asm__("recv");

ssize_t ct_padding_recv(int fd, void *buffer, size_t size, int flags)
{
    ssize_t count = recvfrom(fd, buffer, size, flags, NULL, NULL);
    /* Our own calls all have flags. */
    if (count <= 0 || flags != 0 || !watched.list)
        return count;
    char *end = (char *)buffer + count;
    watched.fd = fd;
    watched.end = (uintptr_t)end;
    if (watched.awaits_headers && is_reading_headers(fd)) {
        char *line = buffer;
        while (line[-1] != '\0') /* back to the ending of the last line that was parsed */
            line--;
        tidy(line, (size_t)(end - line));
    }
    return count;
}
#endif
