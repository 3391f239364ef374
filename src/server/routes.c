#include "server/routes.h"

#include "base/text.h"
#include "http/gzip.h"
#include "http/reply.h"
#include "playground/assets.h"
#include "server/explain.h"
#include "server/metrics.h"
#include "server/texture.h"
#include "spec/values.h"

#define PLAIN_TEXT "text/plain; charset=utf-8"
#define IMAGE_PATH "/texture"
#define ASSET_PREFIX "/assets/"

static enum MHD_Result answer_now(struct ct_request *request, const char *type, const char *text)
{
    if (ct_conditions_fail(request))
        return ct_reply_problem(request, MHD_HTTP_PRECONDITION_FAILED, &request->error);
    const struct ct_header headers[] = {{"Content-Type", type}, {"Cache-Control", "no-store"}, {0}};
    return ct_reply_copy(request, MHD_HTTP_OK, text, strlen(text), headers);
}

static enum MHD_Result health(struct ct_request *request)
{
    return answer_now(request, PLAIN_TEXT, "ok\n");
}

static enum MHD_Result readiness(struct ct_request *request)
{
    return request->service->stage == CT_STAGE_SERVING ? health(request)
                                                       : ct_reply_shutting_down(request);
}

static enum MHD_Result metrics(struct ct_request *request)
{
    struct ct_buffer text = {0};
    ct_metrics_print(ct_server_of(request), &text);
    enum MHD_Result result =
        text.failed ? ct_reply_no_memory(request)
                    : answer_now(request, "text/plain; version=0.0.4; charset=utf-8", text.data);
    ct_buffer_free(&text);
    return result;
}

static enum MHD_Result answer_json(struct ct_request *request, const struct ct_buffer *text)
{
    if (ct_conditions_fail(request))
        return ct_reply_problem(request, MHD_HTTP_PRECONDITION_FAILED, &request->error);
    bool wanted = ct_gzip_is_wanted(request);
    struct ct_chunk *gzip = wanted ? ct_gzip(text->data, text->size) : NULL;
    if (wanted && !gzip)
        return ct_reply_no_memory(request);
    bool gzips = gzip && gzip->size > 0;
    const struct ct_header headers[] = {{"Content-Type", "application/json"},
                                        {"Content-Encoding", gzips ? "gzip" : NULL},
                                        {"Vary", "Accept-Encoding"},
                                        {"Cache-Control", "no-store"},
                                        {0}};
    enum MHD_Result result =
        gzips ? ct_reply_copy(request, MHD_HTTP_OK, gzip->bytes, gzip->size, headers)
              : ct_reply_copy(request, MHD_HTTP_OK, text->data, text->size, headers);
    free(gzip);
    return result;
}

static enum MHD_Result explain(struct ct_request *request)
{
    struct ct_buffer text = {0};
    enum celltex_status status =
        ct_explain(request->query, &ct_server_of(request)->settings.limits, &text, &request->error);
    enum MHD_Result result =
        status == CELLTEX_OK ? answer_json(request, &text)
                             : ct_reply_problem(request, ct_reply_status(status), &request->error);
    ct_buffer_free(&text);
    return result;
}

/* For what changes from release to release: browsers keep it, but ask each time. */
static enum MHD_Result answer_document(struct ct_request *request, struct ct_document *document)
{
    if (ct_conditions_fail(request))
        return ct_reply_problem(request, MHD_HTTP_PRECONDITION_FAILED, &request->error);
    bool wanted = ct_gzip_is_wanted(request);
    const struct ct_chunk *gzip = wanted ? ct_document_gzip(document) : NULL;
    if (wanted && !gzip)
        return ct_reply_no_memory(request);
    bool gzips = gzip && gzip->size > 0;
    bool fresh = ct_conditions_fresh(request, document->etag.text);
    const struct ct_header headers[] = {{"Content-Type", document->media_type},
                                        {"Content-Encoding", gzips && !fresh ? "gzip" : NULL},
                                        {"Vary", "Accept-Encoding"},
                                        {"Cache-Control", "no-cache"},
                                        {"ETag", document->etag.text},
                                        {"Content-Security-Policy", CT_PAGE_POLICY},
                                        {0}};
    unsigned status = fresh ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    return gzips ? ct_reply_bytes(request, status, gzip->bytes, gzip->size, headers)
                 : ct_reply_bytes(request, status, document->text, document->size, headers);
}

static enum MHD_Result presets(struct ct_request *request)
{
    return answer_document(request, &ct_server_of(request)->documents.presets);
}

static enum MHD_Result openapi(struct ct_request *request)
{
    return answer_document(request, &ct_server_of(request)->documents.openapi);
}

static struct ct_document *find_asset(const struct ct_request *request)
{
    const char *path = request->path;
    const char *name = *path == '\0' ? "index.html" : ct_text_after(path, ASSET_PREFIX);
    return name ? ct_documents_asset(&ct_server_of(request)->documents, name) : NULL;
}

static enum MHD_Result asset(struct ct_request *request)
{
    return answer_document(request, find_asset(request));
}

struct route {
    const char *path;
    enum MHD_Result (*answer)(struct ct_request *request);
    bool takes_post;
};

static const struct route routes[] = {
    {IMAGE_PATH, ct_texture_image, true}, {"/points", ct_texture_points, true},
    {"/presets", presets, false},         {"/openapi.json", openapi, false},
    {"/healthz", health, false},          {"/readyz", readiness, false},
    {"/metrics", metrics, false},         {"/explain", explain, false},
};

/* Whether the path is /texture, perhaps with a format's ending, perhaps with parameters after it.
 */
static bool is_image_path(const char *path)
{
    const char *rest = ct_text_after(path, IMAGE_PATH);
    if (!rest || *rest != '.')
        return rest && (*rest == '\0' || *rest == '/');
    char ending[8] = "";
    memcpy(ending, rest + 1, CT_MIN(strcspn(rest + 1, "/"), sizeof ending - 1));
    return ct_param_keyword(ct_param_find("format"), ending) >= 0;
}

static const struct route *find_route(const struct ct_request *request)
{
    static const struct route assets = {ASSET_PREFIX, asset, false};
    if (is_image_path(request->path))
        return &routes[0];
    for (size_t i = 0; i < CT_COUNT(routes); i++) {
        if (ct_text_equal(request->path, routes[i].path))
            return &routes[i];
    }
    return find_asset(request) ? &assets : NULL;
}

static enum MHD_Result not_found(struct ct_request *request)
{
    if (ct_text_after(request->path, IMAGE_PATH ".") && !strchr(request->path, '=')) {
        ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL,
                     "Nothing is at \"%s\". The ending must be %s.", ct_quote(request->path).text,
                     ct_value_describe(ct_param_find("format")).text);
        return ct_reply_problem(request, MHD_HTTP_NOT_FOUND, &request->error);
    }
    struct ct_suggestion slip = {.typed = request->path};
    for (size_t i = 0; i < CT_COUNT(routes); i++)
        ct_suggestion_offer(&slip, routes[i].path);
    ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL, "Nothing is at \"%s\".%s%s",
                 ct_quote(request->path).text, ct_suggestion_text(&slip, "", "").text,
                 strchr(request->path, '=') ? " Parameters start after a question mark." : "");
    return ct_reply_problem(request, MHD_HTTP_NOT_FOUND, &request->error);
}

static enum MHD_Result preflight(struct ct_request *request)
{
    const struct ct_header headers[] = {{"Allow", request->allow},
                                        {"Access-Control-Allow-Methods", request->allow},
                                        {"Access-Control-Allow-Headers", "*, Content-Type"},
                                        {"Access-Control-Max-Age", "86400"},
                                        {0}};
    return ct_reply_bytes(request, MHD_HTTP_NO_CONTENT, "", 0, headers);
}

enum MHD_Result ct_routes_answer(struct ct_request *request)
{
    const struct route *route = find_route(request);
    bool takes_post = !route || route->takes_post;
    request->allow = takes_post ? "GET, HEAD, POST, OPTIONS" : "GET, HEAD, OPTIONS";
    if (request->method == CT_OPTIONS)
        return preflight(request);
    if (!route)
        return not_found(request);
    if (request->method == CT_OTHER || (request->method == CT_POST && !takes_post)) {
        ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL, "This path takes %s, not %s.",
                     request->allow, request->method_name);
        return ct_reply_problem(request, MHD_HTTP_METHOD_NOT_ALLOWED, &request->error);
    }
    return route->answer(request);
}
