/* White space after a header's value is no part of it, however the request is cut into packets. */
#include <sys/socket.h>

#include "http/expect.h"

#define POST "POST /texture?size=8 HTTP/1.1\r\nHost: a \r\n"
/* A body keeps its own padding, even where it looks like a header. */
#define SEED "seed=a: b \r\nc"

static const char *const requests[] = {
    POST "Content-Length: 13 \r\n\r\n" SEED,
    POST "Content-Length:13\t \t\r\nContent-Encoding: identity \r\nX: \t \r\n\r\n" SEED,
    POST "Transfer-Encoding: chunked \r\nIf-Match: * \r\n\r\nd\r\n" SEED "\r\n0\r\n\r\n",
};

static void expect_seeded(struct client *client)
{
    expect_image(client_read(client), "size=8&seed=a:%20b%20%0D%0Ac");
}

TEST_EACH(padded_values_are_read_whole_pipelined_and_cut_anywhere, CT_COUNT(requests))
{
    const char *request = requests[_i];
    size_t size = strlen(request);
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "%s%s%s", request, request, request);
    for (int i = 0; i < 3; i++)
        expect_seeded(client);
    for (size_t cut = 1; cut < size; cut++) {
        client_send(client, request, cut);
        sleep_ms(2);
        client_send(client, request + cut, size - cut);
        expect_seeded(client);
    }
    for (size_t at = 0; at < size; at++, sleep_ms(1))
        client_send(client, request + at, 1);
    expect_seeded(client);
    client_close(client);
    server_stop(&server);
}

TEST(padded_expect_and_connection_are_obeyed)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_printf(client, POST "Expect: 100-continue \r\nConnection: close\t\r\n"
                               "Content-Length: 13 \r\n\r\n");
    char interim[sizeof "HTTP/1.1 100"] = "";
    recv(client->fd, interim, sizeof interim - 1, MSG_PEEK | MSG_WAITALL);
    ck_assert_str_eq(interim, "HTTP/1.1 100");
    client_printf(client, SEED);
    expect_seeded(client);
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
    server_stop(&server);
}

TEST(white_space_within_a_length_is_still_refused)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_printf(client, POST "Content-Length: 1 3 \r\n\r\n" SEED);
    expect_refusal(client_read(client), 400, "one number");
    client_close(client);
    server_stop(&server);
}
