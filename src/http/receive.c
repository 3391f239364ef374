#include "http/receive.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "http/reply.h"

enum {
    /* libmicrohttpd spends connection memory on each, and may not answer if that runs out. */
    MAX_ARGUMENTS = 128,
    CLIENT_LEFT = 499 /* as nginx logs it */
};

static unsigned check_target(struct ct_request *request, const char *target)
{
    int max_kb = request->service->limits.max_url_kb;
    size_t arguments = 1;
    for (const char *letter = target; *letter; letter++)
        arguments += *letter == '&';
    if (strlen(target) > (size_t)max_kb * CT_KIB)
        ct_error_set(
            &request->error, CELLTEX_OVER_LIMIT, NULL,
            "The URL is longer than the limit of %d KiB (max-url-kb). POST the parameters as JSON.",
            max_kb);
    else if (arguments > MAX_ARGUMENTS)
        ct_error_set(&request->error, CELLTEX_OVER_LIMIT, NULL,
                     "The URL has more than %d parameters.", MAX_ARGUMENTS);
    else
        return 0;
    return MHD_HTTP_URI_TOO_LONG;
}

void *ct_receive_begin(void *unused, const char *target, struct MHD_Connection *mhd)
{
    (void)unused;
    struct ct_connection *connection =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (!connection || connection->closing)
        return NULL;
    struct ct_request *request = &connection->request;
    ct_connection_enter(connection, CT_RECEIVING);
    request->service = connection->list->service;
    request->mhd = mhd;
    request->state = connection->state;
    request->connection = connection;
    request->started_ms = connection->since_ms;
    request->service->requests++;

    target = target ? target : "";
    unsigned status = check_target(request, target);
    if (status != 0)
        ct_reply_abruptly(request, status, &request->error);
    else if (!ct_request_set_target(request, target))
        request->refusal = ct_reply_status(CT_NO_MEMORY(&request->error));
    return request;
}

static enum ct_method method_of(const char *name)
{
    static const char *const names[] = {"GET", "HEAD", "POST", "OPTIONS"};
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        if (strcmp(name, names[i]) == 0)
            return (enum ct_method)(CT_GET + i);
    }
    return CT_OTHER;
}

static bool refuse_if_too_large(struct ct_request *request, unsigned long long size)
{
    int max_kb = request->service->limits.max_body_kb;
    if (size <= (size_t)max_kb * CT_KIB)
        return false;
    ct_error_set(&request->error, CELLTEX_OVER_LIMIT, NULL,
                 "The body is larger than the limit of %d KiB (max-body-kb).", max_kb);
    request->refusal = MHD_HTTP_CONTENT_TOO_LARGE;
    return true;
}

/* An answer given here keeps the client from sending its body, and closes the connection. */
static enum MHD_Result take_headers(struct ct_request *request, const char *method,
                                    const char *version)
{
    request->method = method_of(method);
    ct_text_sanitize(request->method_name, sizeof request->method_name, method);
    request->is_http_1_1 = strcmp(version, MHD_HTTP_VERSION_1_0) != 0;
    const char *length = ct_request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    const char *coding = ct_request_header(request, MHD_HTTP_HEADER_TRANSFER_ENCODING);
    const char *fault = NULL;
    if (coding && (length || !ct_text_equal(coding, "chunked")))
        fault = "Transfer-Encoding must be chunked, and without Content-Length.";
    else if (request->is_http_1_1 && !ct_request_header(request, MHD_HTTP_HEADER_HOST))
        fault = "An HTTP/1.1 request needs a Host header.";

    if (fault)
        request->refusal = ct_reply_status(CT_BAD_INPUT(&request->error, NULL, "%s", fault));
    else if (!length || !refuse_if_too_large(request, strtoull(length, NULL, 10)))
        return MHD_YES;
    return ct_reply_problem(request, request->refusal, &request->error);
}

/* No answer can be queued in the middle of a body, so after a refusal the rest is skipped. */
static void take_upload(struct ct_request *request, const char *bytes, size_t size)
{
    const struct ct_handler *handler = &request->service->handler;
    if (request->refusal == 0 && !refuse_if_too_large(request, request->body.size + size)) {
        if (handler->reserve(handler->context, size, &request->error) != CELLTEX_OK) {
            request->refusal = ct_reply_status(request->error.status);
        } else if (ct_buffer_reserve(&request->body, size)) {
            ct_buffer_append(&request->body, bytes, size);
        } else {
            handler->refund(handler->context, size);
            request->refusal = ct_reply_status(CT_NO_MEMORY(&request->error));
        }
    }
    if (request->refusal != 0)
        ct_request_drop_body(request);
}

enum MHD_Result ct_receive_advance(void *unused, struct MHD_Connection *mhd, const char *url,
                                   const char *method, const char *version, const char *upload,
                                   size_t *upload_size, void **slot)
{
    (void)unused;
    (void)mhd;
    (void)url;
    struct ct_request *request = *slot;
    if (!request || request->connection->closing)
        return MHD_NO;
    if (request->method == 0)
        return take_headers(request, method, version);
    if (*upload_size > 0) {
        take_upload(request, upload, *upload_size);
        *upload_size = 0;
        return MHD_YES;
    }
    ct_connection_enter(request->connection, CT_ANSWERING);
    if (request->refusal != 0)
        return ct_reply_problem(request, request->refusal, &request->error);
    return request->service->handler.answer(request);
}

void ct_receive_complete(void *unused, struct MHD_Connection *mhd, void **slot,
                         enum MHD_RequestTerminationCode code)
{
    (void)unused;
    (void)mhd;
    if (*slot)
        ct_receive_end(*slot, code == MHD_REQUEST_TERMINATED_COMPLETED_OK);
    *slot = NULL;
}

void ct_receive_end(struct ct_request *request, bool sent_whole)
{
    struct ct_service *service = request->service;
    if (!service)
        return;
    struct ct_connection *connection = request->connection;
    ct_connection_enter(connection, CT_IDLE);
    if (request->status == 0)
        ct_reply_count(request, CLIENT_LEFT);
    service->handler.end(request, connection->since_ms - request->started_ms, sent_whole);

    ct_request_drop_body(request);
    free(request->target);
    memset(request->state, 0, service->handler.state_size);
    *request = (struct ct_request){0};
    service->requests--;
}
