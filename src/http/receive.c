#include "http/receive.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "http/framing.h"
#include "http/padding.h"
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

/* libmicrohttpd names the method only once the headers are in, but an earlier refusal must know
 * whether to send a body. The request line starts its aligned buffer, so the bytes before a target
 * at this offset can be read. */
static bool follows_head(const char *target)
{
    static const char head[] = "HEAD";
    return (uintptr_t)target % sizeof(void *) == sizeof head &&
           memcmp(target - sizeof head, head, sizeof head) == 0;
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
    connection->received_whole = false;
    ct_padding_begin(connection, target);
    if (target && follows_head(target))
        request->method = CT_HEAD;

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

/* Not through libmicrohttpd, which may have no memory left to answer in. */
static bool refuse_large_head(struct ct_request *request)
{
    unsigned status = ct_framing_check_head_size(request);
    if (status != 0)
        ct_reply_abruptly(request, status, &request->error);
    return status != 0;
}

/* An answer given here keeps the client from sending its body, and closes the connection. */
static enum MHD_Result take_headers(struct ct_request *request, const char *method,
                                    const char *version)
{
    request->has_headers = true;
    request->method = method_of(method);
    ct_text_sanitize(request->method_name, sizeof request->method_name, method);
    request->is_http_1_1 = strcmp(version, MHD_HTTP_VERSION_1_0) != 0;
    request->is_chunked = ct_request_header(request, MHD_HTTP_HEADER_TRANSFER_ENCODING) != NULL;
    if (refuse_large_head(request))
        return MHD_NO;
    unsigned status = ct_framing_check(request, method, version);
    return status == 0 ? MHD_YES : ct_reply_problem(request, status, &request->error);
}

/* NULL unless an answer is queued. */
static const union MHD_ConnectionInfo *queued_status(const struct ct_request *request)
{
    return MHD_get_connection_info(request->mhd, MHD_CONNECTION_INFO_HTTP_STATUS);
}

void ct_receive_refuse_bad_length(struct ct_connection_list *list)
{
    for (struct ct_connection *connection = list->first; connection;
         connection = connection->next) {
        /* Only the connection being parsed has whole headers that nobody has dealt with. */
        struct ct_request *request = &connection->request;
        if (connection->activity != CT_RECEIVING || request->has_headers ||
            !MHD_get_connection_info(request->mhd, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE) ||
            queued_status(request))
            continue;
        unsigned status = ct_framing_check_length(request);
        if (status != 0)
            ct_reply_abruptly(request, status, &request->error);
    }
}

/* No answer can be queued in the middle of a body, so after a refusal the rest is skipped. */
static void take_upload(struct ct_request *request, const char *bytes, size_t size)
{
    const struct ct_handler *handler = &request->service->handler;
    if (request->refusal == 0)
        request->refusal = ct_framing_check_body_size(request, request->body.size + size);
    if (request->refusal == 0) {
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

/* Some clients name their character set here by mistake. */
static bool is_compression(const char *coding, const char *unused)
{
    (void)unused;
    return *coding != '\0' && !ct_text_equal(coding, "identity") && !ct_text_after(coding, "utf");
}

static enum MHD_Result answer(struct ct_request *request)
{
    if (request->refusal == 0 && request->method == CT_POST && request->body.size > 0 &&
        ct_request_any_header(request, MHD_HTTP_HEADER_CONTENT_ENCODING, is_compression, NULL)) {
        ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL,
                     "The body must not be compressed. Send it without Content-Encoding.");
        request->refusal = MHD_HTTP_UNSUPPORTED_MEDIA_TYPE;
    }
    if (request->refusal != 0)
        return ct_reply_problem(request, request->refusal, &request->error);
    return request->service->handler.answer(request);
}

enum MHD_Result ct_receive_advance(void *unused, struct MHD_Connection *mhd, const char *url,
                                   const char *method, const char *version, const char *upload,
                                   size_t *upload_size, void **slot)
{
    (void)unused;
    (void)mhd;
    (void)url;
    struct ct_request *request = *slot;
    if (!request || request->connection->closing || request->connection->activity == CT_REFUSED)
        return MHD_NO;
    if (!request->has_headers)
        return take_headers(request, method, version);
    if (*upload_size > 0) {
        take_upload(request, upload, *upload_size);
        *upload_size = 0;
        return MHD_YES;
    }
    if (request->is_chunked && refuse_large_head(request))
        return MHD_NO;
    request->connection->received_whole = true;
    ct_connection_enter(request->connection, CT_ANSWERING);
    return answer(request);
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
    if (request->status == 0) {
        const union MHD_ConnectionInfo *refused = queued_status(request); /* by libmicrohttpd */
        ct_reply_count(request, refused ? refused->http_status : CLIENT_LEFT);
    }
    service->handler.end(request, connection->since_ms - request->started_ms, sent_whole);

    ct_request_drop_body(request);
    free(request->target);
    memset(request->state, 0, service->handler.state_size);
    *request = (struct ct_request){0};
    service->requests--;
}
