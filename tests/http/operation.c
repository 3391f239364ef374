/* Starting, stopping, settings and metrics. */
#include <pthread.h>
#include <signal.h>

#include "http/expect.h"

static void await_unready(const struct child *server)
{
    int status = 200;
    for (int round = 0; round < 6000 && status == 200; round++, sleep_ms(10)) {
        REPLY reply = http_get(server->port, "/readyz");
        status = reply.status;
    }
    ck_assert_int_eq(status, 503);
}

TEST_EACH(a_signal_lets_accepted_requests_finish_whole, 2)
{
    struct child server = server_start("--cache-mb 0 --grace-ms 600000");
    expect_status(http_get(server.port, "/readyz"), 200);
    struct client *client = asking(&server, "/texture?" BULKY, SMALL_WINDOW);
    await_metric(&server, "renders_total", 1);
    kill(server.pid, _i ? SIGINT : SIGTERM);
    await_unready(&server);
    expect_status(http_get(server.port, "/healthz"), 200);
    expect_problem(http_get(server.port, "/texture"), 503, "", "shutting down");
    expect_image(client_read(client), BULKY);
    ck_assert_int_eq(child_finish(&server, NULL), 0);
    ck_assert_ptr_null(client_open(server.port, 0));
    client_close(client);
}

TEST(while_draining_new_requests_are_served_until_a_second_signal)
{
    struct child server = server_start("--drain-ms 600000");
    kill(server.pid, SIGTERM);
    await_unready(&server);
    struct reply reply = http_get(server.port, "/texture?size=9");
    ASSERT_HEADER(reply, "Connection", "close");
    expect_image(reply, "size=9");
    server_stop(&server);
}

/* libmicrohttpd aborts if it is stopped with a connection suspended, as this one is. */
TEST(after_the_grace_time_a_waiting_request_is_cut_and_the_exit_is_clean)
{
    struct child server = server_start(PATIENT "--grace-ms 100");
    struct client *client = asking(&server, ENDLESS, 0);
    await_metric(&server, "queue_depth", 1);
    server_stop(&server);
    REPLY reply = client_read(client);
    ck_assert(!reply.whole);
    client_close(client);
}

struct caller {
    pthread_t thread;
    int port, cut;
};

static void *call_until_refused(void *argument)
{
    struct caller *caller = argument;
    struct client *client = NULL;
    for (int seed = 0; seed < 5000 && (client = client_open(caller->port, 0)); seed++) {
        client_printf(client, "GET /texture?size=99&seed=%d HTTP/1.1\r\nHost: a\r\n\r\n", seed);
        REPLY reply = client_read(client);
        caller->cut += reply.status != 0 && !reply.whole;
        client_close(client);
    }
    return NULL;
}

TEST_EACH(stopping_under_traffic_cuts_no_answer, 5)
{
    struct child server = server_start("--cache-mb 0");
    struct caller callers[4];
    for (size_t i = 0; i < CT_COUNT(callers); i++) {
        callers[i] = (struct caller){.port = server.port};
        pthread_create(&callers[i].thread, NULL, call_until_refused, &callers[i]);
    }
    while (http_metric(server.port, "renders_total") < 20)
        sleep_ms(1);
    server_stop(&server);
    for (size_t i = 0; i < CT_COUNT(callers); i++) {
        pthread_join(callers[i].thread, NULL);
        ck_assert_int_eq(callers[i].cut, 0);
    }
}

static void expect_one_line(const char *variables, const char *words, const char *part)
{
    struct ct_buffer output = {0};
    int status = shell(&output, "%s '%s' %s 2>&1", variables, built_program("celltex"), words);
    ck_assert(status == 1 || status == 2);
    ASSERT_HAS(ct_buffer_string(&output), part);
    ck_assert_ptr_eq(strchr(output.data, '\n'), output.data + output.size - 1);
    ct_buffer_free(&output);
}

TEST(a_bad_setting_gives_one_clear_line)
{
    expect_one_line("", "serve --port 70000", "--port must be a whole number from 0 to 65535");
    expect_one_line("", "serve --cahce-mb 1", "Did you mean --cache-mb?");
    expect_one_line("", "serve --queue", "--queue needs a value");
    expect_one_line("", "serve --cors-origin 'a\nb'", "--cors-origin must be");
    expect_one_line("", "serve --cors-origin 'https://*.example.com'", "no wildcard");
    expect_one_line("", "serve --port 0 --access-log /dev/null/log", "Cannot open --access-log");
    expect_one_line("CELLTEX_CACHE_MB=lots", "serve", "CELLTEX_CACHE_MB must be");
    expect_one_line("PORT=http", "serve", "PORT must be");
    expect_one_line("", "sevre", "Did you mean serve?");
}

TEST(a_port_in_use_is_named_and_health_follows_the_settings)
{
    struct child server = server_start("--host 0.0.0.0");
    const char *program = built_program("celltex");
    char words[64];
    snprintf(words, sizeof words, "serve --port %d", server.port);
    expect_one_line("", words, "in use");
    ck_assert_int_eq(shell(NULL, "PORT=%d '%s' health", server.port, program), 0);
    ck_assert_int_eq(shell(NULL, "PORT=x CELLTEX_PORT=%d '%s' health", server.port, program), 0);
    ck_assert_int_eq(shell(NULL, "CELLTEX_PORT=x '%s' health --port=%d", program, server.port), 0);
    server_stop(&server);
    snprintf(words, sizeof words, "health --port %d", server.port);
    expect_one_line("", words, "No healthy server");
}

TEST(metrics_count_requests_by_status_and_time)
{
    struct child server = server_start("--io-threads 1");
    struct client *client = asking(&server, "/texture?size=9", 0);
    client_ask(client, "GET", "/texture?size=0", "");
    client_ask(client, "GET", "/metrics", "");
    expect_status(client_read(client), 200);
    expect_status(client_read(client), 400);
    REPLY metrics = client_read(client);
    ASSERT_HAS(metrics.body.data, "\ncelltex_requests_total{status=\"200\"} 1\n");
    ASSERT_HAS(metrics.body.data, "\ncelltex_requests_total{status=\"400\"} 1\n");
    ASSERT_HAS(metrics.body.data, "\ncelltex_request_duration_seconds_bucket{le=\"+Inf\"} 2\n");
    ASSERT_HAS(metrics.body.data, "\ncelltex_cache_entries 1\n");
    client_close(client);
    server_stop(&server);
}

/* The server is stopped meanwhile, so that it meets the connection and its request together. */
TEST(a_new_connection_is_counted_once)
{
    struct child server = server_start(" ");
    child_pause(&server);
    struct client *client = asking(&server, "/metrics", 0);
    child_resume(&server);
    REPLY metrics = client_read(client);
    ASSERT_HAS(metrics.body.data, "\ncelltex_connections 1\n");
    client_close(client);
    server_stop(&server);
}
