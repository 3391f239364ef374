/* Where a request ends, and refusals that come before it has. */
#include <stdlib.h>
#include <time.h>

#include "http/expect.h"

#define SMUGGLED "GET /healthz HTTP/1.1\r\nHost: a\r\n\r\n" /* 34 bytes */
#define POST "POST /texture?size=8 HTTP/1.1\r\n"
#define POST_TO_A POST "Host: a\r\n"
#define CHUNKED "Transfer-Encoding: chunked\r\n"
#define NO_CHUNKS "\r\n0\r\n\r\n"
/* clang-format off */
#define ROW(request, words) {request SMUGGLED, sizeof(request SMUGGLED) - 1, words}
/* clang-format on */

static const struct {
    const char *bytes;
    size_t size;
    const char *words; /* NULL if libmicrohttpd always refuses it by itself */
} ambiguous[] = {
    ROW(POST_TO_A "Content-Length: 0\r\nContent-Length: 34\r\n\r\n", "one Content-Length"),
    ROW(POST_TO_A "Content-Length: 34\r\ncontent-length: 0\r\n\r\n", "one Content-Length"),
    ROW(POST_TO_A "Content-Length: 0, 34\r\n\r\n", "one number"),
    ROW(POST_TO_A "Content-Length: +34\r\n\r\n", "one number"),
    ROW(POST_TO_A "Content-Length: 0x22\r\n\r\n", "one number"),
    ROW(POST_TO_A "Content-Length:\r\n\r\n", "one number"),
    ROW(POST_TO_A "Content-Length : 34\r\n\r\n", "before the colon"),
    ROW(POST_TO_A "Content-Length\t: 34\r\n\r\n", "before the colon"),
    ROW(POST_TO_A "Content-Length\v: 34\r\n\r\n", "before the colon"),
    ROW(POST " Content-Length: 34\r\nHost: a\r\n\r\n", "one word"),
    ROW(POST_TO_A "Content-Length:\r\n 34\r\n\r\n", "one line"),
    ROW(POST_TO_A "Content-Length: 0\r\n\t34\r\nAccept: */*\r\n\r\n", "one line"),
    ROW(POST_TO_A "Content-: 0\r\n Length\r\n\r\n", "one line"),
    ROW(POST_TO_A "Accept: */*\r\n Content-Length: 34\r\n\r\n", "one line"),
    ROW(POST_TO_A "Accept: */*\rContent-Length: 34\r\n\r\n", "one line"),
    ROW(POST_TO_A "Content-Length: 0\0 34\r\n\r\n", "one line"),
    ROW(POST_TO_A "\0Content-Length: 34\r\n", "one line"),
    ROW(POST_TO_A "Content-Length 34\r\n\r\n", NULL),
    ROW(POST "\r\n", "needs a Host"),
    ROW(POST_TO_A "Host: b\r\n\r\n", "one Host"),
    ROW(POST "Host: a b\r\n\r\n", "one Host"),
    ROW(POST_TO_A CHUNKED "Transfer-Encoding: identity\r\n" NO_CHUNKS, "one Transfer-Encoding"),
    ROW(POST_TO_A CHUNKED CHUNKED NO_CHUNKS, "one Transfer-Encoding"),
    ROW(POST_TO_A CHUNKED "Content-Length: 39\r\n" NO_CHUNKS, "one Transfer-Encoding"),
    ROW(POST_TO_A "Transfer-Encoding: gzip, chunked\r\n" NO_CHUNKS, "must be chunked"),
    ROW(POST_TO_A "Transfer-Encoding : chunked\r\n" NO_CHUNKS, "before the colon"),
    ROW(POST_TO_A CHUNKED "\r\n0x0\r\n\r\n", NULL),
    ROW("POST /texture?size=8 HTTP/1.0\r\nConnection: keep-alive\r\n" CHUNKED NO_CHUNKS,
        "HTTP/1.0"),
};

TEST_EACH(ambiguous_framing_gets_one_400_and_a_close, CT_COUNT(ambiguous))
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_send(client, ambiguous[_i].bytes, ambiguous[_i].size);
    expect_refusal(client_read(client), 400, ambiguous[_i].words);
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
    await_metric(&server, "requests_total{status=\"400\"}", 1);
    ck_assert(http_metric(server.port, "requests_total{status=\"499\"}") == 0);
    server_stop(&server);
}

TEST(unusual_but_clear_headers_are_served)
{
    static const char *const headers[] = {
        "Host:[::1]:80 \r\nEmpty:\r\nX_y.z: \t a\tb \xc3\xa9 \r\n",
        "Cookie: a=b; c=\"d e\"; f\r\nhost: a_b.example\r\nContent-Length: 000\r\n", "Host:\r\n"};
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (size_t i = 0; i < CT_COUNT(headers); i++) {
        client_printf(client, "\r\nGET /healthz HTTP/1.1\r\n%s\r\n", headers[i]);
        expect_status(client_read(client), 200);
    }
    client_close(client);
    server_stop(&server);
}

enum { UPLOAD_BYTES = 20000000 }; /* more than the sockets hold */

static const struct {
    const char *opening;
    int status;
    const char *words;
} uploads[] = {
    {POST_TO_A "Content-Length: 20000000\r\n\r\n", 413, "max-body-kb"},
    {POST_TO_A "Content-Length: 99999999999999999999999\r\n\r\n", 413, "max-body-kb"},
    {POST_TO_A "Host: b\r\nContent-Length: 20000000\r\n\r\n", 400, "one Host"},
    {POST_TO_A "Cookie: ", 431, NULL},
    {"GET /texture?v=", 414, NULL},
};

TEST_EACH(a_client_that_sends_everything_first_still_gets_its_refusal, CT_COUNT(uploads))
{
    struct child server = server_start("--request-timeout-ms 600000");
    struct client *client = client_open(server.port, 0);
    ck_assert(client_printf(client, "%s%0*d", uploads[_i].opening, UPLOAD_BYTES, 0));
    expect_refusal(client_read(client), uploads[_i].status, uploads[_i].words);
    client_close(client);
    server_stop(&server);
}

/* By its amount, and by its time. */
TEST_EACH(discarding_a_refused_body_has_an_end, 2)
{
    static const char block[1 << 20];
    struct child server = server_start("--request-timeout-ms %d", _i ? 300 : 600000);
    struct client *client = client_open(server.port, 0);
    client_printf(client, POST_TO_A "Content-Length: 9999999999\r\n\r\n");
    expect_problem(client_read(client), 413, "", "max-body-kb");
    int rounds = _i ? 6000 : 128;
    while (rounds > 0 && client_send(client, block, _i ? 1 : sizeof block)) {
        sleep_ms(_i * 10);
        rounds--;
    }
    ck_assert_int_gt(rounds, 0);
    client_close(client);
    server_stop(&server);
}

/* Each makes a request whose head takes about `size` bytes of the connection's memory. */
static void send_long_header(struct client *client, int size)
{
    client_printf(client, "GET /texture?size=1 HTTP/1.1\r\nHost: a\r\nX: %0*d\r\n\r\n", size, 0);
}

static void send_long_cookie(struct client *client, int size)
{
    client_printf(client, "GET /texture?size=1 HTTP/1.1\r\nHost: a\r\nCookie: a=%0*d\r\n\r\n",
                  size / 2, 0);
}

static void send_many_headers(struct client *client, int size)
{
    struct ct_buffer headers = {0};
    for (int used = 0; used < size; used += 70)
        ct_buffer_text(&headers, "X: y\r\n");
    client_ask(client, "GET", "/texture?size=1", headers.data);
    ct_buffer_free(&headers);
}

static void send_long_trailer(struct client *client, int size)
{
    client_printf(client, POST_TO_A CHUNKED "\r\n0\r\nX: %0*d\r\n\r\n", size, 0);
}

static void (*const large_heads[])(struct client *client, int size) = {
    send_long_header, send_long_cookie, send_many_headers, send_long_trailer};

TEST_EACH(headers_of_any_size_are_answered, CT_COUNT(large_heads))
{
    struct child server = server_start(" ");
    for (int size = 96000; size < 106000; size += 97) {
        struct client *client = client_open(server.port, 0);
        large_heads[_i](client, size);
        REPLY reply = client_read(client);
        ck_assert_msg((reply.status == 200 && size < 98304) ||
                          (reply.status == 431 && size > 97800),
                      "%d for %d bytes", reply.status, size);
        client_close(client);
    }
    server_stop(&server);
}

static void expect_headers_alone(struct client *client, int status)
{
    REPLY reply = client_read_head(client);
    ck_assert_int_eq(reply.status, status);
    struct tm parts = {0};
    struct header_value date = reply_header(&reply, "Date");
    ck_assert_pstr_eq(strptime(date.text, "%a, %d %b %Y %T GMT", &parts), "");
    ck_assert_int_lt(labs(timegm(&parts) - time(NULL)), 3600);
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
}

TEST(an_early_refusal_has_a_date_and_sends_no_body_to_head)
{
    struct child server = server_start("--max-url-kb 1 --request-timeout-ms 2000");
    struct client *clients[4];
    for (size_t i = 0; i < CT_COUNT(clients); i++)
        clients[i] = client_open(server.port, 0);
    client_printf(clients[0], "HEAD /?v=%02000d HTTP/1.1\r\nHost: a\r\n\r\n", 0);
    client_printf(clients[1], "HEAD / HTTP/1.1\r\nHost: a\r\nX: %034000d\r\n\r\n", 0);
    client_printf(clients[2], "HEAD / HTTP/1.1\r\nHost: a\r\nContent-Length: x\r\n\r\n");
    client_printf(clients[3], "HEAD / HTTP/1.1\r\nHo");
    expect_headers_alone(clients[0], 414);
    expect_headers_alone(clients[1], 431);
    expect_headers_alone(clients[2], 400);
    expect_headers_alone(clients[3], 408);
    server_stop(&server);
}

TEST(a_compressed_body_gets_415)
{
    static const char *const codings[] = {"gzip", "identity\r\nContent-Encoding: br", "identity",
                                          "UTF-8"};
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (size_t i = 0; i < CT_COUNT(codings); i++) {
        client_printf(client, POST_TO_A "Content-Encoding: %s\r\nContent-Length: 6\r\n\r\nseed=3",
                      codings[i]);
        struct reply reply = client_read(client);
        ASSERT_HEADER(reply, "Accept-Encoding", i < 2 ? "identity" : "");
        if (i < 2)
            expect_problem(reply, 415, "", "Content-Encoding");
        else
            expect_image(reply, "size=8&seed=3");
    }
    client_close(client);
    server_stop(&server);
}
