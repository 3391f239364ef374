/* usage: soak REQUESTS   Mixed traffic on loopback against one server. Fails on a wrong answer, or
 * on resident memory that keeps growing or passes the cache size plus OVERHEAD_MB. */
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "base/clock.h"
#include "support/chance.h"
#include "support/client.h"
#include "support/forms.h"
#include "support/hash.h"
#include "support/process.h"
#include "support/require.h"
#include "support/textures.h"

enum {
    CLIENTS = 8,
    CACHE_MB = 16,
    OVERHEAD_MB = 64,
    GROWTH_MB = 8, /* from the second fifth of the run to the last */
    HOT_IMAGES = 64,
    COLD_IMAGES = 8192, /* several times what the cache holds */
    MAX_MINUTES = 30
};

static struct child server;
static long request_count;
static atomic_long begun;
static uint64_t expected[COLD_IMAGES]; /* hashes of the library's files; set while warming up */

/* A few are large enough to be streamed. */
static struct ct_buffer query_of(int image)
{
    uint64_t state = (uint64_t)image;
    struct ct_buffer query = {0};
    if (image % 2048 == 2047) {
        ct_buffer_printf(&query, "size=2100&seed=%d", image);
        return query;
    }
    ct_buffer_printf(&query, "size=%dx%d&tile=%d", 1 + image % 127, 1 + image % 113, image % 2);
    if (image % 29 == 0) {
        ct_buffer_printf(&query, "&format=svg&seed=%d&preset=%s", image,
                         CHANCE_OF(&state, "mesh", "pebbles", "facets"));
        return query;
    }
    if (image % 5 == 0) {
        chance_hero(&state, &query);
    } else {
        chance_shape(&state, &query);
        chance_shading(&state, &query);
        if (chance_below(&state, 3) == 0)
            chance_extras(&state, &query);
    }
    if (image % 16 == 8 && !strstr(query.data, "depth")) {
        ct_buffer_text(&query, "&format=jpeg");
        return query;
    }
    if (image % 16 == 0 && !strstr(query.data, "depth"))
        ct_buffer_text(&query, "&format=webp");
    if (image % 23 == 0 && !strstr(query.data, "time"))
        ct_buffer_text(&query, "&frames=3&duration=0.5");
    return query;
}

static uint64_t hash_of(const struct ct_buffer *file)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < file->size; i++)
        hash = hash_add(hash, (unsigned char)file->data[i]);
    return hash;
}

static void fetch_image(struct client *client, int image, bool by_post)
{
    struct ct_buffer query = query_of(image);
    if (by_post)
        REQUIRE(client_post(client, "/texture", query.data, query.size));
    else
        REQUIRE(client_printf(client, "GET /texture?%s HTTP/1.1\r\nHost: a\r\n\r\n", query.data));
    struct reply reply = client_read(client);
    if (expected[image] == 0) {
        struct ct_buffer file = render_file(query.data, 1);
        expected[image] = hash_of(&file);
        ct_buffer_free(&file);
    }
    REQUIRE(reply.status == 200 && reply.whole && hash_of(&reply.body) == expected[image]);
    reply_free(&reply);
    ct_buffer_free(&query);
}

static void make_mistake(struct client *client, uint64_t *state)
{
    struct reply reply =
        input_send(client, mistakes[chance_below(state, (int)mistake_count)].input);
    REQUIRE(reply.status == 400 && reply.whole);
    reply_free(&reply);
}

/* Refused before its body is read, so that the server keeps the socket to discard the rest. */
static void get_refused(uint64_t *state)
{
    struct client *client = client_open(server.port, 0);
    REQUIRE(client);
    bool too_large = chance_below(state, 2) == 0;
    REQUIRE(client_printf(
        client, "POST /texture HTTP/1.1\r\nHost: a\r\nContent-Length%s: 300000\r\n\r\n%0300000d",
        too_large ? "" : " ", 0));
    struct reply reply = client_read(client);
    REQUIRE(reply.status == (too_large ? 413 : 400) && reply.whole);
    reply_free(&reply);
    client_close(client);
}

/* In the headers, in the body, while waiting, or in the middle of a stream. */
static void drop_connection(uint64_t *state)
{
    struct client *client = client_open(server.port, 4096);
    REQUIRE(client);
    int when = chance_below(state, 100);
    if (when < 30) {
        client_printf(client, "GET /texture?seed=1 HTTP/1.1\r\nHo");
    } else if (when < 60) {
        client_printf(client, "POST /texture HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{");
    } else {
        client_printf(client, "GET /texture?size=%d&seed=%d HTTP/1.1\r\nHost: a\r\n\r\n",
                      when < 97 ? 300 : 2100, chance_below(state, 1000000));
    }
    if (when == 99) {
        struct reply reply = client_read_head(client);
        REQUIRE(reply.status == 200);
        reply_free(&reply);
    }
    client_close(client);
}

static void *visit(void *seed)
{
    uint64_t state = *(uint64_t *)seed;
    struct client *client = client_open(server.port, 0);
    REQUIRE(client);
    while (begun++ < request_count) {
        int share = chance_below(&state, 100);
        if (share < 75)
            fetch_image(client, chance_below(&state, HOT_IMAGES), share < 5);
        else if (share < 90)
            fetch_image(client, chance_below(&state, COLD_IMAGES), share < 77);
        else if (share < 99)
            make_mistake(client, &state);
        else if (chance_below(&state, 4) == 0)
            get_refused(&state);
        else
            drop_connection(&state);
    }
    client_close(client);
    return NULL;
}

/* Fills the cache, and makes every worker meet every kind of image. */
static void warm_up(void)
{
    struct client *client = client_open(server.port, 0);
    REQUIRE(client);
    for (int image = 0; image < COLD_IMAGES; image++)
        fetch_image(client, image, false);
    client_close(client);
}

/* The mean resident memory in each fifth of the run. */
static void watch_memory(double mean_mb[5])
{
    double end_ms = ct_now_ms() + MAX_MINUTES * 60e3;
    int samples[5] = {0};
    for (long done = 0; done < request_count; done = begun) {
        REQUIRE(ct_now_ms() < end_ms);
        long fifth = done * 5 / request_count;
        mean_mb[fifth] += (child_memory_mb(&server, "VmRSS") - mean_mb[fifth]) / ++samples[fifth];
        sleep_ms(10);
    }
    REQUIRE(samples[1] > 0 && samples[4] > 0);
}

static void report(const char *name)
{
    printf("  %-32s %10.0f\n", name, http_metric(server.port, name));
}

int main(int argc, char **argv)
{
    request_count = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    REQUIRE(request_count >= 10000);
    setvbuf(stdout, NULL, _IOLBF, 0);
    server =
        server_start("--cache-mb %d --threads 2 --io-threads 2 --access-log /dev/null", CACHE_MB);
    warm_up();
    double start_ms = ct_now_ms();
    pthread_t threads[CLIENTS];
    uint64_t seeds[CLIENTS];
    for (size_t i = 0; i < CLIENTS; i++) {
        seeds[i] = i;
        REQUIRE(pthread_create(&threads[i], NULL, visit, &seeds[i]) == 0);
    }
    double mean_mb[5] = {0};
    watch_memory(mean_mb);
    for (size_t i = 0; i < CLIENTS; i++)
        pthread_join(threads[i], NULL);

    printf("%ld requests in %.0f s, every answer right\n", request_count,
           (ct_now_ms() - start_ms) / 1000);
    static const char *const names[] = {"cache_hits_total",
                                        "renders_total",
                                        "renders_cancelled_total",
                                        "cache_evictions_total",
                                        "requests_total{status=\"400\"}",
                                        "requests_total{status=\"499\"}",
                                        "requests_total{status=\"500\"}"};
    for (size_t i = 0; i < CT_COUNT(names); i++)
        report(names[i]);
    double peak_mb = child_memory_mb(&server, "VmHWM");
    printf("Resident MiB by fifths: %.1f %.1f %.1f %.1f %.1f; peak %.1f, with a cache of %d\n",
           mean_mb[0], mean_mb[1], mean_mb[2], mean_mb[3], mean_mb[4], peak_mb, CACHE_MB);
    REQUIRE(http_metric(server.port, "requests_total{status=\"500\"}") == 0);
    REQUIRE(peak_mb <= CACHE_MB + OVERHEAD_MB && mean_mb[4] <= mean_mb[1] + GROWTH_MB);
    for (int round = 0; http_metric(server.port, "memory_in_flight_bytes") > 0; round++) {
        REQUIRE(round < 1000);
        sleep_ms(10);
    }
    server_stop(&server);
    return 0;
}
