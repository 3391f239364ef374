/* The server under load, on loopback: hits against nginx, and fairness. */
#include <math.h>
#include <netinet/in.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "bench/cold.h"
#include "render/cpus.h"
#include "support/files.h"
#include "support/require.h"

#define HIT "/texture?seed=7&mode=product&tile=1"
enum { WRK_ROUNDS = 12, WRK_SECONDS = 1, HUGE_RENDERS = 12, PROBES = 100 };

static double requests_per_second(int port, const char *target)
{
    struct child wrk =
        child_start("exec wrk -t1 -c32 -d%ds 'http://127.0.0.1:%d%s'", WRK_SECONDS, port, target);
    struct ct_buffer report = {0};
    REQUIRE(child_finish(&wrk, &report) == 0);
    const char *line = strstr(ct_buffer_string(&report), "Requests/sec:");
    REQUIRE(line && !strstr(report.data, "Non-2xx"));
    double rate = strtod(line + strlen("Requests/sec:"), NULL);
    ct_buffer_free(&report);
    return rate;
}

static int free_port(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    REQUIRE(bind(fd, (struct sockaddr *)&address, size) == 0);
    REQUIRE(getsockname(fd, (struct sockaddr *)&address, &size) == 0);
    close(fd);
    return ntohs(address.sin_port);
}

/* nginx at its best: sendfile, cached descriptors, no log, and a worker for each CPU. */
static struct child start_nginx(const struct folder *folder, const struct ct_buffer *image)
{
    int port = free_port();
    struct ct_buffer config = {0};
    ct_buffer_printf(&config,
                     "daemon off; worker_processes %d; pid nginx.pid; events {}\n"
                     "http { access_log off; sendfile on; tcp_nopush on; open_file_cache max=8;\n"
                     "keepalive_requests 100000000; client_body_temp_path t; proxy_temp_path t;\n"
                     "fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;\n"
                     "server { listen 127.0.0.1:%d reuseport; root .; } }\n",
                     ct_cpus_usable(), port);
    file_write(folder, "nginx.conf", config.data, config.size);
    file_write(folder, "texture.png", image->data, image->size);
    ct_buffer_free(&config);
    struct child nginx =
        child_start("PATH=$PATH:/usr/sbin exec nginx -e stderr -p %s -c nginx.conf", folder->path);
    nginx.port = port;
    struct client *client = NULL;
    for (int tries = 0; !(client = client_open(port, 0)); tries++, sleep_ms(20))
        REQUIRE(tries < 250);
    client_close(client);
    return nginx;
}

static void bench_hits(void)
{
    heading("Cache hits of " HIT ", wrk with 32 connections, all on every CPU");
    struct child server = server_start(" ");
    struct reply image = http_get(server.port, HIT);
    /* Started by root, nginx's workers run as nobody. */
    struct folder folder = {"/tmp/celltex-bench-XXXXXX"};
    umask(022);
    REQUIRE(image.status == 200 && mkdtemp(folder.path) && chmod(folder.path, 0755) == 0);
    struct child nginx = start_nginx(&folder, &image.body);
    double ours = 0;
    double theirs = 0;
    for (int round = 0; round < WRK_ROUNDS; round++) {
        ours = fmax(ours, requests_per_second(server.port, HIT));
        theirs = fmax(theirs, requests_per_second(nginx.port, "/texture.png"));
    }
    figure("the image", (double)image.body.size / 1000, "kB");
    figure("celltex", ours, "a second");
    figure("nginx, the same bytes from a file", theirs, "a second");
    at_least("against nginx", ours / theirs, 0.8);
    server_stop(&nginx);
    server_stop(&server);
    reply_free(&image);
    folder_remove(&folder);

    server = server_start("--cache-mb 0");
    double start_ms = ct_now_ms();
    for (int seed = 0; seed < 500; seed++) {
        char query[64];
        snprintf(query, sizeof query, "seed=%d&preset=lava", seed);
        run_cold(&(struct cold){&server, query, 0});
    }
    figure("misses of preset=lava at 512x512, one at a time", 500e3 / (ct_now_ms() - start_ms),
           "a second");
    server_stop(&server);
}

struct crowd {
    int port;
    atomic_int seed;
    atomic_bool done;
};

static void *ask_for_huge_images(void *context)
{
    struct crowd *crowd = context;
    for (int count = 0; !crowd->done && count < 100; count++) {
        struct reply reply = http_get(
            crowd->port, "/texture?size=8192&points=4096&mode=product&seed=%d", crowd->seed++);
        REQUIRE(reply.status == 200 && reply.whole);
        reply_free(&reply);
    }
    return NULL;
}

static double time_get(int port, const char *target, int seed)
{
    double start_ms = ct_now_ms();
    struct reply reply = http_get(port, "%s&seed=%d", target, seed);
    REQUIRE(reply.status == 200);
    reply_free(&reply);
    return ct_now_ms() - start_ms;
}

static void bench_fairness(void)
{
    heading("While a dozen 8192x8192 renders run on two workers: the worst of 100");
    struct child server = server_start("--threads 2");
    struct crowd crowd = {.port = server.port};
    pthread_t threads[HUGE_RENDERS];
    for (int i = 0; i < HUGE_RENDERS; i++)
        REQUIRE(pthread_create(&threads[i], NULL, ask_for_huge_images, &crowd) == 0);
    sleep_ms(100);
    double worst[3] = {0};
    double depth = 0;
    for (int i = 0; i < PROBES; i++, sleep_ms(20)) {
        worst[0] = fmax(worst[0], time_get(server.port, "/texture?size=256", i));
        worst[1] = fmax(worst[1], time_get(server.port, "/texture?size=256", i));
        worst[2] = fmax(worst[2], time_get(server.port, "/healthz?", i));
        depth += http_metric(server.port, "queue_depth") / PROBES;
    }
    crowd.done = true;
    for (int i = 0; i < HUGE_RENDERS; i++)
        pthread_join(threads[i], NULL);
    figure("renders in the queue, on average", depth, "");
    at_most("a cold 256x256 request, in ms", worst[0], 50);
    figure("a hit", worst[1], "ms");
    figure("/healthz", worst[2], "ms");
    server_stop(&server);
}

void bench_load(void)
{
    use_one_cpu(false);
    bench_hits();
    bench_fairness();
}
