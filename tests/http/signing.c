/* Signed URLs, in the server and on the command line. */
#include <nettle/base16.h>
#include <nettle/hmac.h>
#include <stdlib.h>

#include "base/text.h"
#include "http/expect.h"
#include "support/chance.h"
#include "support/files.h"

#define KEY "sixteen-byte-key"
#define OLD_KEY "a key that has been retired"
#define NEW_KEY "the key that replaces the first"
#define KEYED "--sign-key " KEY
#define TARGET "/texture?size=8&seed=3"
/* By Python's hmac module. */
#define SIG "6dcaa6dfdfb3d8d5a0480c2a9df14ba4"
#define SIGNED TARGET "&sig=" SIG

struct text {
    char text[1024];
};

/* As the docs tell a program to sign. */
static struct text signed_with(const char *key, const char *target, char mark)
{
    struct hmac_sha256_ctx state;
    uint8_t digest[16];
    char digits[33] = "";
    hmac_sha256_set_key(&state, strlen(key), (const uint8_t *)key);
    hmac_sha256_update(&state, strlen(target), (const uint8_t *)target);
    hmac_sha256_digest(&state, sizeof digest, digest);
    base16_encode_update(digits, sizeof digest, digest);
    struct text url;
    snprintf(url.text, sizeof url.text, "%s%csig=%s", target, mark, digits);
    return url;
}

static struct text sign(const char *target)
{
    return signed_with(KEY, target, strchr(target, '?') ? '&' : '?');
}

static struct reply ask(const struct child *server, const char *method, const char *target,
                        const char *headers)
{
    struct client *client = client_open(server->port, 0);
    client_ask(client, method, target, headers);
    struct reply reply = *method == 'H' ? client_read_head(client) : client_read(client);
    client_close(client);
    return reply;
}

TEST(a_signed_url_is_served_with_the_etag_it_has_unsigned)
{
    static const char *const targets[] = {SIGNED, SIGNED "&fbclid=x&utm_source=a%20b&v=2&",
                                          SIGNED "?v=2", "/" SIGNED, "http://example.com" SIGNED};
    struct child open = server_start(" ");
    struct child server = server_start(KEYED);
    REPLY plain = http_get(open.port, TARGET);
    for (size_t i = 0; i < CT_COUNT(targets); i++) {
        struct reply reply = http_get(server.port, "%s", targets[i]);
        ASSERT_HEADER(reply, "ETag", reply_header(&plain, "ETag").text);
        expect_image(reply, "size=8&seed=3");
    }
    expect_image(http_get(server.port, "%s", sign("/texture/8/seed=3.png").text), "size=8&seed=3");
    expect_image(http_get(server.port, "%s", signed_with(KEY, "/texture/size=8", '&').text),
                 "size=8");
    expect_image(http_get(server.port, "%s", signed_with(KEY, "/texture?size=8", '?').text),
                 "size=8");
    expect_image(http_post(server.port, SIGNED, "", 0), "size=8&seed=3");
    expect_status(http_get(server.port, "%s", sign("/points?points=3").text), 200);
    expect_problem(http_get(server.port, "%s", sign("/texture?mdoe=1").text), 400, "mdoe", "mode");
    expect_image(http_get(open.port, TARGET "&sig=anything"), "size=8&seed=3");
    server_stop(&server);
    server_stop(&open);
}

static const struct {
    const char *target, *words;
} refused[] = {
    {TARGET, "no sig"},
    {"/texture", "no sig"},
    {"/TEXTURE.png/8", "no sig"},
    {"//points/?points=3", "no sig"},
    {"/texture?mdoe=1", "no sig"},
    {TARGET "&SIG=" SIG, "no sig"},
    {TARGET "&sig=", "32 hex digits"},
    {SIGNED "0", "32 hex digits"},
    {SIGNED ".webp", "32 hex digits"},
    {TARGET "&sig=00000000000000000000000000000000", "does not match"},
    {"/texture?seed=3&size=8&sig=" SIG, "does not match"},
    {"/points?size=8&seed=3&sig=" SIG, "does not match"},
    {SIGNED "&sig=" SIG, "does not match"},
    {SIGNED "&tile=1", "\"tile\" follows sig"},
    {SIGNED "?tile", "\"tile\" follows sig"},
    {SIGNED "&size=8", "\"size\" follows sig"},
    {SIGNED "&v=1&%6dode=cells", "\"mode\" follows sig"},
    {TARGET "?sig=" SIG, "would change the picture"}, /* it would be part of the seed */
};

TEST(all_else_gets_403_before_any_work_hit_or_304)
{
    struct child server = server_start(KEYED);
    expect_status(http_get(server.port, SIGNED), 200);
    for (size_t i = 0; i < CT_COUNT(refused); i++) {
        const char *target = refused[i].target;
        expect_problem(ask(&server, "GET", target, ""), 403, "sig", refused[i].words);
        expect_problem(ask(&server, "POST", target, ""), 403, "sig", refused[i].words);
        expect_status(ask(&server, "GET", target, "If-None-Match: *\r\n"), 403);
        REPLY head = ask(&server, "HEAD", target, "");
        ck_assert_int_eq(head.status, 403);
    }
    expect_problem(http_post(server.port, SIGNED, "tile=1", 6), 403, "sig", "body");
    expect_problem(
        ask(&server, "POST", SIGNED, "Transfer-Encoding: chunked\r\n\r\n1\r\n \r\n0\r\n"), 403,
        "sig", "body");
    ck_assert(http_metric(server.port, "renders_total") == 1);
    ck_assert(http_metric(server.port, "cache_misses_total") == 1);
    ck_assert(http_metric(server.port, "cache_hits_total") == 0);
    expect_status(ask(&server, "GET", SIGNED, "If-None-Match: *\r\n"), 304);
    server_stop(&server);
}

TEST_EACH(the_other_routes_stay_open_and_openapi_says_whether_to_sign, 2)
{
    static const char *const targets[] = {"/", "/presets", "/explain?size=8", "/healthz"};
    struct child server = server_start("%s", _i ? KEYED : "");
    for (size_t i = 0; i < CT_COUNT(targets); i++)
        expect_status(http_get(server.port, "%s", targets[i]), 200);
    expect_status(ask(&server, "OPTIONS", TARGET, ""), 204);
    REPLY openapi = http_get(server.port, "/openapi.json");
    ck_assert_int_eq(strstr(openapi.body.data, "\"securitySchemes\":{\"signature\"") != NULL, _i);
    server_stop(&server);
}

/* One edit: a piece of URL syntax is put in, a few bytes are cut out, or a mark is swapped. */
static void mutate(uint64_t *state, char *target, size_t capacity)
{
    size_t length = strlen(target);
    size_t sig = (size_t)(strstr(target, "sig=") ? strstr(target, "sig=") - target : 1);
    int place = chance_below(state, 8);
    size_t at = place < 5 ? length : 1 + (size_t)chance_below(state, (int)length);
    at = place == 0 ? sig - 1 : at;
    const char *mark = CHANCE_OF(state, "&", "&", "&", "?", "?", "/", "", ";", "&amp;", "%26",
                                 "%3F", "%2526", "#", "%2F");
    const char *piece =
        CHANCE_OF(state, "", "", "v=1", "v=1", "v", "utm_a=b", "fbclid=", "tile", "tile=1",
                  "%74ile=1", "%2574ile=1", "v=1%26tile", "seed=9", "lava", "16", "16x16@2x",
                  ".webp", "v=1.webp", "1.svg", "v=(", ")", "%00", "sig=0", "SIG=1", "w=9", "123",
                  "+", "..", "v=1?tile", "utm_?tile");
    size_t cut = place == 0 ? 1 : (size_t)(chance_below(state, 4) == 0) * 3;
    struct text copy;
    snprintf(copy.text, sizeof copy.text, "%s", target + CT_MIN(at + cut, length));
    snprintf(target + at, capacity - at, "%s%s%s", mark, place == 0 ? "" : piece, copy.text);
}

static bool is_picture(const struct reply *reply)
{
    return reply->status == 200 && reply_header(reply, "X-Cache").text[0] != '\0';
}

/* A server without a key says which picture each target means. */
TEST_EACH(any_change_that_changes_the_picture_gets_403, 4)
{
    static const char *const targets[] = {"/texture?size=8&seed=a",    "/texture.png?seed=a&size=8",
                                          "/texture/size=8&seed=a",    "/texture/8/seed=a.png",
                                          "/texture/8?colors=f00,00f", "/texture/8/v=1",
                                          "/points?points=3&seed=a",   "/texture/8"};
    struct child open = server_start("--max-side 64");
    struct child server = server_start(KEYED " --max-side 64");
    uint64_t state = (uint64_t)_i + 1;
    int changed = 0;
    int served = 0;
    for (int round = 0; round < 600; round++) {
        const char *target = targets[chance_below(&state, CT_COUNT(targets))];
        struct text url = sign(target);
        for (int edits = 1 + chance_below(&state, 3); edits > 0; edits--)
            mutate(&state, url.text, sizeof url.text);
        const char *method = CHANCE_OF(&state, "GET", "HEAD", "POST");
        REPLY right = ask(&open, "HEAD", target, "");
        REPLY meant = ask(&open, "HEAD", url.text, "");
        REPLY got = ask(&server, method, url.text, "");
        struct header_value etag = reply_header(&right, "ETag");
        bool changes =
            is_picture(&meant) && strcmp(reply_header(&meant, "ETag").text, etag.text) != 0;
        bool same = is_picture(&got) && strcmp(reply_header(&got, "ETag").text, etag.text) == 0;
        ck_assert_msg(is_picture(&right) &&
                          (changes ? got.status == 403 : same || !is_picture(&got)),
                      "%s %s got %d, with seed %d", method, url.text, got.status, _i + 1);
        changed += changes;
        served += same;
    }
    ck_assert_int_gt(changed, 40);
    ck_assert_int_gt(served, 20);
    server_stop(&server);
    server_stop(&open);
}

static int run(const struct folder *folder, struct ct_buffer *output, const char *script)
{
    output->size = 0;
    return shell(output, "export C='%s'; cd '%s' && exec 2>&1 </dev/null && %s",
                 built_program("celltex"), folder->path, script);
}

TEST_EACH(every_key_of_a_flag_a_variable_or_a_file_is_accepted_and_none_is_shown, 3)
{
    static const char *const ways[][2] = {{"", "--sign-key '" NEW_KEY ", " KEY "'"},
                                          {"CELLTEX_SIGN_KEY='" NEW_KEY "," KEY "\n'", ""},
                                          {"", "--sign-key-file keys"}};
    static const char keys[] = "\xef\xbb\xbf" NEW_KEY "\r\n\r\n" KEY "\r\n";
    struct folder folder = folder_create();
    file_write(&folder, "keys", keys, strlen(keys));
    char command[2048];
    snprintf(command, sizeof command, "cd '%s' && %s exec '%s' serve --access-log log %s",
             folder.path, ways[_i][0], built_program("celltex"), ways[_i][1]);
    struct child server = server_start_command(command);
    expect_status(http_get(server.port, SIGNED), 200);
    expect_status(http_get(server.port, "%s", signed_with(NEW_KEY, TARGET, '&').text), 200);
    REPLY retired = http_get(server.port, "%s", signed_with(OLD_KEY, TARGET, '&').text);
    ck_assert_int_eq(retired.status, 403);
    REPLY metrics = http_get(server.port, "/metrics");
    server_stop(&server);
    struct ct_buffer shown = file_read("%s/log", folder.path);
    ASSERT_HAS(shown.data, "\"status\":403");
    ct_buffer_printf(&shown, "%s%s", metrics.body.data, retired.body.data);
    ck_assert(!strstr(shown.data, KEY) && !strstr(shown.data, NEW_KEY));
    ck_assert(!strstr(retired.body.data, SIG));

    snprintf(command, sizeof command, "%s \"$C\" sign '" TARGET "' %s", ways[_i][0], ways[_i][1]);
    ck_assert_int_eq(run(&folder, &shown, command), 0);
    ck_assert_str_eq(ct_text_trim(shown.data), signed_with(NEW_KEY, TARGET, '&').text);
    ct_buffer_free(&shown);
    folder_remove(&folder);
}

#define SERVE "timeout 60 \"$C\" serve --port 0 "
static const char *const mistakes[][2] = {
    {SERVE "--sign-key secret-15-bytes", "Key 1 of --sign-key is too short"},
    {"CELLTEX_SIGN_KEY=secret-secret-secret,secret " SERVE, "Key 2 of --sign-key is too short"},
    {SERVE "--sign-key ''", "holds no key"},
    {": >empty && " SERVE "--sign-key-file empty", "holds no key"},
    {"printf 's\\0e\\0' >wide && " SERVE "--sign-key-file wide", "UTF-8 text"},
    {SERVE "--sign-key-file /dev/zero", "at most 4096 bytes"},
    {SERVE "--sign-key-file secret-secret-secret", "No such file"},
    {SERVE "--sign-key secret-secret-secret --sign-key-file keys", "Keep one"},
    {SERVE "--sign-key secret-secret-secret, secret-secret-other", "between commas"},
    {SERVE "--sign-kye=secret-secret-secret", "Did you mean --sign-key?"},
    {SERVE "--sign-key:secret-secret-secret", "between commas"},
    {SERVE "--threads --sign-key=secret-secret-secret", "--threads needs a value"},
    {"\"$C\" --sign-key=secret-secret-secret serve", "after serve or sign"},
    {"\"$C\" render size=8 --sign-key=secret-secret-secret", "after serve or sign"},
    {"\"$C\" sign /texture", "needs the server's key"},
    {"\"$C\" sign --key=secret-secret-secret /texture", "takes only URLs"},
    {"\"$C\" sign " KEYED, "needs a URL"},
    {"\"$C\" sign " KEYED " /texture secret-secret-secret", "Only a URL of /texture or /points"},
    {"\"$C\" sign " KEYED " '/texture?mdoe=cells'", "Did you mean \"mode\"?"},
    {"\"$C\" sign " KEYED " /texture/./8", "A browser would not send"},
};

TEST_EACH(a_mistake_with_a_key_stops_the_command_and_shows_no_key, CT_COUNT(mistakes))
{
    struct folder folder = folder_create();
    struct ct_buffer output = {0};
    ck_assert_int_eq(run(&folder, &output, mistakes[_i][0]), 2);
    ASSERT_HAS(output.data, mistakes[_i][1]);
    ck_assert_msg(!strstr(output.data, "secret") && !strstr(output.data, "sig="), "%s",
                  output.data);
    ct_buffer_free(&output);
    folder_remove(&folder);
}

/* Each line of the file has an input, and then the output before, in and after the signed target,
 * between tabs. The npm package's tests read it too. */
TEST(sign_encodes_what_a_browser_would_change)
{
    struct child server = server_start(KEYED);
    struct ct_buffer table = file_read("tests/data/signed.tsv");
    struct ct_buffer output = {0};
    int rows = 0;
    for (char *lines = table.data; lines && *lines; rows++) {
        char *fields = ct_text_split(&lines, '\n');
        setenv("INPUT", ct_text_split(&fields, '\t'), 1);
        const char *before = ct_text_split(&fields, '\t');
        struct text target = sign(ct_text_split(&fields, '\t'));
        char expected[2048];
        snprintf(expected, sizeof expected, "%s%s%s\n", before, target.text, fields ? fields : "");
        output.size = 0;
        shell(&output, "'%s' sign " KEYED " \"$INPUT\" 2>&1", built_program("celltex"));
        ck_assert_str_eq(output.data, expected);
        expect_status(http_get(server.port, "%s", target.text), 200);
    }
    ck_assert_int_gt(rows, 15);
    ct_buffer_free(&output);
    ct_buffer_free(&table);
    server_stop(&server);
}
