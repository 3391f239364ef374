#include "server/texture.h"

#include <stdio.h>

#include "base/clock.h"
#include "server/connection.h"
#include "server/reply.h"
#include "spec/reader.h"

enum { STREAM_BLOCK_BYTES = 65536 };

static ssize_t read_stream(void *context, uint64_t position, char *out, size_t size)
{
    (void)position;
    struct ct_request *request = context;
    struct ct_connection *connection = request->connection;
    enum ct_news news = connection->closing ? CT_NEWS_FAILED
                                            : ct_flights_read(request->server->flights,
                                                              &request->passenger, out, &size);
    if (news == CT_NEWS_END)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (news == CT_NEWS_FAILED) {
        ct_connection_close(connection);
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (news == CT_NEWS_NONE)
        ct_connection_suspend(connection);
    return (ssize_t)size;
}

static ssize_t read_nothing(void *context, uint64_t position, char *out, size_t size)
{
    (void)context;
    (void)position;
    (void)out;
    (void)size;
    return MHD_CONTENT_READER_END_OF_STREAM;
}

/* For a HEAD or a 304 whose image is not at hand. An empty response would claim a length of 0. */
static struct MHD_Response *response_of_unknown_size(void)
{
    struct MHD_Response *response =
        MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, 1, read_nothing, NULL, NULL);
#if MHD_VERSION < 0x01000000
    /* These versions would send a stray last chunk. This closes the connection instead. */
    if (response)
        MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
#endif
    return response;
}

static struct MHD_Response *response_of_blob(struct ct_request *request, struct ct_blob *blob)
{
    request->answer_size = blob->size;
    return MHD_create_response_from_buffer(blob->size, blob->bytes, MHD_RESPMEM_PERSISTENT);
}

/* `timed` names what the time so far was spent on, if on a render. */
static enum MHD_Result reply(struct ct_request *request, unsigned status,
                             struct MHD_Response *response, const char *timed)
{
    const struct ct_key *key = &request->passenger.key;
    const char *type = key->format->media_type;
    char timing[64];
    if (timed)
        snprintf(timing, sizeof timing, "render;dur=%.2f;desc=\"%s\"",
                 ct_now_ms() - request->started_ms, timed);
    struct ct_etag etag = ct_reply_etag(key->hash[0], key->hash[1]);
    const struct ct_header headers[] = {{"Content-Type", status == MHD_HTTP_OK ? type : NULL},
                                        {"Cache-Control", "public, max-age=31536000, immutable"},
                                        {"ETag", etag.text},
                                        {"X-Cache", request->cache_verdict},
                                        {"Server-Timing", timed ? timing : NULL},
                                        {0}};
    return ct_reply(request, status, response, headers);
}

static enum MHD_Result refuse(struct ct_request *request, const struct celltex_error *error)
{
    return ct_reply_problem(request, ct_reply_status(error->status), error);
}

static enum MHD_Result follow_flight(struct ct_request *request)
{
    struct ct_passenger *passenger = &request->passenger;
    switch (ct_flights_poll(request->server->flights, passenger)) {
    case CT_NEWS_NONE:
        ct_connection_suspend(request->connection);
        return MHD_YES;
    case CT_NEWS_WHOLE:
        return reply(request, MHD_HTTP_OK, response_of_blob(request, passenger->blob), "whole");
    case CT_NEWS_BYTES:
        return reply(request, MHD_HTTP_OK,
                     MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, STREAM_BLOCK_BYTES,
                                                       read_stream, request, NULL),
                     "first band");
    default:
        return refuse(request, &passenger->error);
    }
}

static enum celltex_status read_spec(struct ct_request *request)
{
    struct ct_reader reader;
    ct_reader_begin(&reader, &request->error);
    reader.max_json_depth = request->server->settings.max_json_depth;
    ct_reader_query(&reader, request->query);
    /* Caches go by the URL, so a GET's body must not change the answer. */
    if (request->method == CT_POST)
        ct_reader_body(&reader, request->body.data, request->body.size);
    ct_reader_extension(&reader, request->path);
    ct_request_drop_body(request);
    return ct_reader_finish(&reader, &request->spec);
}

/* With a NULL `format`, the parameters choose one. */
static enum MHD_Result answer(struct ct_request *request, const struct ct_format *format)
{
    struct ct_server *server = request->server;
    struct ct_passenger *passenger = &request->passenger;
    if (passenger->wake)
        return follow_flight(request);
    if (request->connection->late)
        return ct_reply_shutting_down(request);
    if (read_spec(request) != CELLTEX_OK)
        return refuse(request, &request->error);

    format = format ? format : ct_format_of(request->spec);
    const struct ct_key *key = &passenger->key;
    passenger->key = ct_key_make(format, request->spec->canonical);
    bool fresh = ct_reply_is_fresh(request, ct_reply_etag(key->hash[0], key->hash[1]).text);
    unsigned status = fresh ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    request->hit = ct_cache_acquire(server->cache, key);
    request->cache_verdict = request->hit ? "HIT" : "MISS";
    if (request->hit) {
        server->metrics.cache_hits++;
        return reply(request, status, response_of_blob(request, request->hit), NULL);
    }

    struct ct_plan plan = ct_plan_make(request->spec, format);
    if (ct_plan_check(&plan, request->spec, &server->settings.limits, &request->error) !=
        CELLTEX_OK)
        return refuse(request, &request->error);
    server->metrics.cache_misses++;
    /* A stream's headers hold nothing that needs a render. */
    if (fresh || (request->method == CT_HEAD && plan.streams))
        return reply(request, status, response_of_unknown_size(), NULL);
    passenger->spec = request->spec;
    passenger->wake = ct_connection_wake;
    passenger->context = request->connection;
    return follow_flight(request);
}

enum MHD_Result ct_texture_image(struct ct_request *request)
{
    return answer(request, NULL);
}

enum MHD_Result ct_texture_points(struct ct_request *request)
{
    return answer(request, &ct_format_points);
}
