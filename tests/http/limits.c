/* Each limit refuses at once, by its name, whether set by flag or by variable. */
#include "http/expect.h"
#include "support/extremes.h"
#include "support/textures.h"

static const struct {
    const char *flag, *variable, *value;
    const char *within, *past; /* bodies */
    int status;
} limits[] = {
    {"max-side", "MAX_SIDE", "100", "size=50&dpr=2", "size=51x1&dpr=2", 400},
    {"max-pixels", "MAX_PIXELS", "600", "size=30x20", "size=601x1", 400},
    {"max-webp-pixels", "MAX_WEBP_PIXELS", "100", "size=11", "size=11&format=webp", 400},
    {"max-pixels", "MAX_PIXELS", "600", "size=10&frames=6", "size=10&frames=7", 400},
    {"max-webp-pixels", "MAX_WEBP_PIXELS", "200", "size=10&frames=2&format=webp",
     "size=10&frames=3&format=webp", 400},
    {"max-cost-ms", "MAX_COST_MS", "100", "size=512&mode=edge", "size=512&mode=edge&frames=120",
     400},
    {"max-points", "MAX_POINTS", "50", "points=10&octaves=2", "points=11&octaves=2", 400},
    {"max-cost-ms", "MAX_COST_MS", "100", "size=1024&mode=edge",
     "size=1024&mode=edge&octaves=5&warp=1&points=500", 400},
    {"max-json-depth", "MAX_JSON_DEPTH", "2", "{\"size\":[9,9]}", "{\"sites\":[[0,0]]}", 400},
    {"memory-mb", "MEMORY_MB", "8", "size=1000", "size=8&points=1000000", 400},
};

TEST_EACH(a_limit_refuses_by_name_before_any_render, 2 * CT_COUNT(limits))
{
    size_t row = (size_t)_i / 2;
    char command[1024];
    snprintf(command, sizeof command, "CELLTEX_%s=%s exec '%s' serve", limits[row].variable,
             limits[row].value, built_program("celltex"));
    struct child server = _i % 2 ? server_start_command(command)
                                 : server_start("--%s %s", limits[row].flag, limits[row].value);
    expect_problem(http_post(server.port, "/texture", limits[row].past, strlen(limits[row].past)),
                   limits[row].status, NULL, limits[row].flag);
    ck_assert(http_metric(server.port, "renders_total") == 0);
    expect_status(
        http_post(server.port, "/texture", limits[row].within, strlen(limits[row].within)), 200);
    server_stop(&server);
}

TEST(the_defaults_refuse_what_is_too_costly)
{
    struct child server = server_start(" ");
    expect_problem(http_get(server.port, ENDLESS), 400, "", "max-cost-ms");
    expect_problem(http_get(server.port, "/texture?points=1000000&octaves=2"), 400, "points",
                   "max-points");
    expect_problem(http_get(server.port, "/texture.webp?size=4097"), 400, "size",
                   "max-webp-pixels");
    server_stop(&server);
}

TEST(the_defaults_serve_a_4k_screen_as_webp)
{
    struct child server = server_start("--deadline-ms 3600000");
    expect_status(http_get(server.port, "/texture.webp?size=1920x1080&dpr=2"), 200);
    /* The kinds that need most memory start too. */
    for (int quality = 99; quality <= 100; quality++) {
        struct client *client = client_open(server.port, 0);
        client_printf(client,
                      "GET /texture.webp?size=3840x2160&colors=f000,00ff,red&quality=%d "
                      "HTTP/1.1\r\nHost: a\r\n\r\n",
                      quality);
        await_metric(&server, "renders_total", quality - 97);
        client_close(client);
        await_metric(&server, "memory_in_flight_bytes", 0);
    }
    server_stop(&server);
}

TEST(a_full_queue_refuses_at_once_but_hits_and_joiners_pass)
{
    struct child server = server_start(PATIENT "--threads 1 --queue 2");
    expect_status(http_get(server.port, "/texture?size=8"), 200);
    struct client *first = asking(&server, ENDLESS, 0);
    struct client *second = asking(&server, ENDLESS "&seed=1", 0);
    await_metric(&server, "queue_depth", 2);
    expect_problem(http_get(server.port, "/texture?size=9"), 503, "", "(queue)");
    expect_image(http_get(server.port, "/texture?size=8"), "size=8");
    expect_status(http_get(server.port, "/healthz"), 200);
    struct client *joiner = asking(&server, ENDLESS, 0);
    await_metric(&server, "cache_misses_total", 5);
    ck_assert(http_metric(server.port, "requests_total{status=\"503\"}") == 1);
    client_close(second);
    await_metric(&server, "queue_depth", 1);
    expect_image(http_get(server.port, "/texture?size=9"), "size=9");
    client_close(first);
    client_close(joiner);
    server_stop(&server);
}

TEST(memory_in_flight_is_shared_and_given_back)
{
    struct celltex_spec *spec = spec_of("%s", strchr(ENDLESS, '?') + 1);
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    celltex_spec_destroy(spec);
    /* Streams may fill three quarters of it: one of these, but not two. */
    struct child server = server_start(PATIENT "--memory-mb %zu", 2 * reserved_for(&plan) / CT_MIB);
    struct client *first = asking(&server, ENDLESS, 0);
    await_metric(&server, "queue_depth", 1);
    expect_problem(http_get(server.port, ENDLESS "&seed=1"), 503, "", "memory-mb");
    expect_image(http_get(server.port, "/texture?size=9"), "size=9");
    client_close(first);
    await_metric(&server, "memory_in_flight_bytes", 0);
    server_stop(&server);
}

static const char *const overdue[] = {ENDLESS, "/points?points=1000000&layout=even",
                                      "/texture.webp?size=2048&map=normal&quality=100"};

TEST_EACH(a_render_past_its_deadline_gets_503, CT_COUNT(overdue))
{
    struct child server = server_start("--max-cost-ms 3600000 --deadline-ms 20");
    expect_problem(http_get(server.port, "%s", overdue[_i]), 503, "", "deadline-ms");
    ck_assert(http_metric(server.port, "cache_entries") == 0);
    ck_assert(http_metric(server.port, "renders_failed_total") == 1);
    server_stop(&server);
}

TEST(at_the_connection_limit_an_idle_one_makes_room)
{
    struct child server = server_start("--max-connections 3 --io-threads 1");
    struct client *idle[3];
    for (size_t i = 0; i < CT_COUNT(idle); i++) {
        idle[i] = asking(&server, "/healthz", 0);
        expect_status(client_read(idle[i]), 200);
    }
    expect_status(http_get(server.port, "/healthz"), 200);
    ck_assert(client_sees_close(idle[0], 60000));
    client_ask(idle[2], "GET", "/healthz", "");
    expect_status(client_read(idle[2]), 200);
    for (size_t i = 0; i < CT_COUNT(idle); i++)
        client_close(idle[i]);
    server_stop(&server);
}

TEST(with_every_connection_busy_the_next_gets_503)
{
    struct child server = server_start(PATIENT "--max-connections 2 --io-threads 1");
    struct client *busy[2];
    for (size_t i = 0; i < CT_COUNT(busy); i++) {
        /* Once the first is answered, the server goes straight on to the second. */
        busy[i] = client_open(server.port, 0);
        client_printf(busy[i], "GET /healthz HTTP/1.1\r\nHost: a\r\n\r\n"
                               "GET " ENDLESS " HTTP/1.1\r\nHost: a\r\n\r\n");
        expect_status(client_read(busy[i]), 200);
    }
    sleep_ms(200);
    expect_problem(http_get(server.port, "/healthz"), 503, "", "max-connections");
    struct client *large = client_open(server.port, 0);
    ck_assert(client_printf(
        large, "POST /texture HTTP/1.1\r\nContent-Length: 9000000\r\n\r\n%09000000d", 0));
    expect_problem(client_read(large), 503, "", "max-connections");
    client_close(large);
    /* The server is stopped meanwhile, so that the request is there when it looks for the method.
     */
    child_pause(&server);
    struct client *head = client_open(server.port, 0);
    client_ask(head, "HEAD", "/healthz", "");
    child_resume(&server);
    REPLY refusal = client_read_head(head);
    ck_assert(refusal.status == 503 && client_sees_close(head, 60000));
    client_close(head);
    client_close(busy[0]);
    client_close(busy[1]);
    server_stop(&server);
}
