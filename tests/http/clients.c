/* Clients that leave, dawdle or crowd. */
#include <sys/resource.h>
#include <sys/socket.h>

#include "http/expect.h"

TEST(a_small_request_passes_a_dozen_huge_ones)
{
    struct child server = server_start(PATIENT "--threads 1 --memory-mb 4096");
    struct client *huge[12];
    for (size_t i = 0; i < CT_COUNT(huge); i++) {
        char target[128];
        snprintf(target, sizeof target, "/texture?size=8192&preset=lava&seed=%zu", i);
        huge[i] = asking(&server, target, 0);
    }
    await_metric(&server, "queue_depth", 12);
    expect_image(http_get(server.port, "/texture?size=256"), "size=256");
    ck_assert(http_metric(server.port, "queue_depth") == 12);
    for (size_t i = 0; i < CT_COUNT(huge); i++)
        client_close(huge[i]);
    await_metric(&server, "renders_cancelled_total", 12);
    server_stop(&server);
}

TEST(a_render_is_cancelled_when_its_last_client_leaves)
{
    struct child server = server_start(PATIENT);
    struct client *first = asking(&server, ENDLESS, 0);
    struct client *second = asking(&server, ENDLESS, 0);
    await_metric(&server, "cache_misses_total", 2);
    client_close(first);
    await_metric(&server, "requests_total{status=\"499\"}", 1);
    ck_assert(http_metric(server.port, "queue_depth") == 1);
    ck_assert(http_metric(server.port, "renders_cancelled_total") == 0);
    client_close(second);
    await_metric(&server, "renders_cancelled_total", 1);
    await_metric(&server, "memory_in_flight_bytes", 0);
    server_stop(&server);
}

TEST(an_http_1_0_client_that_leaves_cancels_its_render)
{
    struct child server = server_start(PATIENT "--threads 1");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "GET " ENDLESS " HTTP/1.0\r\n\r\n");
    await_metric(&server, "queue_depth", 1);
    client_close(client);
    await_metric(&server, "renders_cancelled_total", 1);
    server_stop(&server);
}

/* Its pieces are so small that the server would not otherwise write again for a long time. */
TEST(a_client_that_leaves_a_thin_stream_cancels_it)
{
    struct child server = server_start(PATIENT "--threads 1");
    struct client *client =
        asking(&server, "/texture?size=8192&compress=small&mode=cells&points=4&warp=0.01", 0);
    REPLY begun = client_read_head(client);
    ck_assert_int_eq(begun.status, 200);
    /* With nothing unread, closing sends no reset. */
    sleep_ms(5);
    while (recv(client->fd, client->unread, sizeof client->unread, MSG_DONTWAIT) > 0)
        continue;
    client_close(client);
    await_metric(&server, "queue_depth", 0);
    ck_assert(http_metric(server.port, "renders_cancelled_total") == 1);
    server_stop(&server);
}

/* Also when the cache has room for all of it. */
TEST_EACH(a_stream_leaves_while_later_bands_are_unmade_and_waits_for_its_reader, 2)
{
    struct child server = server_start("--threads 1 --cache-mb %d", _i * 256);
    struct client *slow = asking(&server, "/texture?" BULKY, SMALL_WINDOW);
    REPLY begun = client_read_head(slow);
    ck_assert_int_eq(begun.status, 200);
    await_metric(&server, "queue_depth", 0);
    expect_image(http_get(server.port, "/texture?size=9"), "size=9");
    /* Only a render that has not ended can be cancelled. */
    client_close(slow);
    await_metric(&server, "renders_cancelled_total", 1);
    server_stop(&server);
}

TEST(a_slow_reader_stalls_no_one_and_still_gets_every_byte)
{
    struct child server = server_start("--threads 1 --cache-mb 0");
    struct client *slow = asking(&server, "/texture?" BULKY, SMALL_WINDOW);
    struct client *quick = asking(&server, "/texture?" BULKY, 0);
    struct reply late = client_read_head(slow);
    expect_image(client_read(quick), BULKY);
    client_read_body(slow, &late);
    expect_image(late, BULKY);
    client_close(slow);
    client_close(quick);
    await_metric(&server, "memory_in_flight_bytes", 0);
    server_stop(&server);
}

/* HTTP/1.0 has no last chunk to leave out, so the connection is reset. */
TEST_EACH(a_reader_that_stops_is_cut_off_and_can_tell, 2)
{
    struct child server = server_start("--cache-mb 0 --idle-timeout-ms 500");
    struct client *slow = client_open(server.port, SMALL_WINDOW);
    client_printf(slow, "GET /texture?" BULKY " HTTP/1.%d\r\nHost: a\r\n\r\n", _i);
    REPLY reply = client_read_head(slow);
    await_metric(&server, "renders_cancelled_total", 1);
    client_read_body(slow, &reply);
    ck_assert(reply.status == 200 && !reply.whole);
    client_close(slow);
    server_stop(&server);
}

static const char *const openings[] = {
    "GET /healthz HTTP/1.1\r\nHost: a\r\nPadding: ",
    "POST /texture HTTP/1.1\r\nHost: a\r\nContent-Length: 99999\r\n\r\n", "GET /texture?v="};

/* Each byte would restart a timeout that measures only silence. */
TEST_EACH(a_trickling_sender_runs_out_of_time, CT_COUNT(openings))
{
    struct child server = server_start("--request-timeout-ms 300 --idle-timeout-ms 600");
    struct client *client = client_open(server.port, 0);
    client_printf(client, "%s", openings[_i]);
    int sent = 0;
    for (; sent < 3000 && http_metric(server.port, "connections_dropped_total") == 0; sent++) {
        client_printf(client, "0");
        sleep_ms(20);
    }
    ck_assert_int_lt(sent, 3000);
    if (strchr(openings[_i], '\n'))
        expect_problem(client_read(client), 408, "", "request-timeout-ms");
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
    server_stop(&server);
}

TEST(two_thousand_idle_connections_lock_no_one_out)
{
    static struct client *idle[2000];
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &files), 0);
    size_t count = CT_MIN(CT_COUNT(idle), files.rlim_max - 200);
    if (count < CT_COUNT(idle))
        fprintf(stderr, "The limit on open files leaves room for only %zu idle connections.\n",
                count);
    char command[1024];
    snprintf(command, sizeof command, "ulimit -Sn 256; exec '%s' serve --idle-timeout-ms 600000",
             built_program("celltex"));
    struct child server = server_start_command(command);
    for (size_t i = 0; i < count; i++)
        idle[i] = client_open(server.port, 0);
    await_metric(&server, "connections", (double)count + 1);
    expect_image(http_get(server.port, "/texture?size=9"), "size=9");
    client_ask(idle[0], "GET", "/healthz", "");
    expect_status(client_read(idle[0]), 200);
    for (size_t i = 0; i < count; i++)
        client_close(idle[i]);
    server_stop(&server);
}
