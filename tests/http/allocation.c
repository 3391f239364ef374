/* Every allocation of a request fails in turn, each time in a new server, since a warm one
 * allocates less. */
#include <fcntl.h>
#include <limits.h>
#include <sys/mman.h>
#include <unistd.h>

#include "faults/faults.h"
#include "http/expect.h"
#include "support/files.h"

static const struct {
    const char *target, *body;
    int status;
} requests[] = {
    {"/texture?preset=lava&size=24&tint=0.5&jitter=1&points=20", NULL, 200},
    {"/texture?compress=small", "{\"size\":9,\"sites\":[[0,0],[0.5,1]],\"colors\":\"red,0000\"}",
     200},
    {"/texture?size=2048x257&depth=16&colors=red,0000", NULL, 200}, /* a stream */
    {"/texture.webp?size=9&colors=red,0000", NULL, 200},
    {"/texture.webp?size=9&colors=777,888", NULL, 200}, /* low contrast */
    {"/texture.webp?size=4&quality=100", NULL, 200},
    {"/texture?size=9x70&points=3&frames=2&stroke=red&radius=1&grain=1&shadow=1&map=relief", NULL,
     200},
    {"/texture?size=9&cell=9&layout=even&time=0.5&octaves=2&combine=min", NULL, 200},
    {"/texture.webp?size=9&points=3&frames=2&colors=red,0000", NULL, 200},
    {"/texture.jpg?size=9x70&colors=red,0000", NULL, 200},
    {"/texture.svg?points=3&stroke=red&radius=1", NULL, 200},
    {"/points?points=3", NULL, 200},
    {"/texture?seed=1&seed=2", NULL, 400},
    {"/explain?preset=mesh&color=red&mode=edge&metric=manhattan", NULL, 200},
    {"/presets", NULL, 200},
};

/* Returns once the server has hung up, so after the last allocation, which is for the log. */
static struct reply exchange(const struct child *server, const char *target, const char *body)
{
    struct client *client = client_open(server->port, 0);
    ck_assert(client);
    client_printf(client,
                  "%s %s HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: %zu\r\n\r\n%s",
                  body ? "POST" : "GET", target, body ? strlen(body) : 0, body ? body : "");
    struct reply reply = client_read(client);
    ck_assert(client_sees_close(client, 60000));
    client_close(client);
    return reply;
}

static struct reply send_request(const struct child *server, size_t row)
{
    return exchange(server, requests[row].target, requests[row].body);
}

static struct faults *map_faults(const struct folder *folder)
{
    file_write(folder, "faults", &(struct faults){0}, sizeof(struct faults));
    char path[sizeof folder->path + 8];
    snprintf(path, sizeof path, "%s/faults", folder->path);
    int fd = open(path, O_RDWR | O_CLOEXEC);
    struct faults *faults = mmap(NULL, sizeof *faults, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    ck_assert(faults != MAP_FAILED);
    close(fd);
    return faults;
}

static struct child start_faulty(const struct folder *folder)
{
    char command[2048];
    snprintf(command, sizeof command,
             "CELLTEX_FAULTS='%s/faults' exec '%s' serve --threads 1 --io-threads 1 "
             "--access-log /dev/null",
             folder->path, built_program("celltex-faulty"));
    struct child server = server_start_command(command);
    /* Its threads must be past their own start. */
    expect_status(exchange(&server, "/points?points=1", NULL), 200);
    return server;
}

/* The answer is right, or a 503, or plainly cut short. Returns whether it failed. */
static bool check_outcome(struct reply reply, const struct reply *right, long failing)
{
    bool failed = !reply.whole || reply.status != right->status;
    if (failed && reply.whole) {
        expect_problem(reply, 503, "", "Out of memory");
        return true;
    }
    ck_assert_msg(failed || right->status != 200 || buffers_equal(&reply.body, &right->body),
                  "a wrong answer when allocation %ld fails", failing);
    reply_free(&reply);
    return failed;
}

/* In odd rounds every later allocation fails as well. */
TEST_EACH(a_failed_allocation_fails_that_request_alone, 2 * CT_COUNT(requests))
{
    size_t row = (size_t)_i / 2;
    struct child server = server_start(" ");
    REPLY right = send_request(&server, row);
    ck_assert_int_eq(right.status, requests[row].status);
    server_stop(&server);

    struct folder folder = folder_create();
    struct faults *faults = map_faults(&folder);
    int failures = 0;
    bool reached = true;
    for (long failing = 1; reached; failing++) {
        server = start_faulty(&folder);
        faults->first = faults->count + failing;
        faults->last = _i % 2 ? LONG_MAX : faults->first;
        struct reply reply = send_request(&server, row);
        faults->last = 0;
        reached = faults->count >= faults->first;
        failures += check_outcome(reply, &right, failing);
        /* Nothing broken was cached, and nothing stays charged. */
        ck_assert(!check_outcome(send_request(&server, row), &right, failing));
        await_metric(&server, "memory_in_flight_bytes", 0);
        server_stop(&server);
    }
    ck_assert_int_gt(failures, 10);
    folder_remove(&folder);
}
