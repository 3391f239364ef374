/* Which slow clients are dropped when memory runs short. */
#include "http/expect.h"
#include "render/plan.h"
#include "support/textures.h"

/* A --memory-mb of which this stream alone takes 70%: enough to start, and to be short. */
static int tight_memory_mb(const char *query)
{
    struct celltex_spec *spec = spec_of("%s", query);
    size_t bytes = ct_plan_make(spec, ct_format_of(spec)).working_bytes + 2 * CT_MIB;
    celltex_spec_destroy(spec);
    return (int)(bytes * 10 / 7 / CT_MIB) + 1;
}

TEST(a_slow_body_is_dropped_and_a_slow_reader_of_the_cache_is_not)
{
    const char *hog = strchr(ENDLESS, '?') + 1;
    struct child server = server_start(
        PATIENT "--threads 1 --request-timeout-ms 600000 --memory-mb %d", tight_memory_mb(hog));
    const char *cached = "size=1448&points=30000&map=normal&depth=16";
    expect_status(http_get(server.port, "/texture?%s", cached), 200);
    struct client *reader = client_open(server.port, SMALL_WINDOW);
    client_printf(reader, "GET /texture?%s HTTP/1.1\r\nHost: a\r\n\r\n", cached);
    struct reply hit = client_read_head(reader);
    ASSERT_HEADER(hit, "X-Cache", "HIT");
    struct client *waiting = asking(&server, ENDLESS, 0);
    await_metric(&server, "queue_depth", 1);

    /* Each of these is dropped later than the reader would have been. */
    for (int round = 0; round < 2; round++) {
        struct client *sender = client_open(server.port, 0);
        client_printf(sender, "POST /texture HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n{");
        expect_problem(client_read(sender), 408, "", "(memory-mb)");
        client_close(sender);
    }
    client_close(waiting);
    client_read_body(reader, &hit);
    expect_image(hit, cached);
    client_close(reader);
    server_stop(&server);
}

TEST(a_slow_reader_of_a_render_is_dropped)
{
    struct child server =
        server_start("--threads 1 --idle-timeout-ms 600000 --memory-mb %d", tight_memory_mb(BULKY));
    struct client *reader = asking(&server, "/texture?" BULKY, SMALL_WINDOW);
    await_metric(&server, "connections_dropped_total", 1);
    await_metric(&server, "memory_in_flight_bytes", 0);
    client_close(reader);
    server_stop(&server);
}
