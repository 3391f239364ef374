/* HTTP's corners, among them each trap of libmicrohttpd that docs/architecture.md lists. */
#include <stdlib.h>
#include <sys/socket.h>

#include "http/expect.h"
#include "support/textures.h"

TEST(head_and_304_keep_a_connection_sound)
{
    struct ct_buffer file = render_file("size=40", 1);
    char length[24];
    snprintf(length, sizeof length, "%zu", file.size);
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (int round = 0; round < 2; round++) { /* a miss, then a hit */
        client_ask(client, "HEAD", "/texture?size=40", "");
        REPLY head = client_read_head(client);
        ck_assert_int_eq(head.status, 200);
        ASSERT_HEADER(head, "Content-Length", length);
        client_ask(client, "GET", "/texture?size=40", "If-None-Match: *\r\n");
        REPLY fresh = client_read(client);
        ck_assert_int_eq(fresh.status, 304);
        ASSERT_HEADER(fresh, "Content-Length", length);
        client_ask(client, "HEAD", "/nowhere", "");
        REPLY missing = client_read_head(client);
        ck_assert_int_eq(missing.status, 404);
        client_ask(client, "GET", "/texture?size=40", "");
        expect_image(client_read(client), "size=40");
    }
    client_close(client);
    ct_buffer_free(&file);
    server_stop(&server);
}

/* Either the connection closes with nothing more sent, or it serves the next request. */
TEST_EACH(head_and_304_of_unknown_size_leave_no_stray_bytes, 2)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_ask(client, _i ? "HEAD" : "GET", "/texture?size=8192", _i ? "" : "If-None-Match: *\r\n");
    REPLY reply = client_read_head(client);
    ck_assert_int_eq(reply.status, _i ? 200 : 304);
    ASSERT_HEADER(reply, "Content-Length", "");
    if (strcasecmp(reply_header(&reply, "Connection").text, "close") == 0) {
        ck_assert(client_sees_close(client, 60000));
    } else {
        client_ask(client, "GET", "/healthz", "");
        expect_status(client_read(client), 200);
    }
    ck_assert(http_metric(server.port, "renders_total") == 0);
    client_close(client);
    server_stop(&server);
}

TEST(pipelined_requests_are_answered_in_order)
{
    struct child server = server_start(" ");
    /* A smaller file can be finished before its first byte is sent, and then goes whole. */
    struct client *client = asking(&server, "/texture?" BULKY, 0);
    client_ask(client, "GET", "/texture?mdoe", "");
    client_post(client, "/texture", "{\"size\":8}", 10);
    struct reply streamed = client_read(client);
    ASSERT_HEADER(streamed, "Transfer-Encoding", "chunked");
    expect_image(streamed, BULKY);
    expect_problem(client_read(client), 400, "mdoe", "mode");
    expect_image(client_read(client), "size=8");
    client_close(client);
    server_stop(&server);
}

/* The server is stopped while they are sent, so that it meets them all in one poll. */
TEST_EACH(exactly_128_events_at_once_are_served, 3)
{
    struct child server = server_start("--io-threads 1");
    struct client *clients[129];
    int count = 127 + _i;
    for (int i = 0; i < count; i++) {
        clients[i] = asking(&server, "/healthz", 0);
        expect_status(client_read(clients[i]), 200);
    }
    child_pause(&server);
    for (int i = 0; i < count; i++)
        client_ask(clients[i], "GET", "/healthz", "");
    child_resume(&server);
    for (int i = 0; i < count; i++)
        expect_status(client_read(clients[i]), 200);
    for (int i = 0; i < count; i++)
        client_close(clients[i]);
    server_stop(&server);
}

static const char *const awaited[] = {"size=1800&preset=lava", "size=2100&preset=giraffe"};

TEST_EACH(a_half_closed_client_still_gets_its_image, 2 * CT_COUNT(awaited))
{
    const char *query = awaited[_i / 2];
    struct child server = server_start("--threads 1");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "GET /texture?%s HTTP/1.%d\r\nHost: a\r\n\r\n", query, _i % 2);
    await_metric(&server, "renders_total", 1);
    shutdown(client->fd, SHUT_WR);
    expect_image(client_read(client), query);
    client_close(client);
    server_stop(&server);
}

/* To learn whether such a client is still there, the server may have begun a 200. */
TEST(a_half_closed_http_1_0_client_never_takes_a_failure_for_an_image)
{
    struct child server = server_start("--threads 1 --max-cost-ms 3600000 --deadline-ms 400");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "GET " ENDLESS " HTTP/1.0\r\n\r\n");
    shutdown(client->fd, SHUT_WR);
    REPLY reply = client_read(client);
    ck_assert(reply.status == 503 || !reply.whole);
    await_metric(&server, "requests_total{status=\"503\"}", 1);
    client_close(client);
    server_stop(&server);
}

TEST(http_1_0_gets_a_whole_stream)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "GET /texture?size=2100 HTTP/1.0\r\n\r\n");
    expect_image(client_read(client), "size=2100");
    client_close(client);
    server_stop(&server);
}

static const struct {
    const char *request;
    int status;
    const char *words;
} malformed[] = {
    {"POST /texture HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 262145\r\n\r\n",
     413, "max-body-kb"},
    {"GET /healthz%00x HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n", 404, "%00"},
    {"GET /assets/../assets%2Findex.html HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n", 404,
     ".."},
};

TEST_EACH(a_malformed_request_gets_one_answer, CT_COUNT(malformed))
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "%s", malformed[_i].request);
    expect_refusal(client_read(client), malformed[_i].status, malformed[_i].words);
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
    server_stop(&server);
}

TEST(a_chunked_body_is_read_up_to_its_limit)
{
    struct child server = server_start("--max-body-kb 1");
    struct client *client = client_open(server.port, 0);
    for (int spaces = 1016; spaces <= 1019; spaces += 3) {
        client_ask(client, "POST", "/texture", "Transfer-Encoding: chunked\r\n");
        client_printf(client, "6\r\nsize=8\r\n%x\r\n%*s\r\n0\r\n\r\n", spaces, spaces, "");
    }
    expect_image(client_read(client), "size=8");
    expect_problem(client_read(client), 413, "", "max-body-kb");
    client_close(client);
    server_stop(&server);
}

/* Near the end of a connection's memory, libmicrohttpd by itself may not answer at all. */
TEST(long_urls_and_many_arguments_are_always_answered)
{
    struct child server = server_start("--max-url-kb 8");
    struct ct_buffer query = {0};
    for (int count = 1; count <= 600; count++) {
        ct_buffer_text(&query, "&v");
        if (count % 25 == 0)
            expect_status(http_get(server.port, "/texture?size=1%s", query.data),
                          count < 128 ? 200 : 414);
    }
    for (int length = 7000; length < 44000; length += 173) {
        REPLY reply = http_get(server.port, "/texture?size=1&v=%0*d", length, 0);
        ck_assert_msg(reply.status == (length < 8170 ? 200 : 414), "%d for %d bytes", reply.status,
                      length);
    }
    ct_buffer_free(&query);
    server_stop(&server);
}

TEST(the_most_sites_fit_in_a_url)
{
    struct ct_buffer query = {0};
    for (int i = 0; i < 4096; i++)
        ct_buffer_printf(&query, "%s0.%04d,0.%04d", i ? "," : "size=64&sites=", i, i * 37 % 9973);
    struct child server = server_start(" ");
    expect_image(http_get(server.port, "/texture?%s", query.data), query.data);
    expect_problem(http_get(server.port, "/texture?%s,0,0", query.data), 400, "sites", "4096");
    ct_buffer_free(&query);
    server_stop(&server);
}
