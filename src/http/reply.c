#include "http/reply.h"

#include <cjson/cJSON.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/number.h"

enum { STREAM_BLOCK_BYTES = 65536 };
enum { PROBLEM_BYTES = 1536 /* every byte of an error escaped, and the members round it */ };

struct header_list {
    struct ct_header headers[6];
};

static struct header_list problem_headers(unsigned status, const char *allow)
{
    return (struct header_list){{
        {"Content-Type", "application/problem+json"},
        {"Cache-Control", "no-store"},
        {"Retry-After", status == MHD_HTTP_SERVICE_UNAVAILABLE ? "1" : NULL},
        {"Allow", status == MHD_HTTP_METHOD_NOT_ALLOWED ? allow : NULL},
        {"Accept-Encoding", status == MHD_HTTP_UNSUPPORTED_MEDIA_TYPE ? "identity" : NULL},
    }};
}

static const struct ct_header closing_headers[] = {{"Connection", "close"}, {0}};

static bool add_headers(struct MHD_Response *response, const struct ct_header *header)
{
    for (; header->name; header++) {
        if (header->value &&
            MHD_add_response_header(response, header->name, header->value) != MHD_YES)
            return false;
    }
    return true;
}

void ct_reply_count(struct ct_request *request, unsigned status)
{
    request->status = status;
    request->service->statuses[status]++;
}

/* HTTP/1.1 clients skip an interim response. HTTP/1.0 has none, so there the probe is the start of
 * a 200, up to a header that takes libmicrohttpd's own status line as its value. */
void ct_reply_probe(struct ct_request *request)
{
    const char *probe = request->is_http_1_1 ? "HTTP/1.1 100 Continue\r\n\r\n"
                                             : "HTTP/1.1 200 OK\r\nX-Status-Line: ";
    request->probed = true;
    send(request->connection->fd, probe, strlen(probe), MSG_NOSIGNAL);
}

/* Resets the connection and returns true if a probe has begun an answer of another status. */
static bool reset_if_begun(struct ct_request *request, unsigned status)
{
    if (!request->probed || request->is_http_1_1 || status == MHD_HTTP_OK)
        return false;
    ct_reply_count(request, status);
    ct_connection_close(request->connection);
    return true;
}

/* Queues `response` and releases it. If it is NULL, the client gets a 503 instead. */
static enum MHD_Result queue(struct ct_request *request, unsigned status,
                             struct MHD_Response *response, const struct ct_header *headers)
{
    const struct ct_service *service = request->service;
    enum MHD_Result result = MHD_NO;
    if (response && add_headers(response, headers) &&
        add_headers(response, service->common_headers) &&
        (service->stage == CT_STAGE_SERVING || add_headers(response, closing_headers))) {
        if (request->method == CT_HEAD || status == MHD_HTTP_NOT_MODIFIED)
            request->answer_size = 0;
        ct_reply_count(request, status);
        result = MHD_queue_response(request->mhd, status, response);
    } else {
        ct_reply_abruptly(request, ct_reply_status(CT_NO_MEMORY(&request->error)), &request->error);
    }
    if (response)
        MHD_destroy_response(response);
    return result;
}

static enum MHD_Result reply_buffer(struct ct_request *request, unsigned status, const void *bytes,
                                    size_t size, enum MHD_ResponseMemoryMode mode,
                                    const struct ct_header *headers)
{
    request->answer_size = size;
    return queue(request, status, MHD_create_response_from_buffer(size, (void *)bytes, mode),
                 headers);
}

enum MHD_Result ct_reply_bytes(struct ct_request *request, unsigned status, const void *bytes,
                               size_t size, const struct ct_header *headers)
{
    return reply_buffer(request, status, bytes, size, MHD_RESPMEM_PERSISTENT, headers);
}

enum MHD_Result ct_reply_copy(struct ct_request *request, unsigned status, const void *bytes,
                              size_t size, const struct ct_header *headers)
{
    return reply_buffer(request, status, bytes, size, MHD_RESPMEM_MUST_COPY, headers);
}

static ssize_t read_stream(void *context, uint64_t position, char *out, size_t size)
{
    (void)position;
    struct ct_request *request = context;
    struct ct_connection *connection = request->connection;
    enum ct_stream_state state =
        connection->closing ? CT_STREAM_FAILED : request->read(request, out, &size);
    if (state == CT_STREAM_END)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (state == CT_STREAM_FAILED) {
        ct_connection_close(connection);
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (state == CT_STREAM_PENDING)
        ct_connection_suspend(connection);
    request->answer_size += size;
    return (ssize_t)size;
}

enum MHD_Result ct_reply_stream(struct ct_request *request, ct_stream_reader *read,
                                const struct ct_header *headers)
{
    request->read = read;
    return queue(request, MHD_HTTP_OK,
                 MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, STREAM_BLOCK_BYTES,
                                                   read_stream, request, NULL),
                 headers);
}

static ssize_t read_nothing(void *context, uint64_t position, char *out, size_t size)
{
    (void)context;
    (void)position;
    (void)out;
    (void)size;
    return MHD_CONTENT_READER_END_OF_STREAM;
}

/* An empty response would claim a length of 0. */
enum MHD_Result ct_reply_unsized(struct ct_request *request, unsigned status,
                                 const struct ct_header *headers)
{
    struct MHD_Response *response =
        MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, 1, read_nothing, NULL, NULL);
#if MHD_VERSION < 0x01000000
    /* These versions would send a stray last chunk. This closes the connection instead. */
    if (response)
        MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
#endif
    return queue(request, status, response, headers);
}

unsigned ct_reply_status(enum celltex_status status)
{
    static const unsigned statuses[] = {
        [CELLTEX_OK] = MHD_HTTP_OK,
        [CELLTEX_BAD_INPUT] = MHD_HTTP_BAD_REQUEST,
        [CELLTEX_OVER_LIMIT] = MHD_HTTP_BAD_REQUEST,
        [CELLTEX_NO_MEMORY] = MHD_HTTP_SERVICE_UNAVAILABLE,
        [CELLTEX_BUSY] = MHD_HTTP_SERVICE_UNAVAILABLE,
        [CELLTEX_DEADLINE] = MHD_HTTP_SERVICE_UNAVAILABLE,
        [CELLTEX_CANCELLED] = MHD_HTTP_SERVICE_UNAVAILABLE,
        [CELLTEX_FAILED] = MHD_HTTP_INTERNAL_SERVER_ERROR,
    };
    return statuses[status];
}

/* The members live on the stack, so that running out of memory can still be reported. */
static void print_problem(char out[PROBLEM_BYTES], unsigned status,
                          const struct celltex_error *error)
{
    struct ct_numeral code = ct_number_format(status);
    cJSON members[] = {
        {.type = cJSON_Raw, .string = "status", .valuestring = code.text},
        {.type = cJSON_String,
         .string = "title",
         .valuestring = (char *)MHD_get_reason_phrase_for(status)},
        {.type = cJSON_String, .string = "detail", .valuestring = (char *)error->detail},
        {.type = cJSON_String, .string = "parameter", .valuestring = (char *)error->parameter},
    };
    for (size_t i = 1; i < CT_COUNT(members) - (error->parameter[0] == '\0'); i++)
        members[i - 1].next = &members[i];
    cJSON_PrintPreallocated(&(cJSON){.type = cJSON_Object, .child = members}, out,
                            PROBLEM_BYTES - 1, false);
    memcpy(out + strlen(out), "\n", 2);
}

enum MHD_Result ct_reply_problem(struct ct_request *request, unsigned status,
                                 const struct celltex_error *error)
{
    if (reset_if_begun(request, status))
        return MHD_NO;
    char body[PROBLEM_BYTES] = "";
    print_problem(body, status, error);
    return ct_reply_copy(request, status, body, strlen(body),
                         problem_headers(status, request->allow).headers);
}

enum MHD_Result ct_reply_no_memory(struct ct_request *request)
{
    return ct_reply_problem(request, ct_reply_status(CT_NO_MEMORY(&request->error)),
                            &request->error);
}

enum MHD_Result ct_reply_shutting_down(struct ct_request *request)
{
    ct_error_set(&request->error, CELLTEX_BUSY, NULL, "The server is shutting down.");
    return ct_reply_problem(request, ct_reply_status(CELLTEX_BUSY), &request->error);
}

/* Appends what fits, and returns the new length. */
static size_t print_headers(char *out, size_t length, size_t capacity,
                            const struct ct_header *header)
{
    for (; header->name && length < capacity; header++) {
        if (header->value)
            length += (size_t)snprintf(out + length, capacity - length, "%s: %s\r\n", header->name,
                                       header->value);
    }
    return CT_MIN(length, capacity);
}

static void send_raw(const struct ct_service *service, int fd, bool is_head, unsigned status,
                     const struct celltex_error *error)
{
    char body[PROBLEM_BYTES] = "";
    print_problem(body, status, error);
    char date[40];
    struct tm parts;
    strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S GMT",
             gmtime_r(&(time_t){time(NULL)}, &parts));
    char head[2048];
    size_t length =
        (size_t)snprintf(head, sizeof head, "HTTP/1.1 %u %s\r\nDate: %s\r\nContent-Length: %zu\r\n",
                         status, MHD_get_reason_phrase_for(status), date, strlen(body));
    length = print_headers(head, length, sizeof head, problem_headers(status, NULL).headers);
    length = print_headers(head, length, sizeof head, service->common_headers);
    length = print_headers(head, length, sizeof head, closing_headers);
    struct iovec pieces[] = {{head, length}, {"\r\n", 2}, {body, is_head ? 0 : strlen(body)}};
    sendmsg(fd, &(struct msghdr){.msg_iov = pieces, .msg_iovlen = CT_COUNT(pieces)}, MSG_NOSIGNAL);
    shutdown(fd, SHUT_WR);
}

void ct_reply_abruptly(struct ct_request *request, unsigned status,
                       const struct celltex_error *error)
{
    if (request->status != 0) {
        ct_connection_close(request->connection);
    } else if (!reset_if_begun(request, status)) {
        send_raw(request->service, request->connection->fd, request->method == CT_HEAD, status,
                 error);
        ct_reply_count(request, status);
        ct_connection_enter(request->connection, CT_REFUSED);
    }
}

void ct_reply_no_room(struct ct_service *service, int fd)
{
    char start[sizeof "HEAD "] = "";
    recv(fd, start, sizeof start - 1, MSG_PEEK | MSG_DONTWAIT);
    struct celltex_error error;
    ct_error_set(&error, CELLTEX_BUSY, NULL,
                 "All %d connections are busy (max-connections). Try again shortly.",
                 service->limits.max_connections);
    service->statuses[MHD_HTTP_SERVICE_UNAVAILABLE]++;
    send_raw(service, fd, strcmp(start, "HEAD ") == 0, MHD_HTTP_SERVICE_UNAVAILABLE, &error);
}
