/* An HTTP client for loopback that hides nothing: it sends bytes as given and reads exactly one
 * reply, so that stray bytes spoil the next. */
#ifndef TEST_CLIENT_H
#define TEST_CLIENT_H

#include "base/buffer.h"

struct client {
    int fd;
    size_t at, size;
    char unread[65536];
};

struct reply {
    int status; /* 0 if no reply came */
    bool whole; /* its body ended as its headers said it would */
    struct ct_buffer head, body;
};

/* NULL if the connection is refused. A `window` other than 0 shrinks its receive buffer to that
 * many bytes, so that the server soon notices when it stops reading. */
struct client *client_open(int port, int window);
void client_close(struct client *client);
/* False if the server has closed the connection. */
bool client_send(struct client *client, const void *bytes, size_t size);
bool client_printf(struct client *client, const char *format, ...) CT_PRINTF(2, 3);
/* Sends a request without a body; `headers` is "" or lines that end in CRLF. */
bool client_ask(struct client *client, const char *method, const char *target, const char *headers);
bool client_post(struct client *client, const char *target, const void *body, size_t size);

/* Reads the status line and headers, skipping interim responses. */
struct reply client_read_head(struct client *client);
/* Reads the body that the reply's headers announce. */
void client_read_body(struct client *client, struct reply *reply);
struct reply client_read(struct client *client);
/* Whether the server closes the connection within the time, with nothing more sent. */
bool client_sees_close(struct client *client, int timeout_ms);

/* One request on a connection of its own. */
struct reply http_get(int port, const char *format, ...) CT_PRINTF(2, 3);
struct reply http_post(int port, const char *target, const void *body, size_t size);
/* The value of a series of /metrics, named without "celltex_"; 0 if it is absent. */
double http_metric(int port, const char *name);

struct header_value {
    char text[256];
};

/* "" if absent. */
struct header_value reply_header(const struct reply *reply, const char *name);
void reply_free(struct reply *reply);

bool buffers_equal(const struct ct_buffer *a, const struct ct_buffer *b);

#endif
