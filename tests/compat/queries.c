/* Seeded random queries: whatever the release served keeps its pixels and its ETag. */
#include "compat/builds.h"
#include "support/chance.h"

enum { ROUNDS = 4, QUERIES = 150 };

/* The release's parameters, which never change; `sites` and the size are added apart. */
static const struct {
    const char *name;
    int odds; /* it is given one time in so many */
    const char *values[17];
} parameters[] = {
    {"preset",
     3,
     {"lava", "stone-path", "water-caustics", "stained-glass", "honeycomb", "scales", "spider-web",
      "cracked-earth", "giraffe", "leather", "tissue", "mosaic", "hull", "hammered-copper",
      "porcelain", "obsidian"}},
    {"seed", 1, {"0", "7", "41", "18446744073709551615", "-3", "hello", "Two%20Words", "%C3%A9"}},
    {"dpr", 6, {"1", "1.25", "1.5", "2x"}},
    {"tile", 2, {"0", "1", "yes"}},
    {"points", 2, {"1", "2", "5", "33", "150", "700"}},
    {"layout", 2, {"random", "even", "grid", "hex"}},
    {"jitter", 3, {"0", "0.25", "1"}},
    {"mode",
     2,
     {"squared", "inverted", "distance", "difference", "product", "second", "sum", "ratio", "edge",
      "cells"}},
    {"metric", 4, {"euclidean", "manhattan", "chebyshev"}},
    {"stretch", 4, {"0.125", "0.6", "2.5", "8"}},
    {"smooth", 4, {"0", "0.08", "0.5", "1"}},
    {"warp", 4, {"0", "0.35", "1"}},
    {"octaves", 5, {"1", "2", "3"}},
    {"gain", 5, {"0", "0.2", "1"}},
    {"colors",
     2,
     {"teal,wheat", "%23123,%23fedcba", "f008,0f0@0.4,00f@0.4,transparent", "333,ddd",
      "11223344,rebeccapurple@0.8,fff"}},
    {"invert", 5, {"0", "1"}},
    {"tint", 5, {"0", "0.4", "1"}},
    {"levels", 5, {"0,0.15", "0.3,0.8"}},
    {"bias", 5, {"0.15", "0.9"}},
    {"map", 3, {"color", "normal", "relief"}},
    {"strength", 3, {"0", "0.3", "16"}},
    {"normal", 3, {"opengl", "directx"}},
    {"format", 3, {"png", "webp"}},
    {"quality", 2, {"75", "100", "100"}},
    {"depth", 4, {"8", "16"}},
    {"compress", 6, {"fast", "small"}},
    {"utm_source", 12, {"mail"}},
    {"v", 12, {"2"}},
};

static struct ct_buffer random_query(uint64_t *state)
{
    struct ct_buffer query = {0};
    int form = chance_below(state, 20);
    if (form == 0) /* past 4 MiB, so streamed */
        ct_buffer_text(&query, "&size=1100x500&depth=16&colors=f008,00f");
    else if (form < 5)
        ct_buffer_printf(&query, "&%s=%d&%s=%d", CHANCE_OF(state, "w", "width"), 200 + form * 9,
                         CHANCE_OF(state, "h", "height"), 300 - form * 31);
    else
        chance_size(state, &query);
    for (size_t i = 0; i < CT_COUNT(parameters); i++) {
        if (chance_below(state, parameters[i].odds) == 0)
            ct_buffer_printf(&query, "&%s=%s", parameters[i].name,
                             chance_among(state, parameters[i].values));
    }
    if (chance_below(state, 8) == 0)
        chance_sites(state, &query);
    return query;
}

/* Returns whether the release served it. What it refused may since have been given a meaning. */
static bool compare(const struct child servers[BUILDS], const char *route, const char *query)
{
    struct reply then = http_get(servers[RELEASED].port, "%s?%s", route, query);
    bool served = then.status == 200;
    ck_assert(then.whole && (served || then.status == 400));
    if (served) {
        struct reply now = http_get(servers[CURRENT].port, "%s?%s", route, query);
        ck_assert_msg(now.status == 200 && now.whole, "status %d: %.900s", now.status, query);
        struct header_value etag = reply_header(&then, "ETag");
        ck_assert_msg(*etag.text && strcmp(etag.text, reply_header(&now, "ETag").text) == 0,
                      "another ETag: %.900s", query);
        if (strcmp(route, "/points") == 0)
            ck_assert_msg(buffers_equal(&then.body, &now.body), "other points: %.900s", query);
        else
            expect_same_picture((struct ct_buffer[]){then.body, now.body}, query);
        reply_free(&now);
    }
    reply_free(&then);
    return served;
}

TEST_EACH(a_query_keeps_its_pixels_and_etag, ROUNDS)
{
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    uint64_t state = (uint64_t)_i;
    for (int served = 0, sent = 0; served < QUERIES; sent++) {
        ck_assert_msg(sent < 2 * QUERIES, "the release refuses most queries");
        struct ct_buffer query = random_query(&state);
        served += compare(servers, "/texture", ct_buffer_string(&query) + 1);
        if (sent % 4 == 0)
            compare(servers, "/points", query.data + 1);
        ct_buffer_free(&query);
    }
    servers_stop(servers);
}
