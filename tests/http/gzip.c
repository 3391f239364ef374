/* Compressed answers. */
#include <stdlib.h>
#include <zlib.h>

#include "http/expect.h"

#define PEBBLES "/texture.svg?preset=pebbles"
#define GZIP "Accept-Encoding: gzip, deflate, br, zstd\r\n"

static struct reply exchange(struct client *client, const char *method, const char *target,
                             const char *headers)
{
    client_ask(client, method, target, headers);
    return *method == 'H' ? client_read_head(client) : client_read(client);
}

static void expect_gzip_of(const struct reply *packed, const struct reply *plain)
{
    ck_assert(packed->status == 200 && packed->whole && plain->status == 200);
    ASSERT_HEADER(*packed, "Content-Encoding", "gzip");
    ASSERT_HEADER(*plain, "Content-Encoding", "");
    ck_assert_uint_lt(packed->body.size, plain->body.size);
    struct ct_buffer unpacked = {0};
    ck_assert(ct_buffer_reserve(&unpacked, plain->body.size + 1));
    z_stream stream = {.next_in = (Bytef *)packed->body.data,
                       .avail_in = (uInt)packed->body.size,
                       .next_out = (Bytef *)unpacked.data,
                       .avail_out = (uInt)plain->body.size + 1};
    ck_assert_int_eq(inflateInit2(&stream, 16 + MAX_WBITS), Z_OK);
    ck_assert(inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_in == 0);
    unpacked.size = stream.total_out;
    inflateEnd(&stream);
    ck_assert(buffers_equal(&unpacked, &plain->body));
    ct_buffer_free(&unpacked);
}

static const char *const texts[] = {PEBBLES,
                                    "/texture.svg?size=2048&points=8000",
                                    "/points?points=50",
                                    "/presets",
                                    "/openapi.json",
                                    "/",
                                    "/assets/main.js",
                                    "/assets/page.css",
                                    "/explain?preset=lava"};

/* All on one connection, where a wrong length or a stray body would spoil the next answer. */
TEST_EACH(text_is_compressed_for_those_who_ask_under_the_same_etag, CT_COUNT(texts))
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    REPLY first = exchange(client, "GET", texts[_i], GZIP);
    REPLY head = exchange(client, "HEAD", texts[_i], GZIP);
    REPLY plain = exchange(client, "GET", texts[_i], "");
    REPLY again = exchange(client, "GET", texts[_i], GZIP);
    expect_gzip_of(&first, &plain);
    expect_gzip_of(&again, &plain);
    struct header_value etag = reply_header(&plain, "ETag");
    const struct reply *all[] = {&first, &head, &plain, &again};
    for (size_t i = 0; i < CT_COUNT(all); i++) {
        ASSERT_HEADER(*all[i], "Vary", "Accept-Encoding");
        ASSERT_HEADER(*all[i], "ETag", etag.text);
        ASSERT_HEADER(*all[i], "Content-Type", reply_header(&plain, "Content-Type").text);
    }
    ASSERT_HEADER(head, "Content-Encoding", "gzip");
    ASSERT_HEADER(head, "Content-Length", reply_header(&first, "Content-Length").text);
    if (etag.text[0] != '\0') {
        char headers[512];
        snprintf(headers, sizeof headers, GZIP "If-None-Match: %s\r\n", etag.text);
        REPLY fresh = exchange(client, "GET", texts[_i], headers);
        ck_assert_int_eq(fresh.status, 304);
        ASSERT_HEADER(fresh, "Vary", "Accept-Encoding");
        /* A cache would put it on the plain copy that it holds. */
        ASSERT_HEADER(fresh, "Content-Encoding", "");
    }
    expect_status(exchange(client, "GET", "/healthz", GZIP), 200);
    ck_assert(http_metric(server.port, "renders_total") <= 1);
    client_close(client);
    server_stop(&server);
}

TEST_EACH(both_forms_come_from_one_render_and_count_towards_the_cache, 2)
{
    struct child server = server_start("--cache-mb %d", _i);
    struct client *client = client_open(server.port, 0);
    REPLY plain = exchange(client, "GET", PEBBLES, "");
    REPLY packed = exchange(client, "GET", PEBBLES, GZIP);
    expect_gzip_of(&packed, &plain);
    ck_assert_uint_lt(packed.body.size, 3000);
    ASSERT_HEADER(packed, "X-Cache", _i ? "HIT" : "MISS");
    ck_assert(http_metric(server.port, "cache_bytes") >=
              (double)(plain.body.size + packed.body.size) * _i);
    await_metric(&server, "memory_in_flight_bytes", 0);
    REPLY unseen = exchange(client, "GET", PEBBLES "&seed=5", GZIP "If-None-Match: *\r\n");
    ck_assert_int_eq(unseen.status, 304);
    ASSERT_HEADER(unseen, "Vary", "Accept-Encoding");
    client_close(client);
    server_stop(&server);
}

TEST(accept_encoding_is_read_with_its_weights)
{
    static const struct {
        const char *value;
        bool gzips;
    } rows[] = {{"gzip", true},
                {"GZip ", true},
                {"x-gzip", true},
                {"*", true},
                {"br;q=1.0,, gzip ; Q=0.001", true},
                {"gzip;q=1.0, identity;q=0.5, *;q=0", true},
                {"identity;q=0.25,gzip;q=0.3", true},
                {"identity;q=0, *", true},
                {"br\r\nAccept-Encoding: gzip", true},
                {"", false},
                {"identity", false},
                {"br, gzipped, not-gzip", false},
                {"gzip;q=0", false},
                {"gzip; q=0.000, br", false},
                {"*, gzip;q=0", false},
                {"*;q=0", false},
                {"gzip;q=0.5, identity", false},
                {"gzip;q=0.5, *", false},
                {"gzip;q=x", false}};
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (size_t i = 0; i < CT_COUNT(rows); i++) {
        char headers[128];
        snprintf(headers, sizeof headers, "Accept-Encoding: %s\r\n", rows[i].value);
        REPLY reply = exchange(client, "GET", PEBBLES, headers);
        ck_assert_msg(reply.status == 200 && (*reply.body.data != '<') == rows[i].gzips, "%s",
                      headers);
        ASSERT_HEADER(reply, "Content-Encoding", rows[i].gzips ? "gzip" : "");
    }
    client_close(client);
    server_stop(&server);
}

TEST(what_gzip_would_not_shrink_is_sent_as_it_is)
{
    static const char *const targets[][2] = {{"/texture?size=8", ""},
                                             {"/texture.webp?size=8", ""},
                                             {"/points?sites=0,0,1,1", "Accept-Encoding"}};
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (size_t i = 0; i < CT_COUNT(targets); i++) {
        REPLY plain = exchange(client, "GET", targets[i][0], "");
        REPLY asked = exchange(client, "GET", targets[i][0], GZIP);
        ck_assert(asked.status == 200 && buffers_equal(&asked.body, &plain.body));
        ASSERT_HEADER(asked, "Content-Encoding", "");
        ASSERT_HEADER(asked, "Vary", targets[i][1]);
    }
    client_close(client);
    server_stop(&server);
}
