/* Cache hits on loopback: against nginx, and signed against unsigned. */
#include "bench/hits.h"

#include <math.h>
#include <netinet/in.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "bench/bench.h"
#include "render/cpus.h"
#include "support/client.h"
#include "support/files.h"
#include "support/process.h"
#include "support/require.h"

#define HIT "/texture?seed=7&mode=product&tile=1"
#define SVG_HIT "/texture.svg?preset=pebbles"
#define KEYED "--sign-key a-key-for-the-benchmark"
enum { WRK_ROUNDS = 12, WRK_SECONDS = 1 };

static double requests_per_second(int port, const char *target)
{
    struct child wrk =
        child_start("exec wrk -t1 -c32 -d%ds -H 'Accept-Encoding: gzip' 'http://127.0.0.1:%d%s'",
                    WRK_SECONDS, port, target);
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
static struct child start_nginx(const struct folder *folder, bool gzipped,
                                const struct ct_buffer *file)
{
    int port = free_port();
    struct ct_buffer config = {0};
    ct_buffer_printf(&config,
                     "daemon off; worker_processes %d; pid nginx.pid; events {}\n"
                     "http { access_log off; sendfile on; tcp_nopush on; open_file_cache max=8;\n"
                     "keepalive_requests 100000000; client_body_temp_path t; proxy_temp_path t;\n"
                     "fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;\n"
                     "server { listen 127.0.0.1:%d reuseport; root .; %s } }\n",
                     ct_cpus_usable(), port, gzipped ? "gzip_static on; gzip_vary on;" : "");
    file_write(folder, "nginx.conf", config.data, config.size);
    file_write(folder, gzipped ? "texture.gz" : "texture", file->data, file->size);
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

struct contender {
    const char *name;
    int port;
    const char *target;
    double rate;
};

/* Prints the best rate of each, and returns the first's over the second's. */
static double compare(struct contender ours, struct contender theirs)
{
    for (int round = 0; round < WRK_ROUNDS; round++) {
        ours.rate = fmax(ours.rate, requests_per_second(ours.port, ours.target));
        theirs.rate = fmax(theirs.rate, requests_per_second(theirs.port, theirs.target));
    }
    figure(ours.name, ours.rate, "a second");
    figure(theirs.name, theirs.rate, "a second");
    return ours.rate / theirs.rate;
}

static struct reply get_as_wrk_does(int port, const char *target)
{
    struct client *client = client_open(port, 0);
    REQUIRE(client && client_ask(client, "GET", target, "Accept-Encoding: gzip\r\n"));
    struct reply reply = client_read(client);
    client_close(client);
    REQUIRE(reply.status == 200);
    return reply;
}

static void race_nginx(const struct child *server, const char *target, bool gzipped, double least)
{
    struct reply image = get_as_wrk_does(server->port, target);
    REQUIRE(gzipped == (reply_header(&image, "Content-Encoding").text[0] != '\0'));
    /* Started by root, nginx's workers run as nobody. */
    struct folder folder = {"/tmp/celltex-bench-XXXXXX"};
    umask(022);
    REQUIRE(mkdtemp(folder.path) && chmod(folder.path, 0755) == 0);
    struct child nginx = start_nginx(&folder, gzipped, &image.body);
    const char *path = "/texture";
    struct reply file = get_as_wrk_does(nginx.port, path);
    REQUIRE(buffers_equal(&file.body, &image.body));
    figure("the image, as sent", (double)image.body.size / 1000, "kB");
    at_least("against nginx",
             compare((struct contender){"celltex", server->port, target, 0},
                     (struct contender){"nginx, the same bytes from a file", nginx.port, path, 0}),
             least);
    server_stop(&nginx);
    reply_free(&file);
    reply_free(&image);
    folder_remove(&folder);
}

/* With the smallest file, where the signature's share is the largest. */
static void race_unsigned(const struct child *open)
{
    struct ct_buffer url = {0};
    REQUIRE(shell(&url, "'%s' sign " KEYED " '" SVG_HIT "'", built_program("celltex")) == 0);
    struct child keyed = server_start(KEYED);
    at_least("signed against unsigned",
             compare((struct contender){"signed", keyed.port, ct_text_trim(url.data), 0},
                     (struct contender){"unsigned", open->port, SVG_HIT, 0}),
             0.9);
    server_stop(&keyed);
    ct_buffer_free(&url);
}

void bench_hits(void)
{
    struct child server = server_start(" ");
    heading("Cache hits of " HIT ", wrk with 32 connections, all on every CPU");
    race_nginx(&server, HIT, false, 0.9);
    heading("The same for " SVG_HIT ", with gzip");
    race_nginx(&server, SVG_HIT, true, 0.9);
    race_unsigned(&server);
    server_stop(&server);
}
