#include "support/client.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "support/format.h"

/* Long enough for any render under a sanitizer: it only keeps a broken test from hanging. */
enum { PATIENCE_SECONDS = 240 };

struct client *client_open(int port, int window)
{
    struct client *client = malloc(sizeof *client);
    REQUIRE(client);
    client->at = client->size = 0;
    client->fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    REQUIRE(client->fd >= 0);
    setsockopt(client->fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(client->fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){PATIENCE_SECONDS, 0},
               sizeof(struct timeval));
    if (window > 0)
        setsockopt(client->fd, SOL_SOCKET, SO_RCVBUF, &window, sizeof window);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    if (connect(client->fd, (struct sockaddr *)&address, sizeof address) == 0)
        return client;
    client_close(client);
    return NULL;
}

void client_close(struct client *client)
{
    close(client->fd);
    free(client);
}

bool client_send(struct client *client, const void *bytes, size_t size)
{
    return send(client->fd, bytes, size, MSG_NOSIGNAL) == (ssize_t)size;
}

bool client_printf(struct client *client, const char *format, ...)
{
    FORMAT_INTO(text, format);
    bool sent = client_send(client, text, strlen(text));
    free(text);
    return sent;
}

bool client_ask(struct client *client, const char *method, const char *target, const char *headers)
{
    return client_printf(client, "%s %s HTTP/1.1\r\nHost: localhost\r\n%s\r\n", method, target,
                         headers);
}

bool client_post(struct client *client, const char *target, const void *body, size_t size)
{
    char headers[128];
    snprintf(headers, sizeof headers,
             "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: %zu\r\n", size);
    return client_ask(client, "POST", target, headers) && client_send(client, body, size);
}

/* The bytes at hand: 0 after an orderly close, negative after a reset. */
static ssize_t refill(struct client *client)
{
    if (client->at < client->size)
        return (ssize_t)(client->size - client->at);
    ssize_t size = recv(client->fd, client->unread, sizeof client->unread, 0);
    client->at = 0;
    client->size = size > 0 ? (size_t)size : 0;
    return size;
}

static bool read_bytes(struct client *client, size_t count, struct ct_buffer *out)
{
    while (count > 0 && refill(client) > 0) {
        size_t size = CT_MIN(count, client->size - client->at);
        ct_buffer_append(out, client->unread + client->at, size);
        client->at += size;
        count -= size;
    }
    return count == 0;
}

/* Appends a line and returns its length with its ending; 0 if there is none. */
static size_t read_line(struct client *client, struct ct_buffer *out)
{
    size_t start = out->size;
    while (refill(client) > 0) {
        const char *from = client->unread + client->at;
        const char *end = memchr(from, '\n', client->size - client->at);
        read_bytes(client, end ? (size_t)(end + 1 - from) : client->size - client->at, out);
        if (end)
            return out->size - start;
    }
    return 0;
}

struct reply client_read_head(struct client *client)
{
    struct reply reply = {.status = 100};
    while (reply.status / 100 == 1) {
        reply.head.size = 0;
        size_t length = read_line(client, &reply.head);
        while (length > 2)
            length = read_line(client, &reply.head);
        bool valid = length == 2 && strncmp(reply.head.data, "HTTP/1.1 ", 9) == 0;
        reply.status = valid ? (int)strtol(reply.head.data + 9, NULL, 10) : 0;
    }
    return reply;
}

static bool read_chunks(struct client *client, struct ct_buffer *body)
{
    struct ct_buffer line = {0};
    bool valid = true;
    for (size_t size = 1; valid && size > 0; line.size = 0) {
        valid = read_line(client, &line) > 2;
        size = valid ? strtoul(line.data, NULL, 16) : 0;
        valid = valid && read_bytes(client, size, body) && read_line(client, &line) == 2;
    }
    ct_buffer_free(&line);
    return valid;
}

void client_read_body(struct client *client, struct reply *reply)
{
    struct header_value length = reply_header(reply, "Content-Length");
    if (reply->status == 0 || reply->status == 204 || reply->status == 304) {
        reply->whole = reply->status != 0;
    } else if (strcmp(reply_header(reply, "Transfer-Encoding").text, "chunked") == 0) {
        reply->whole = read_chunks(client, &reply->body);
    } else if (length.text[0] != '\0') {
        reply->whole = read_bytes(client, strtoul(length.text, NULL, 10), &reply->body);
    } else {
        ssize_t size = 0;
        while ((size = refill(client)) > 0)
            read_bytes(client, (size_t)size, &reply->body);
        reply->whole = size == 0;
    }
}

struct reply client_read(struct client *client)
{
    struct reply reply = client_read_head(client);
    client_read_body(client, &reply);
    return reply;
}

bool client_sees_close(struct client *client, int timeout_ms)
{
    return client->at == client->size &&
           poll(&(struct pollfd){client->fd, POLLIN, 0}, 1, timeout_ms) == 1 && refill(client) <= 0;
}

static struct reply read_and_close(struct client *client)
{
    struct reply reply = client_read(client);
    client_close(client);
    return reply;
}

struct reply http_get(int port, const char *format, ...)
{
    FORMAT_INTO(target, format);
    struct client *client = client_open(port, 0);
    REQUIRE(client);
    client_ask(client, "GET", target, "");
    free(target);
    return read_and_close(client);
}

struct reply http_post(int port, const char *target, const void *body, size_t size)
{
    struct client *client = client_open(port, 0);
    REQUIRE(client);
    client_post(client, target, body, size);
    return read_and_close(client);
}

double http_metric(int port, const char *name)
{
    struct reply reply = http_get(port, "/metrics");
    REQUIRE(reply.status == 200);
    char start[128];
    int length = snprintf(start, sizeof start, "\ncelltex_%s ", name);
    const char *line = strstr(ct_buffer_string(&reply.body), start);
    double value = line ? strtod(line + length, NULL) : 0;
    reply_free(&reply);
    return value;
}

struct header_value reply_header(const struct reply *reply, const char *name)
{
    struct header_value value = {""};
    char start[64];
    int length = snprintf(start, sizeof start, "\r\n%s: ", name);
    const char *line = strcasestr(ct_buffer_string(&reply->head), start);
    if (line)
        snprintf(value.text, sizeof value.text, "%.*s", (int)strcspn(line + length, "\r"),
                 line + length);
    return value;
}

void reply_free(struct reply *reply)
{
    ct_buffer_free(&reply->head);
    ct_buffer_free(&reply->body);
}

bool buffers_equal(const struct ct_buffer *a, const struct ct_buffer *b)
{
    return a->size == b->size && memcmp(ct_buffer_string(a), ct_buffer_string(b), a->size) == 0;
}
