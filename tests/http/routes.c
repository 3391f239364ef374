/* Each route, and input as people write it. */
#include <cjson/cJSON.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/format.h"
#include "http/expect.h"
#include "points/layout.h"
#include "spec/params.h"
#include "spec/presets.h"
#include "support/forms.h"
#include "support/textures.h"

TEST(every_form_gives_the_clean_image_and_etag)
{
    struct child server = server_start("--cache-mb 0");
    struct client *client = client_open(server.port, 0);
    for (const struct form *form = forms; form < forms + form_count; form++) {
        REPLY clean = http_get(server.port, "/texture?%s", form->clean);
        REPLY typed = input_send(client, form->input);
        ck_assert_msg(clean.status == 200 && buffers_equal(&clean.body, &typed.body), "form %td",
                      form - forms);
        struct header_value etag = reply_header(&clean, "ETag");
        ASSERT_HAS(etag.text, "W/\"");
        ASSERT_HEADER(typed, "ETag", etag.text);
    }
    client_close(client);
    server_stop(&server);
}

TEST(every_mistake_gets_its_explaining_400)
{
    struct child server = server_start(" ");
    struct client *client = client_open(server.port, 0);
    for (const struct mistake *mistake = mistakes; mistake < mistakes + mistake_count; mistake++)
        expect_problem(input_send(client, mistake->input), 400, mistake->parameter, mistake->words);
    ck_assert(http_metric(server.port, "renders_total") == 0);
    client_close(client);
    server_stop(&server);
}

TEST(a_query_and_json_give_the_librarys_bytes)
{
    static const char json[] = "{\"seed\": 7, \"mode\": \"product\", \"tile\": true}";
    const char *query = "seed=7&mode=product&tile=1";
    struct child server = server_start("--cache-mb 0");
    expect_image(http_get(server.port, "/texture?%s", query), query);
    expect_image(http_post(server.port, "/texture", json, strlen(json)), query);
    server_stop(&server);
}

TEST(the_path_may_set_the_format_and_be_untidy)
{
    struct child server = server_start(" ");
    expect_image(http_get(server.port, "/texture.jpg?size=9"), "size=9&format=jpeg");
    expect_image(http_get(server.port, "/texture.webp?size=9"), "size=9&format=webp");
    expect_image(http_get(server.port, "/texture.png?size=9"), "size=9");
    expect_image(http_get(server.port, "//Texture/?size=9"), "size=9");
    expect_image(http_get(server.port, "http://localhost/texture?size=9"), "size=9");
    expect_problem(http_get(server.port, "/texture.png?format=webp"), 400, "format", "disagrees");
    server_stop(&server);
}

TEST(parameters_may_stand_in_the_path)
{
    struct child server = server_start(" ");
    expect_image(http_get(server.port, "/texture/seed=7&size=64.png"), "seed=7&size=64");
    expect_image(http_get(server.port, "/texture/60x40"), "size=60x40");
    expect_image(http_get(server.port, "/texture/lava/9.webp?seed=2"),
                 "preset=lava&size=9&seed=2&format=webp");
    expect_image(http_get(server.port, "/texture.webp/9/"), "size=9&format=webp");
    expect_image(http_get(server.port, "/texture/9/seed=a%%2Fb%%26c%%2541"),
                 "size=9&seed=a/b%26c%2541");
    expect_image(http_post(server.port, "/texture/9", "seed=2", 6), "size=9&seed=2");
    expect_problem(http_get(server.port, "/texture/mdoe=1"), 400, "mdoe", "mode");
    expect_problem(http_get(server.port, "/texture/9?size=8"), 400, "size", "");
    expect_problem(http_get(server.port, "/texture/9.gif"), 400, "format", "png");
    expect_problem(http_get(server.port, "/texture.gif"), 404, "", "png");
    expect_problem(http_get(server.port, "/texture.pngs"), 404, "", "png");
    server_stop(&server);
}

TEST(wrong_paths_and_methods_are_explained)
{
    struct child server = server_start(" ");
    expect_problem(http_get(server.port, "/textures"), 404, "", "Did you mean /texture?");
    expect_problem(http_get(server.port, "/texture&seed=7"), 404, "", "question mark");
    expect_problem(http_get(server.port, "/\xff\"<b>"), 404, "", "/?\"<b>");
    struct client *client = client_open(server.port, 0);
    client_ask(client, "DELETE", "/texture", "");
    struct reply refused = client_read(client);
    ASSERT_HEADER(refused, "Allow", "GET, HEAD, POST, OPTIONS");
    expect_problem(refused, 405, "", "not DELETE");
    client_post(client, "/presets", "{}", 2);
    refused = client_read(client);
    ASSERT_HEADER(refused, "Allow", "GET, HEAD, OPTIONS");
    expect_problem(refused, 405, "", "not POST");
    client_close(client);
    server_stop(&server);
}

TEST(preflight_answers_on_any_path_with_the_configured_origin)
{
    struct child server = server_start("--cors-origin https://Example.com:443");
    struct client *client = client_open(server.port, 0);
    for (int i = 0; i < 2; i++) {
        client_ask(client, "OPTIONS", i == 0 ? "/texture?mdoe=1" : "/nowhere", "");
        REPLY reply = client_read(client);
        ck_assert_int_eq(reply.status, 204);
        ASSERT_HEADER(reply, "Access-Control-Allow-Origin", "https://example.com");
        ASSERT_HEADER(reply, "Access-Control-Allow-Methods", "GET, HEAD, POST, OPTIONS");
        ASSERT_HEADER(reply, "Access-Control-Allow-Headers", "*, Content-Type");
    }
    client_close(client);
    server_stop(&server);
}

static cJSON *json_of(struct reply reply)
{
    ASSERT_HEADER(reply, "Content-Type", "application/json");
    cJSON *root = cJSON_ParseWithOpts(ct_buffer_string(&reply.body), NULL, true);
    ck_assert(root);
    expect_status(reply, 200);
    return root;
}

static const char *const scatterings[] = {"seed=7&points=3", "layout=hex&points=5000&octaves=2",
                                          "sites=0.1,1,1e-9,0.30000000000000004", "points=100000"};

TEST_EACH(points_are_printed_without_loss, CT_COUNT(scatterings))
{
    struct celltex_spec *spec = spec_of("%s", scatterings[_i]);
    struct ct_sites sites;
    ck_assert(ct_layout_place(spec, 0, &sites) == CELLTEX_OK);
    struct child server = server_start(" ");
    cJSON *root = json_of(
        _i % 2 == 0 ? http_get(server.port, "/points?%s", scatterings[_i])
                    : http_post(server.port, "/points", scatterings[_i], strlen(scatterings[_i])));
    const cJSON *points = cJSON_GetObjectItem(root, "points");
    ck_assert_int_eq(cJSON_GetArraySize(points), (int)sites.count);
    const double *uv = sites.uv;
    int wrong = 0;
    for (const cJSON *pair = points->child; pair; pair = pair->next, uv += 2)
        wrong += pair->child->valuedouble != uv[0] || pair->child->next->valuedouble != uv[1];
    ck_assert_int_eq(wrong, 0);
    cJSON_Delete(root);
    ct_free(sites.uv);
    celltex_spec_destroy(spec);
    server_stop(&server);
}

static const char *text_of(const cJSON *object, const char *name)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, name));
    ck_assert_msg(text, "no %s", name);
    return text;
}

TEST(each_listed_preset_has_a_query_that_gives_its_image)
{
    struct child server = server_start(" ");
    cJSON *root = json_of(http_get(server.port, "/presets"));
    const cJSON *presets = cJSON_GetObjectItem(root, "presets");
    ck_assert_int_eq(cJSON_GetArraySize(presets), (int)ct_preset_count);
    for (const cJSON *preset = presets->child; preset; preset = preset->next) {
        char named[64];
        const char *small = strstr(text_of(preset, "query"), "size=") ? "dpr=0.25" : "size=24";
        snprintf(named, sizeof named, "%s&preset=%s", small, text_of(preset, "name"));
        const struct ct_preset *row = ct_preset_find(text_of(preset, "name"));
        ck_assert_str_eq(text_of(preset, "group"), row->group);
        ck_assert_str_eq(text_of(preset, "format"), row->format);
        ck_assert_str_eq(text_of(preset, "color"), row->color);
        ck_assert_str_ne(text_of(preset, "description"), "");
        expect_image(http_get(server.port, "/texture?%s&%s", small, text_of(preset, "query")),
                     named);
    }
    cJSON_Delete(root);
    server_stop(&server);
}

TEST(every_format_has_a_path_that_is_served_and_described)
{
    struct child server = server_start(" ");
    cJSON *root = json_of(http_get(server.port, "/openapi.json"));
    for (const char *const *format = ct_param_find("format")->keywords; *format; format++) {
        char path[64];
        snprintf(path, sizeof path, "/texture.%s", *format);
        ck_assert_msg(cJSON_GetObjectItem(cJSON_GetObjectItem(root, "paths"), path), "%s", path);
        struct celltex_spec *spec = spec_of("format=%s", *format);
        struct reply reply = http_get(server.port, "%s?size=9", path);
        ASSERT_HEADER(reply, "Content-Type", celltex_spec_media_type(spec));
        const char *policy = ct_format_of(spec)->policy;
        ASSERT_HEADER(reply, "Content-Security-Policy", policy ? policy : "");
        expect_status(reply, 200);
        celltex_spec_destroy(spec);
    }
    cJSON_Delete(root);
    server_stop(&server);
}

TEST(the_openapi_description_has_every_parameter)
{
    struct child server = server_start(" ");
    cJSON *root = json_of(http_get(server.port, "/openapi.json"));
    const cJSON *listed =
        cJSON_GetObjectItem(cJSON_GetObjectItem(root, "components"), "parameters");
    for (size_t i = 0; i < ct_param_count; i++)
        ck_assert_msg(cJSON_GetObjectItem(listed, ct_params[i].name), "%s", ct_params[i].name);
    cJSON_Delete(root);
    server_stop(&server);
}
