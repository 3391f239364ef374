/* The cache, shared renders, and validators. */
#include "http/expect.h"
#include "support/textures.h"

static void expect_verdict(const struct child *server, const char *query, const char *verdict)
{
    struct reply reply = http_get(server->port, "/texture?%s", query);
    ASSERT_HEADER(reply, "X-Cache", verdict);
    bool timed = strstr(reply_header(&reply, "Server-Timing").text, "render;dur=") != NULL;
    ck_assert_int_eq(timed, strcmp(verdict, "MISS") == 0);
    expect_image(reply, query);
}

static const char *const cached[] = {"seed=7&mode=product&tile=1", "size=2100x2100"};

TEST_EACH(a_miss_is_followed_by_a_hit, CT_COUNT(cached))
{
    struct child server = server_start(" ");
    expect_verdict(&server, cached[_i], "MISS");
    expect_verdict(&server, cached[_i], "HIT");
    ck_assert(http_metric(server.port, "renders_total") == 1);
    ck_assert(http_metric(server.port, "cache_hits_total") == 1);
    ck_assert(http_metric(server.port, "cache_misses_total") == 1);
    /* The points of the same parameters are another answer. */
    REPLY points = http_get(server.port, "/points?%s", cached[_i]);
    ASSERT_HEADER(points, "X-Cache", "MISS");
    server_stop(&server);
}

/* With 200 of them in 1,024 places, some share one. */
TEST(a_remembered_url_gets_its_own_picture)
{
    struct child server = server_start(" ");
    for (int round = 0; round < 3; round++) {
        for (int seed = 0; seed < 200; seed++) {
            char query[32];
            snprintf(query, sizeof query, "size=4&points=3&seed=%d", seed);
            expect_verdict(&server, query, round == 0 ? "MISS" : "HIT");
        }
    }
    const char *query = "size=4&points=3&seed=199";
    expect_image(http_post(server.port, "/texture?size=4&points=3&seed=199", "invert=1", 8),
                 "size=4&points=3&seed=199&invert=1");
    expect_verdict(&server, query, "HIT");
    server_stop(&server);
}

TEST(a_remembered_url_goes_with_its_picture)
{
    struct child server = server_start("--cache-mb 1");
    for (int round = 0; round < 3; round++)
        expect_verdict(&server, "seed=old", round == 0 ? "MISS" : "HIT");
    for (int seed = 0; seed < 40; seed++)
        expect_status(http_get(server.port, "/texture?seed=%d", seed), 200);
    expect_verdict(&server, "seed=old", "MISS");
    server_stop(&server);
}

TEST(the_cache_can_be_off)
{
    struct child server = server_start("--cache-mb 0");
    expect_verdict(&server, "size=9", "MISS");
    expect_verdict(&server, "size=9", "MISS");
    ck_assert(http_metric(server.port, "cache_bytes") == 0);
    await_metric(&server, "memory_in_flight_bytes", 0);
    server_stop(&server);
}

TEST(the_cache_stays_in_its_bytes_and_keeps_what_is_used)
{
    struct child server = server_start("--cache-mb 1");
    expect_verdict(&server, "seed=hot", "MISS");
    for (int seed = 0; seed < 40; seed++) {
        expect_status(http_get(server.port, "/texture?seed=%d", seed), 200);
        expect_verdict(&server, "seed=hot", "HIT");
        ck_assert_double_le(http_metric(server.port, "cache_bytes"), 1 << 20);
    }
    ck_assert_double_gt(http_metric(server.port, "cache_evictions_total"), 10);
    expect_verdict(&server, "seed=39", "HIT");
    expect_verdict(&server, "seed=0", "MISS");
    server_stop(&server);
}

TEST(eviction_does_not_break_a_response_under_way)
{
    /* Room for two such files, but not for three. */
    struct ct_buffer file = render_file(BULKY, 2);
    struct child server = server_start("--cache-mb %zu", file.size * 5 / 2 / CT_MIB);
    expect_status(http_get(server.port, "/texture?" BULKY), 200);
    struct client *slow = asking(&server, "/texture?" BULKY, SMALL_WINDOW);
    struct reply reply = client_read_head(slow);
    ASSERT_HEADER(reply, "X-Cache", "HIT");
    for (int seed = 1; seed <= 2; seed++)
        expect_status(http_get(server.port, "/texture?" BULKY "&seed=%d", seed), 200);
    ck_assert(http_metric(server.port, "cache_evictions_total") == 1);
    ck_assert_double_gt(http_metric(server.port, "memory_in_flight_bytes"), 1e7);
    client_read_body(slow, &reply);
    ck_assert(reply.whole && buffers_equal(&reply.body, &file));
    reply_free(&reply);
    ct_buffer_free(&file);
    await_metric(&server, "memory_in_flight_bytes", 0);
    client_close(slow);
    server_stop(&server);
}

static const char *const shared[] = {"size=1500&preset=lava", "size=2100x2100&preset=mosaic"};

TEST_EACH(fifty_equal_cold_requests_cause_one_render, CT_COUNT(shared))
{
    struct child server = server_start(" ");
    char target[64];
    snprintf(target, sizeof target, "/texture?%s", shared[_i]);
    struct client *clients[50];
    for (size_t i = 0; i < CT_COUNT(clients); i++)
        clients[i] = asking(&server, target, 0);
    struct ct_buffer expected = render_file(shared[_i], 1);
    for (size_t i = 0; i < CT_COUNT(clients); i++) {
        REPLY reply = client_read(clients[i]);
        ck_assert(reply.whole && buffers_equal(&reply.body, &expected));
        client_close(clients[i]);
    }
    ck_assert(http_metric(server.port, "renders_total") == 1);
    ct_buffer_free(&expected);
    server_stop(&server);
}

/* Caches the world over hold it, so it can never change. */
#define ETAG "W/\"e3ce89e009f9c6ac9e4700089268bc72\""

static const struct {
    const char *header;
    int status;
} conditions[] = {
    {"If-None-Match: " ETAG "\r\n", 304},
    {"if-none-match: \"a\", " ETAG ", W/\"b\"\r\n", 304},
    {"If-None-Match: \"a\"\r\nIf-None-Match: " ETAG "\r\n", 304},
    {"If-None-Match: *\r\n", 304},
    {"If-None-Match: W/\"other\"\r\n", 200},
};

TEST_EACH(a_fresh_replica_answers_304_without_a_render, CT_COUNT(conditions))
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_ask(client, "GET", "/texture?tile&seed=7&mode=product", conditions[_i].header);
    struct reply reply = client_read(client);
    ASSERT_HEADER(reply, "ETag", ETAG);
    ASSERT_HEADER(reply, "Cache-Control", "public, max-age=31536000, immutable");
    expect_status(reply, conditions[_i].status);
    ck_assert(http_metric(server.port, "renders_total") == (conditions[_i].status == 200));
    client_close(client);
    server_stop(&server);
}

TEST(if_match_passes_only_as_a_star)
{
    static const char *const targets[] = {"/texture?tile&seed=7&mode=product", "/presets",
                                          "/healthz"};
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (size_t i = 0; i < CT_COUNT(targets); i++) {
        client_ask(client, "GET", targets[i], "If-Match: \"nope\"\r\nIf-None-Match: *\r\n");
        expect_problem(client_read(client), 412, "", "If-Match");
        client_ask(client, "GET", targets[i], "If-Match: *\r\n");
        expect_status(client_read(client), 200);
        client_ask(client, "GET", targets[i], "If-Match: " ETAG "\r\n");
        expect_problem(client_read(client), 412, "", "weak");
    }
    client_ask(client, "GET", "/texture?mdoe=1", "If-Match: \"nope\"\r\n");
    expect_status(client_read(client), 400);
    client_close(client);
    server_stop(&server);
}

TEST(the_body_of_a_get_cannot_change_a_cached_url)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    client_ask(client, "GET", "/texture?size=9", "Content-Length: 6\r\n");
    client_printf(client, "seed=5");
    expect_image(client_read(client), "size=9");
    client_close(client);
    server_stop(&server);
}
