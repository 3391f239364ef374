/* Every route, flag and metric of the released server still works. */
#include <ctype.h>
#include <stdlib.h>

#include "compat/builds.h"
#include "support/files.h"

struct request {
    const char *method, *target;
    const char *headers, *body; /* may be NULL */
    int status;
};

static struct reply ask(const struct child *server, const struct request *request)
{
    const char *body = request->body ? request->body : "";
    struct client *client = client_open(server->port, 0);
    ck_assert(client);
    client_printf(client, "%s %s HTTP/1.1\r\nHost: a\r\n%sContent-Length: %zu\r\n\r\n%s",
                  request->method, request->target, request->headers ? request->headers : "",
                  strlen(body), body);
    struct reply reply = client_read_head(client);
    if (strcmp(request->method, "HEAD") != 0 && reply.status != 304 && reply.status != 204)
        client_read_body(client, &reply);
    client_close(client);
    ck_assert_msg(reply.status == request->status, "%s %.99s: %d, not %d", request->method,
                  request->target, reply.status, request->status);
    return reply;
}

/* No header is gone, and those that programs go by are unchanged. */
static void expect_same_headers(const struct reply *then, const struct reply *now)
{
    for (const char *line = ct_buffer_string(&then->head); (line = strstr(line, "\r\n"));) {
        line += 2;
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(line, ":\r"), line);
        ck_assert_msg(!*name || *reply_header(now, name).text, "no %s in %s", name, now->head.data);
    }
    static const char *const fixed[] = {"Content-Type", "Cache-Control", "X-Cache", "Allow",
                                        "Access-Control-Allow-Origin"};
    for (size_t i = 0; i < CT_COUNT(fixed); i++) {
        struct header_value released = reply_header(then, fixed[i]);
        struct header_value current = reply_header(now, fixed[i]);
        ck_assert_str_eq(released.text, current.text);
    }
}

static void compare(const struct child servers[BUILDS], const struct request *request)
{
    struct reply then = ask(&servers[RELEASED], request);
    struct reply now = ask(&servers[CURRENT], request);
    expect_same_headers(&then, &now);
    if (strncmp(request->target, "/texture", 8) == 0 && then.status == 200 && then.body.size > 0)
        expect_same_picture((struct ct_buffer[]){then.body, now.body}, request->target);
    reply_free(&then);
    reply_free(&now);
}

static const struct request routes[] = {
    {"GET", "/texture", .status = 200},
    {"GET", "/texture/", .status = 200},
    {"HEAD", "/texture?size=9", .status = 200},
    {"GET", "/texture.png?size=10", .status = 200},
    {"GET", "/texture.webp?size=11&quality=100", .status = 200},
    {"GET", "/texture?size=12", "If-None-Match: *\r\n", .status = 304},
    {"POST", "/texture?size=13", .body = "{\"sites\":[[0.2,0.3],[0.7,0.6]],\"levels\":[0,0.5]}",
     200},
    {"POST", "/texture", .body = "size=14&colours=navy,gold", 200},
    {"GET", "/points?points=3", .status = 200},
    {"POST", "/points", .body = "{\"points\":4}", 200},
    {"GET", "/presets", .status = 200},
    {"GET", "/", .status = 200},
    {"GET", "/openapi.json", .status = 200},
    {"GET", "/healthz", .status = 200},
    {"GET", "/readyz", .status = 200},
    {"GET", "/metrics", .status = 200},
    {"OPTIONS", "/texture", "Origin: http://a\r\nAccess-Control-Request-Method: POST\r\n", NULL,
     204},
    {"GET", "/texture?mdoe=sum", .status = 400},
    {"GET", "/nothing", .status = 404},
    {"DELETE", "/texture", .status = 405},
};

static const struct request newer_routes[] = {
    {"GET", "/texture.svg?preset=mesh&size=90", .status = 200},
    {"GET", "/texture?size=9&frames=2", .status = 200},
    {"GET", "/explain?preset=lava&color=teal", .status = 200},
};

TEST(every_route_answers_as_it_did)
{
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    for (size_t i = 0; i < CT_COUNT(routes); i++)
        compare(servers, &routes[i]);
    for (size_t i = 0; release_minor() >= 1 && i < CT_COUNT(newer_routes); i++)
        compare(servers, &newer_routes[i]);
    servers_stop(servers);
}

/* Each match of the pattern in the release's document is in today's too. */
static const struct {
    const char *route, *pattern;
    int at_least;
} documents[] = {
    {"/metrics", "^# TYPE .*|^celltex_[^ ]* ", 40},
    {"/presets", "\"(name|query)\": ?\"[^\"]*\"|\"description\"", 32},
    {"/openapi.json", "\"/[a-z.]*\":|\"name\": ?\"[a-z]*\"", 35},
};

/* A released preset's query may gain a parameter that only a newer map reads. */
static void drop_pairs(char *text, const char *start)
{
    while ((text = strstr(text, start))) {
        const char *rest = text + 1 + strcspn(text + 1, "&\"");
        memmove(text, rest, strlen(rest) + 1);
    }
}

TEST_EACH(every_metric_preset_and_parameter_is_still_listed, CT_COUNT(documents))
{
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    compare(servers, &routes[0]);
    /* A request is counted only after its answer is sent. */
    for (enum build build = RELEASED; build < BUILDS; build++) {
        while (http_metric(servers[build].port, "requests_total{status=\"200\"}") == 0)
            sleep_ms(1);
    }
    struct folder folder = folder_create();
    struct reply then = http_get(servers[RELEASED].port, "%s", documents[_i].route);
    struct reply now = http_get(servers[CURRENT].port, "%s", documents[_i].route);
    file_write(&folder, "then", then.body.data, then.body.size);
    drop_pairs(now.body.data, "&metal=");
    drop_pairs(now.body.data, "&emission=");
    struct ct_buffer matches = {0};
    ck_assert(shell(&matches, "grep -oE '%s' '%s/then'", documents[_i].pattern, folder.path) == 0);
    int count = 0;
    for (char *rest = matches.data, *match; *(match = strsep(&rest, "\n")); count++)
        ASSERT_HAS(ct_buffer_string(&now.body), match);
    ck_assert_int_ge(count, documents[_i].at_least);
    ct_buffer_free(&matches);
    reply_free(&then);
    reply_free(&now);
    folder_remove(&folder);
    servers_stop(servers);
}

#define TEN(text) text text text text text text text text text text
#define OVER_A_KIB TEN(TEN("12345678901"))
#define SERVES                                  \
    {                                           \
        "GET", "/texture?size=9", .status = 200 \
    }
#define REFUSES(query)                          \
    {                                           \
        "GET", "/texture?" query, .status = 400 \
    }

/* Where one request can show a flag's effect, it does. tests/http has the effects of the others. */
static const struct {
    const char *flag, *value;
    struct request request;
} flags[] = {
    {"host", "127.0.0.1", SERVES},
    {"port", "0", SERVES},
    {"threads", "3", SERVES},
    {"io-threads", "3", SERVES},
    {"cache-mb", "0", SERVES},
    {"cors-origin", "https://example.com", SERVES},
    {"access-log", "/dev/null", SERVES},
    {"drain-ms", "1", SERVES},
    {"grace-ms", "5000", SERVES},
    {"max-side", "99", REFUSES("size=100x1")},
    {"max-pixels", "99", REFUSES("size=10")},
    {"max-webp-pixels", "99", REFUSES("size=10&format=webp")},
    {"max-points", "99", REFUSES("points=100")},
    {"max-cost-ms", "1", REFUSES("size=2048&preset=lava")},
    {"max-body-kb", "1", {"POST", "/texture", .body = "v=" OVER_A_KIB, 413}},
    {"max-url-kb", "1", {"GET", "/texture?v=" OVER_A_KIB, .status = 414}},
    {"max-json-depth", "2", {"POST", "/texture", .body = "{\"sites\":[[0,0]]}", 400}},
    {"max-connections", "9", SERVES},
    {"queue", "1", SERVES},
    {"deadline-ms", "1", {"GET", "/points?points=1000000&layout=even", .status = 503}},
    {"memory-mb", "8", REFUSES("size=8&points=1000000")},
    {"request-timeout-ms", "60000", SERVES},
    {"idle-timeout-ms", "60000", SERVES},
};

TEST_EACH(a_flag_and_its_variable_act_as_they_did, 2 * CT_COUNT(flags))
{
    size_t row = (size_t)_i / 2;
    char variable[128];
    char flag[128];
    snprintf(flag, sizeof flag, "--%s %s", flags[row].flag, flags[row].value);
    snprintf(variable, sizeof variable, "CELLTEX_%s=%s", flags[row].flag, flags[row].value);
    for (char *letter = variable; *letter != '='; letter++)
        *letter = (char)(*letter == '-' ? '_' : toupper(*letter));
    struct child servers[BUILDS];
    servers_start(servers, _i % 2 ? variable : "", _i % 2 ? "" : flag);
    /* The second time shows whether it was cached. */
    compare(servers, &flags[row].request);
    compare(servers, &flags[row].request);
    servers_stop(servers);
}

TEST(no_flag_is_left_out_above)
{
    struct ct_buffer count = {0};
    shell(&count, "'%s/celltex' --help | grep -c '^  --'", build_folder(RELEASED));
    ck_assert_int_eq(strtol(ct_buffer_string(&count), NULL, 10), CT_COUNT(flags));
    ct_buffer_free(&count);
}
