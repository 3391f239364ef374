/* Seeded random queries: whatever the release served keeps its pixels and its ETag. */
#include <stdlib.h>

#include "compat/builds.h"
#include "support/chance.h"

enum { ROUNDS = 4, QUERIES = 150 };

struct parameter {
    const char *name;
    int odds; /* it is given one time in so many */
    const char *values[20];
};

/* The parameters of 1.0.0, which never change; `sites` and the size are added apart. */
static const struct parameter parameters[] = {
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

/* What 1.1.0 added. `x=0` beside a preset is left out, since it was corrected. */
static const struct parameter newer[] = {
    {"preset",
     4,
     {"mesh", "hexagons", "pebbles", "facets", "bubbles", "origami", "wash", "dots", "ripples",
      "glow", "flagstone", "cobbles", "lakebed", "magma", "crocodile", "terrazzo", "marble", "ice",
      "glaze"}},
    {"map", 4, {"height", "ao", "roughness", "relief"}},
    {"cell", 4, {"2", "9", "40.5", "700"}},
    {"x", 14, {"-7", "1000000000"}},
    {"y", 14, {"300", "-999999999"}},
    {"combine", 2, {"add", "min"}},
    {"color",
     4,
     {"635bff", "fff", "0a2540cc", "rgb(0+40+9/0.5)", "oklch(62%25+0.2+260)",
      "hsl(20,80%25,40%25)"}},
    {"contrast", 5, {"0", "0.4", "2"}},
    {"opacity", 8, {"0", "0.6"}},
    {"stroke", 3, {"000", "f808", "transparent"}},
    {"stroke_width", 2, {"0", "0.01", "0.4", "5", "20"}},
    {"radius", 5, {"3", "256"}},
    {"grain", 4, {"0.3", "1"}},
    {"vary", 4, {"0.3", "1"}},
    {"shadow", 2, {"0.8"}},
    {"gloss", 3, {"0", "1"}},
    {"light", 3, {"0", "100", "-135"}},
    {"frames", 10, {"2", "3"}},
    {"duration", 3, {"0.5", "7s"}},
    {"motion", 3, {"0", "1"}},
    {"time", 8, {"0.1", "0.5", "1"}},
    {"samples", 10, {"2", "3"}},
    {"dither", 8, {"1"}},
};

/* A name that the query has already is left as it is. */
static void add_some(uint64_t *state, const struct parameter *rows, size_t count,
                     struct ct_buffer *query)
{
    for (const struct parameter *row = rows; row < rows + count; row++) {
        char name[32];
        snprintf(name, sizeof name, "&%s=", row->name);
        if (chance_below(state, row->odds) == 0 && !strstr(ct_buffer_string(query), name))
            ct_buffer_printf(query, "%s%s", name, chance_among(state, row->values));
    }
}

static struct ct_buffer random_svg_query(uint64_t *state)
{
    static const struct parameter flat[] = {
        {"preset", 2, {"mesh", "hexagons", "pebbles", "facets", "bubbles"}},
        {"seed", 1, {"0", "7", "hello"}},
        {"tile", 2, {"0", "1"}},
        {"points", 2, {"1", "5", "33"}},
        {"layout", 2, {"even", "grid", "hex"}},
        {"color", 2, {"635bff", "0a2540"}},
        {"contrast", 3, {"0.4", "2"}},
        {"stroke", 3, {"000", "transparent"}},
        {"radius", 3, {"3", "40"}},
        {"time", 5, {"0.3"}},
    };
    struct ct_buffer query = {0};
    ct_buffer_printf(&query, "&format=svg&size=%s", CHANCE_OF(state, "200", "320x150"));
    add_some(state, flat, CT_COUNT(flat), &query);
    return query;
}

static struct ct_buffer random_query(uint64_t *state)
{
    struct ct_buffer query = {0};
    int form = chance_below(state, 20);
    if (form == 19 && release_minor() >= 1)
        return random_svg_query(state);
    if (form == 0) /* past 4 MiB, so streamed */
        ct_buffer_text(&query, "&size=1100x500&depth=16&colors=f008,00f");
    else if (form < 5)
        ct_buffer_printf(&query, "&%s=%d&%s=%d", CHANCE_OF(state, "w", "width"), 200 + form * 9,
                         CHANCE_OF(state, "h", "height"), 300 - form * 31);
    else if (form < 8) /* many points in each pixel */
        ct_buffer_printf(&query, "&size=%s&points=%s",
                         CHANCE_OF(state, "1", "3", "9x5", "1x40", "70x2"),
                         CHANCE_OF(state, "900", "5000"));
    else
        chance_size(state, &query);
    if (release_minor() >= 1)
        add_some(state, newer, CT_COUNT(newer), &query);
    add_some(state, parameters, CT_COUNT(parameters), &query);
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

/* COMPAT_ROUNDS asks for a longer run. */
static long count_rounds(void)
{
    const char *asked = getenv("COMPAT_ROUNDS");
    return asked ? strtol(asked, NULL, 10) : ROUNDS;
}

TEST_EACH(a_query_keeps_its_pixels_and_etag, count_rounds())
{
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    uint64_t state = (uint64_t)_i;
    for (int served = 0, sent = 0; served < QUERIES; sent++) {
        ck_assert_msg(sent < 3 * QUERIES, "the release refuses most queries");
        struct ct_buffer query = random_query(&state);
        served += compare(servers, "/texture", ct_buffer_string(&query) + 1);
        if (sent % 4 == 0)
            compare(servers, "/points", query.data + 1);
        ct_buffer_free(&query);
    }
    servers_stop(servers);
}

/* 1.1.0 pinned the text of these. Correcting its ids and colours changed that, but not the
 * pictures. */
TEST(the_svg_files_that_were_pinned_look_the_same)
{
    static const char *const queries[] = {
        "format=svg&seed=7&points=9&tile=1",
        "format=svg&seed=7&preset=pebbles&size=200&color=635bff",
        "format=svg&seed=7&preset=mesh&size=200&x=1000000000&time=0.5",
        "format=svg&seed=7&points=5&colors=f008,00f&stroke=0f08&radius=30&opacity=0.5"};
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    for (size_t i = 0; i < CT_COUNT(queries); i++)
        ck_assert(compare(servers, "/texture", queries[i]) == (release_minor() >= 1));
    servers_stop(servers);
}
