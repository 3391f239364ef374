#include "http/expect.h"

#include <cjson/cJSON.h>

#include "base/text.h"
#include "support/textures.h"

struct client *asking(const struct child *server, const char *target, int window)
{
    struct client *client = client_open(server->port, window);
    ck_assert(client && client_ask(client, "GET", target, ""));
    return client;
}

static void check_common(const struct reply *reply, int status)
{
    ck_assert_msg(reply->status == status && reply->whole, "not a whole %d: %s%.200s", status,
                  ct_buffer_string(&reply->head), ct_buffer_string(&reply->body));
    ASSERT_HEADER(*reply, "Access-Control-Allow-Origin", "*");
    ASSERT_HEADER(*reply, "Cross-Origin-Resource-Policy", "cross-origin");
    ASSERT_HEADER(*reply, "X-Content-Type-Options", "nosniff");
    ASSERT_HEADER(*reply, "Access-Control-Expose-Headers",
                  "Cache-Control, ETag, Retry-After, Server-Timing, X-Cache");
}

void expect_status(struct reply reply, int status)
{
    check_common(&reply, status);
    reply_free(&reply);
}

void expect_image(struct reply reply, const char *query)
{
    check_common(&reply, 200);
    ASSERT_HEADER(reply, "Cache-Control", "public, max-age=31536000, immutable");
    ASSERT_HEADER(reply, "Content-Type",
                  strstr(query, "webp")   ? "image/webp"
                  : strstr(query, "jpeg") ? "image/jpeg"
                                          : "image/png");
    struct ct_buffer expected = render_file(query, 2);
    ck_assert_msg(buffers_equal(&reply.body, &expected), "not the image of %s", query);
    ct_buffer_free(&expected);
    reply_free(&reply);
}

void expect_problem(struct reply reply, int status, const char *parameter, const char *words)
{
    check_common(&reply, status);
    ASSERT_HEADER(reply, "Content-Type", "application/problem+json");
    ASSERT_HEADER(reply, "Cache-Control", "no-store");
    ASSERT_HEADER(reply, "Retry-After", status == 503 ? "1" : "");
    ck_assert_uint_eq(ct_text_valid_prefix(reply.body.data, reply.body.size), reply.body.size);
    cJSON *problem = cJSON_Parse(reply.body.data);
    ck_assert(cJSON_GetNumberValue(cJSON_GetObjectItem(problem, "status")) == status);
    ck_assert(cJSON_IsString(cJSON_GetObjectItem(problem, "title")));
    ASSERT_HAS(cJSON_GetObjectItem(problem, "detail")->valuestring, words);
    const char *named = cJSON_GetStringValue(cJSON_GetObjectItem(problem, "parameter"));
    if (parameter)
        ck_assert_pstr_eq(named, *parameter ? parameter : NULL);
    cJSON_Delete(problem);
    reply_free(&reply);
}

void expect_refusal(struct reply reply, int status, const char *words)
{
    if (words && strncmp(ct_buffer_string(&reply.body), "<html>", strlen("<html>")) != 0) {
        expect_problem(reply, status, "", words);
        return;
    }
    ck_assert_int_eq(reply.status, status);
    reply_free(&reply);
}

void await_metric(const struct child *server, const char *name, double value)
{
    double seen = http_metric(server->port, name);
    for (int round = 0; round < 12000 && seen != value; round++) {
        sleep_ms(10);
        seen = http_metric(server->port, name);
    }
    ck_assert_msg(seen == value, "%s stays at %g, not %g", name, seen, value);
}
