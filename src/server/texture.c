#include "server/texture.h"

#include <stdio.h>

#include "base/clock.h"
#include "http/gzip.h"
#include "http/reply.h"
#include "server/state.h"
#include "spec/reader.h"

static enum ct_stream_state read_stream(struct ct_request *request, void *out, size_t *size)
{
    struct ct_texture_request *texture = request->state;
    switch (ct_renders_read(ct_server_of(request)->renders, &texture->waiter, out, size)) {
    case CT_WAITER_BYTES:
        return CT_STREAM_BYTES;
    case CT_WAITER_PENDING:
        return CT_STREAM_PENDING;
    case CT_WAITER_END:
        return CT_STREAM_END;
    default:
        return CT_STREAM_FAILED;
    }
}

static struct ct_etag etag_of(const struct ct_key *key)
{
    return ct_etag_make(key->hash[0], key->hash[1]);
}

/* Sends `blob`. Without one it sends the waiter's stream, or with no waiter only the headers. */
static enum MHD_Result reply(struct ct_request *request, unsigned status,
                             const struct ct_blob *blob)
{
    const struct ct_texture_request *texture = request->state;
    const struct ct_key *key = &texture->waiter.key;
    bool rendered = texture->waiter.wake != NULL;
    char timing[64];
    if (rendered)
        snprintf(timing, sizeof timing, "render;dur=%.2f;desc=\"%s\"",
                 ct_now_ms() - request->started_ms, blob ? "whole" : "first band");
    struct ct_etag etag = etag_of(key);
    bool gzips = blob && blob->gzip && blob->gzip->size > 0 && ct_gzip_is_wanted(request);
    const struct ct_header headers[] = {
        {"Content-Type", status == MHD_HTTP_OK ? key->format->media_type : NULL},
        {"Content-Encoding", gzips && status == MHD_HTTP_OK ? "gzip" : NULL},
        {"Vary", ct_gzip_suits(key->format->media_type) ? "Accept-Encoding" : NULL},
        {"Cache-Control", "public, max-age=31536000, immutable"},
        {"Content-Security-Policy", key->format->policy},
        {"ETag", etag.text},
        {"X-Cache", texture->cache_verdict},
        {"Server-Timing", rendered ? timing : NULL},
        {0}};
    if (gzips)
        return ct_reply_bytes(request, status, blob->gzip->bytes, blob->gzip->size, headers);
    if (blob)
        return ct_reply_bytes(request, status, blob->bytes, blob->size, headers);
    return rendered ? ct_reply_stream(request, read_stream, headers)
                    : ct_reply_unsized(request, status, headers);
}

static enum MHD_Result refuse(struct ct_request *request, const struct celltex_error *error)
{
    return ct_reply_problem(request, ct_reply_status(error->status), error);
}

static enum MHD_Result await_render(struct ct_request *request, struct ct_waiter *waiter)
{
    switch (ct_renders_poll(ct_server_of(request)->renders, waiter)) {
    case CT_WAITER_PENDING:
        ct_connection_suspend(request->connection);
        return MHD_YES;
    case CT_WAITER_WHOLE:
        return reply(request, MHD_HTTP_OK, waiter->blob);
    case CT_WAITER_BYTES:
        return reply(request, MHD_HTTP_OK, NULL);
    default:
        return refuse(request, &waiter->error);
    }
}

static enum celltex_status read_spec(struct ct_request *request, struct celltex_spec **spec)
{
    struct ct_reader reader;
    ct_reader_begin(&reader, &request->error);
    reader.max_json_depth = ct_server_of(request)->settings.max_json_depth;
    ct_reader_query(&reader, request->query);
    /* Caches go by the URL, so a GET's body must not change the answer. */
    if (request->method == CT_POST)
        ct_reader_body(&reader, request->body.data, request->body.size);
    ct_reader_path(&reader, request->path);
    ct_request_drop_body(request);
    return ct_reader_finish(&reader, spec);
}

/* Fails with CELLTEX_BAD_INPUT unless the request asks for exactly what a key has signed. */
static enum celltex_status check_signature(struct ct_request *request, const struct ct_keys *keys)
{
    const char *target = request->sent;
    size_t size = 0;
    if (ct_signed_find(target, request->body.size > 0, &size, &request->error) != CELLTEX_OK)
        return request->error.status;
    bool is_right = ct_keys_accept(keys, target, size, target + size + CT_SIG_OFFSET);
    return ct_signed_check(target, size, is_right, &request->error);
}

/* Makes the key, and finds the hit or else makes the plan. For a small file, reading the parameters
 * takes as long as all the rest of a hit, so a URL that has hit before is not read again. */
static enum celltex_status look_up(struct ct_request *request, const struct ct_format *format)
{
    struct ct_server *server = ct_server_of(request);
    struct ct_texture_request *texture = request->state;
    struct ct_waiter *waiter = &texture->waiter;
    const char *url = request->method == CT_POST ? NULL : request->sent;
    texture->hit = url ? ct_cache_acquire_url(server->cache, url) : NULL;
    if (texture->hit) {
        ct_request_drop_body(request);
        waiter->key = texture->hit->key;
        return CELLTEX_OK;
    }
    if (read_spec(request, &texture->spec) != CELLTEX_OK)
        return request->error.status;
    const struct celltex_spec *spec = texture->spec;
    format = format ? format : ct_format_of(spec);
    waiter->key = ct_key_make(format, spec->canonical);
    texture->hit = ct_cache_acquire(server->cache, &waiter->key, url);
    if (texture->hit)
        return CELLTEX_OK;
    waiter->plan = ct_plan_make(spec, format);
    return ct_plan_check(&waiter->plan, spec, &server->settings.limits, &request->error);
}

/* With a NULL `format`, the parameters choose one. */
static enum MHD_Result answer(struct ct_request *request, const struct ct_format *format)
{
    struct ct_server *server = ct_server_of(request);
    struct ct_texture_request *texture = request->state;
    struct ct_waiter *waiter = &texture->waiter;
    if (waiter->wake)
        return await_render(request, waiter);
    if (server->keys.count > 0 && check_signature(request, &server->keys) != CELLTEX_OK)
        return request->error.status == CELLTEX_NO_MEMORY
                   ? refuse(request, &request->error)
                   : ct_reply_problem(request, MHD_HTTP_FORBIDDEN, &request->error);
    if (request->connection->late)
        return ct_reply_shutting_down(request);
    if (look_up(request, format) != CELLTEX_OK)
        return refuse(request, &request->error);

    bool fresh = ct_conditions_fresh(request, etag_of(&waiter->key).text);
    unsigned status = fresh ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    if (ct_conditions_fail(request))
        return ct_reply_problem(request, MHD_HTTP_PRECONDITION_FAILED, &request->error);

    texture->cache_verdict = texture->hit ? "HIT" : "MISS";
    if (texture->hit) {
        server->counters.cache_hits++;
        return reply(request, status, texture->hit);
    }
    server->counters.cache_misses++;
    /* A stream's headers hold nothing that needs a render. */
    if (fresh || (request->method == CT_HEAD && waiter->plan.streams))
        return reply(request, status, NULL);
    waiter->spec = texture->spec;
    waiter->wake = ct_connection_wake;
    waiter->context = request->connection;
    return await_render(request, waiter);
}

enum MHD_Result ct_texture_image(struct ct_request *request)
{
    return answer(request, NULL);
}

enum MHD_Result ct_texture_points(struct ct_request *request)
{
    return answer(request, &ct_format_points);
}

bool ct_texture_holds_memory(struct ct_request *request)
{
    const struct ct_texture_request *texture = request->state;
    return texture->waiter.wake
               ? ct_renders_holds_memory(ct_server_of(request)->renders, &texture->waiter)
               : ct_blob_is_charged(texture->hit);
}

void ct_texture_end(struct ct_request *request)
{
    struct ct_texture_request *texture = request->state;
    if (texture->waiter.wake)
        ct_renders_leave(ct_server_of(request)->renders, &texture->waiter);
    ct_blob_release(&texture->hit);
    celltex_spec_destroy(texture->spec);
}
