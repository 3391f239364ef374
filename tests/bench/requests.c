/* Whole cold requests, against the peers, libpng's defaults, and each other. */
#include <png.h>
#include <string.h>

#include "base/clock.h"
#include "bench/cold.h"
#include "support/picture.h"
#include "support/require.h"

enum { SIDE = 1024 };

double run_cold(void *context)
{
    struct cold *cold = context;
    struct client *client = client_open(cold->server->port, 0);
    REQUIRE(client);
    /* Only an answer shows that the server too has opened the connection. */
    REQUIRE(client_ask(client, "GET", "/healthz", ""));
    struct reply greeting = client_read(client);
    reply_free(&greeting);
    /* Kept from run to run, so that the client's own page faults are not timed. */
    static struct ct_buffer body;
    size_t length = strlen(cold->query);
    char target[2048];
    snprintf(target, sizeof target, "/texture?%s", cold->query);
    double start_ms = ct_now_ms();
    REQUIRE(length < sizeof target / 2 ? client_ask(client, "GET", target, "")
                                       : client_post(client, "/texture", cold->query, length));
    struct reply reply = client_read_head(client);
    reply.body = body;
    reply.body.size = 0;
    client_read_body(client, &reply);
    double ms = ct_now_ms() - start_ms;
    REQUIRE(reply.status == 200 && reply.whole);
    REQUIRE(strcmp(reply_header(&reply, "X-Cache").text, "MISS") == 0);
    body = reply.body;
    cold->size = body.size;
    ct_buffer_free(&reply.head);
    client_close(client);
    return ms;
}

struct encoding {
    uint8_t grey[SIDE * SIDE];
    uint8_t file[4 * SIDE * SIDE];
    size_t libpng_size, peer_size;
};

static void count_bytes(png_structp png, png_bytep bytes, size_t size)
{
    struct encoding *encoding = png_get_io_ptr(png);
    memcpy(encoding->file + encoding->libpng_size, bytes, size);
    encoding->libpng_size += size;
}

static double run_libpng(void *context)
{
    struct encoding *encoding = context;
    encoding->libpng_size = 0;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    REQUIRE(info);
    png_set_write_fn(png, encoding, count_bytes, NULL);
    png_set_IHDR(png, info, SIDE, SIDE, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (size_t y = 0; y < SIDE; y++)
        png_write_row(png, encoding->grey + y * SIDE);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return 0;
}

static double run_peer_png(void *context)
{
    struct encoding *encoding = context;
    if (peers.png)
        encoding->peer_size = peers.png(encoding->grey, SIDE, encoding->file);
    return 0;
}

static void bench_standard(const struct child *server)
{
    static struct encoding encoding;
    struct picture picture = picture_of(STANDARD);
    for (size_t i = 0; i < sizeof encoding.grey; i++)
        encoding.grey[i] = (uint8_t)picture.rgba[4 * i];
    picture_free(&picture);

    heading("A cold request over HTTP, one worker");
    struct cold fast = {server, STANDARD, 0};
    struct cold small = {server, STANDARD "&compress=small", 0};
    struct noise_trial noise = {SIDE, 256, false, NULL};
    struct trial trials[] = {{run_cold, &fast, 0},
                             {run_peer_noise, &noise, 0},
                             {run_peer_png, &encoding, 0},
                             {run_libpng, &encoding, 0}};
    struct trial slow = {run_cold, &small, 0};
    race(trials, CT_COUNT(trials), 150);
    race(&slow, 1, 3);
    free(noise.out);
    figure("compress=fast", trials[0].ms, "ms");
    figure("compress=small", slow.ms, "ms");
    if (peers.png) {
        figure("the peer's noise", trials[1].ms, "ms");
        figure("the peer's PNG encoder", trials[2].ms, "ms");
        at_least("times faster than both together", (trials[1].ms + trials[2].ms) / trials[0].ms,
                 2.5);
    }
    figure("libpng's default encode alone", trials[3].ms, "ms");
    at_least("times faster than that", trials[3].ms / trials[0].ms, 20);

    heading("Size against libpng's default");
    double libpng_size = (double)encoding.libpng_size;
    figure("libpng's default", libpng_size / 1000, "kB");
    at_most("compress=fast", (double)fast.size / libpng_size, 1.1);
    at_most("compress=small", (double)small.size / libpng_size, 0.92);
    if (peers.png)
        figure("the peer's PNG encoder", (double)encoding.peer_size / libpng_size, "");
}

static void bench_scaling(const struct child *one_worker)
{
    heading("Scaling, by cold requests");
    use_one_cpu(false);
    struct child two_workers = server_start("--threads 2 --cache-mb 0");
    use_one_cpu(true);
    const char *large = "seed=7&size=4096&points=256&mode=product&tile=1";
    struct cold colds[] = {{one_worker, STANDARD, 0},
                           {one_worker, "seed=7&size=3238&points=2560&mode=product&tile=1", 0},
                           {one_worker, large, 0},
                           {&two_workers, large, 0}};
    struct cold million = {one_worker, "seed=7&size=4096&points=1000000&mode=product&tile=1", 0};
    struct trial trials[CT_COUNT(colds)];
    for (size_t i = 0; i < CT_COUNT(colds); i++)
        trials[i] = (struct trial){run_cold, &colds[i], 0};
    struct trial dense = {run_cold, &million, 0};
    race(trials, CT_COUNT(trials), 150);
    race(&dense, 1, 3);
    figure("3238x3238, 2,560 points", trials[1].ms, "ms");
    at_most("time for 10 times the pixels and points", trials[1].ms / trials[0].ms, 11);
    figure("4096x4096, one worker on one core", trials[2].ms, "ms");
    figure("4096x4096, two workers on two cores", trials[3].ms, "ms");
    at_least("two workers against one", trials[2].ms / trials[3].ms, 1.8);
    figure("4096x4096, 1,000,000 points, one worker", dense.ms, "ms");
    server_stop(&two_workers);
}

static void bench_site_requests(const struct child *server)
{
    heading("4,096 sites: the cold request");
    struct ct_buffer queries[SITE_SHAPES] = {{0}};
    struct cold colds[SITE_SHAPES];
    struct trial trials[SITE_SHAPES];
    const char *names[SITE_SHAPES];
    for (int shape = 0; shape < SITE_SHAPES; shape++) {
        ct_buffer_text(&queries[shape], STANDARD);
        names[shape] = append_sites(&queries[shape], shape);
        colds[shape] = (struct cold){server, queries[shape].data, 0};
        trials[shape] = (struct trial){run_cold, &colds[shape], 0};
    }
    race(trials, SITE_SHAPES, 10);
    figure(names[0], trials[0].ms, "ms");
    for (int shape = 1; shape < SITE_SHAPES; shape++)
        at_most(names[shape], trials[shape].ms / trials[0].ms, 3);
    for (int shape = 0; shape < SITE_SHAPES; shape++)
        ct_buffer_free(&queries[shape]);
}

void bench_requests(void)
{
    struct child server = server_start("--threads 1 --cache-mb 0");
    bench_standard(&server);
    bench_against_release(&server);
    bench_scaling(&server);
    bench_site_requests(&server);
    server_stop(&server);
}
