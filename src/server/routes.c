#include "server/routes.h"

#include "http/gzip.h"
#include "http/reply.h"
#include "server/explain.h"
#include "server/metrics.h"
#include "server/paths.h"
#include "server/texture.h"

#define PLAIN_TEXT "text/plain; charset=utf-8"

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

static enum MHD_Result asset(struct ct_request *request)
{
    return answer_document(request, ct_documents_asset(&ct_server_of(request)->documents,
                                                       ct_path_asset(request->path)->name));
}

static enum MHD_Result (*const handlers[CT_ROUTE_NONE])(struct ct_request *request) = {
    [CT_ROUTE_IMAGE] = ct_texture_image,
    [CT_ROUTE_POINTS] = ct_texture_points,
    [CT_ROUTE_PRESETS] = presets,
    [CT_ROUTE_OPENAPI] = openapi,
    [CT_ROUTE_HEALTH] = health,
    [CT_ROUTE_READINESS] = readiness,
    [CT_ROUTE_METRICS] = metrics,
    [CT_ROUTE_EXPLAIN] = explain,
    [CT_ROUTE_ASSET] = asset};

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
    enum ct_route route = ct_path_route(request->path);
    request->allow = ct_route_methods(route);
    if (request->method == CT_OPTIONS)
        return preflight(request);
    if (route == CT_ROUTE_NONE) {
        ct_path_refuse(request->path, &request->error);
        return ct_reply_problem(request, MHD_HTTP_NOT_FOUND, &request->error);
    }
    if (request->method == CT_OTHER ||
        (request->method == CT_POST && !strstr(request->allow, "POST"))) {
        ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL, "This path takes %s, not %s.",
                     request->allow, request->method_name);
        return ct_reply_problem(request, MHD_HTTP_METHOD_NOT_ALLOWED, &request->error);
    }
    return handlers[route](request);
}
