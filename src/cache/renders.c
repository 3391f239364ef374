#include "cache/renders.h"

#include <pthread.h>

#include "render/pool.h"

/* Once under way, a stream is sent in runs of this much: waking a thread for each small piece
 * would take time from the workers. */
#define WAKE_BYTES (256 * CT_KIB)
/* No stream is kept whole beyond this, however large the cache. */
#define RETAIN_BYTES (64 * CT_MIB)

/* A render starts out retaining every piece, so that later requests can join it and the whole can
 * be cached. A stream that outgrows that keeps only what its waiters have yet to read. */
struct ct_shared_render {
    struct ct_renders *renders;
    struct ct_shared_render *next;
    struct celltex_spec *spec;
    struct ct_key key;
    struct ct_job *job; /* NULL once it is done */
    struct ct_waiter *waiters;
    bool streams, cancelled;
    bool retaining;         /* changed only by the job's callbacks, which never overlap */
    atomic_size_t reserved; /* its estimate, and what it was granted on top */
    atomic_size_t wanted;   /* in all, when it was refused more; otherwise 0 */
    struct ct_chunk *first, *last;
    size_t start, end; /* the offsets in the file that the chunks span */
    size_t allowance;
};

struct ct_renders {
    pthread_mutex_t lock; /* over every render and waiter; taken before the pool's */
    struct ct_render_limits limits;
    struct celltex_pool *pool;
    struct ct_cache *cache;
    struct ct_budget *budget;
    size_t retain_bytes;
    struct ct_shared_render *running;
    struct ct_render_stats stats;
};

struct ct_renders *ct_renders_create(struct ct_render_limits limits, struct celltex_pool *pool,
                                     struct ct_cache *cache, struct ct_budget *budget)
{
    struct ct_renders *renders = malloc(sizeof *renders);
    if (!renders)
        return NULL;
    size_t cacheable = CT_MIN(ct_cache_largest(cache), RETAIN_BYTES);
    *renders = (struct ct_renders){.limits = limits,
                                   .pool = pool,
                                   .cache = cache,
                                   .budget = budget,
                                   .retain_bytes = CT_MAX(cacheable, 2 * CT_STREAM_WINDOW_BYTES)};
    pthread_mutex_init(&renders->lock, NULL);
    return renders;
}

void ct_renders_destroy(struct ct_renders *renders)
{
    if (renders)
        pthread_mutex_destroy(&renders->lock);
    free(renders);
}

static void wake(struct ct_waiter *waiter)
{
    if (waiter->waiting)
        waiter->wake(waiter->context);
    waiter->waiting = false;
}

static void detach(struct ct_shared_render *render, struct ct_waiter *waiter)
{
    struct ct_waiter **link = &render->waiters;
    while (*link != waiter)
        link = &(*link)->next;
    *link = waiter->next;
    waiter->render = NULL;
}

static void drop_chunks_before(struct ct_shared_render *render, size_t offset)
{
    while (render->first && render->start + render->first->size <= offset) {
        struct ct_chunk *chunk = render->first;
        render->first = chunk->next;
        render->start += chunk->size;
        ct_budget_refund(render->renders->budget, chunk->size);
        free(chunk);
    }
}

/* Brings a render in line with its waiters, after anything has changed. May free it. */
static void update(struct ct_shared_render *render)
{
    size_t slowest = SIZE_MAX;
    size_t fastest = 0;
    for (struct ct_waiter *waiter = render->waiters; waiter; waiter = waiter->next) {
        slowest = CT_MIN(slowest, waiter->offset);
        fastest = CT_MAX(fastest, waiter->offset);
    }
    if (!render->retaining)
        drop_chunks_before(render, slowest);
    size_t allowance = (render->streams ? fastest : render->end) + CT_STREAM_WINDOW_BYTES;
    if (render->job && allowance > render->allowance) {
        render->allowance = allowance;
        ct_job_allow(render->job, allowance);
    }
    if (!render->job && !render->waiters) {
        celltex_spec_destroy(render->spec);
        free(render);
    }
}

/* A waiter far behind the fastest would make the render hold ever more. It is detached instead,
 * and joins or starts another when it next reads: a render always gives the same bytes. */
static void detach_slow_waiters(struct ct_shared_render *render)
{
    size_t fastest = 0;
    for (struct ct_waiter *waiter = render->waiters; waiter; waiter = waiter->next)
        fastest = CT_MAX(fastest, CT_MIN(waiter->offset, render->end));
    for (struct ct_waiter *waiter = render->waiters; waiter; waiter = waiter->next) {
        if (waiter->offset + render->renders->retain_bytes < fastest)
            detach(render, waiter);
    }
}

static void on_piece(void *context, struct ct_chunk *piece)
{
    struct ct_shared_render *render = context;
    struct ct_renders *renders = render->renders;
    pthread_mutex_lock(&renders->lock);
    *(render->first ? &render->last->next : &render->first) = piece;
    render->last = piece;
    render->end += piece->size;
    ct_budget_charge(renders->budget, piece->size);
    if (render->streams) {
        if (render->end > renders->retain_bytes ||
            ct_budget_is_past(renders->budget, CT_MARK_RETAIN))
            render->retaining = false;
        for (struct ct_waiter *waiter = render->waiters; waiter; waiter = waiter->next) {
            if (waiter->offset == 0 || render->end >= waiter->offset + WAKE_BYTES)
                wake(waiter);
        }
        detach_slow_waiters(render);
    }
    update(render);
    pthread_mutex_unlock(&renders->lock);
}

/* The whole answer if the render still has it, put in the cache. It needs no lock: nothing changes
 * the chunks of a retaining render. */
static struct ct_blob *make_blob(struct ct_shared_render *render)
{
    struct ct_renders *renders = render->renders;
    /* A stream's waiters can read on from the chunks, so only the cache would want it whole. */
    bool wanted = !render->streams || render->end <= ct_cache_largest(renders->cache);
    struct ct_blob *blob = render->retaining && wanted
                               ? ct_blob_create(renders->budget, &render->key, render->first)
                               : NULL;
    if (blob)
        ct_cache_insert(renders->cache, blob);
    return blob;
}

static enum ct_mark mark_of(const struct ct_shared_render *render)
{
    return render->streams ? CT_MARK_STREAMS : CT_MARK_FULL;
}

/* For a render that outgrows its estimate. */
static bool on_grant(void *context, size_t bytes)
{
    struct ct_shared_render *render = context;
    bool granted = ct_budget_reserve(render->renders->budget, bytes, mark_of(render));
    if (granted)
        render->reserved += bytes;
    else
        render->wanted = render->reserved + bytes;
    return granted;
}

static bool could_fit(const struct ct_shared_render *render, size_t bytes)
{
    return bytes <= ct_budget_mark(render->renders->budget, mark_of(render));
}

/* Says why there is no room for `bytes`: for now, or ever. */
static enum celltex_status refuse(const struct ct_shared_render *render, size_t bytes,
                                  struct celltex_error *error)
{
    const struct ct_budget *budget = render->renders->budget;
    if (could_fit(render, bytes))
        return ct_budget_refuse(budget, error);
    return CT_FAIL(error, CELLTEX_OVER_LIMIT, NULL,
                   "This image needs %zu MiB, more than one request may use of the server's "
                   "%zu MiB (memory-mb). Lower size, points or octaves.",
                   bytes / CT_MIB + 1, budget->limit / CT_MIB);
}

static void on_done(void *context, const struct celltex_error *outcome)
{
    struct ct_shared_render *render = context;
    struct ct_renders *renders = render->renders;
    struct celltex_error error = *outcome;
    if (error.status == CELLTEX_NO_MEMORY && render->wanted > 0)
        refuse(render, render->wanted, &error);
    struct ct_blob *blob = error.status == CELLTEX_OK ? make_blob(render) : NULL;
    if (error.status == CELLTEX_OK && !blob && !render->streams)
        (void)CT_NO_MEMORY(&error);

    pthread_mutex_lock(&renders->lock);
    struct ct_shared_render **link = &renders->running;
    while (*link != render)
        link = &(*link)->next;
    *link = render->next;
    render->job = NULL;
    render->retaining = false;
    renders->stats.cancelled += error.status == CELLTEX_CANCELLED;
    renders->stats.failed += error.status != CELLTEX_CANCELLED && error.status != CELLTEX_OK;
    ct_budget_refund(renders->budget, render->reserved);
    for (struct ct_waiter *waiter = render->waiters; waiter; waiter = waiter->next) {
        if (blob || error.status != CELLTEX_OK) {
            waiter->blob = blob ? ct_blob_acquire(blob) : NULL;
            waiter->error = error;
            detach(render, waiter);
        }
        wake(waiter);
    }
    update(render);
    pthread_mutex_unlock(&renders->lock);
    ct_blob_release(&blob);
}

static size_t count_queued(const struct ct_renders *renders)
{
    size_t queued = 0;
    for (const struct ct_shared_render *render = renders->running; render; render = render->next)
        queued += render->end < render->allowance;
    return queued;
}

/* Takes a place in the queue and reserves the render's memory. */
static enum celltex_status admit(struct ct_shared_render *render, const struct ct_plan *plan,
                                 struct celltex_error *error)
{
    struct ct_renders *renders = render->renders;
    render->reserved = plan->working_bytes + plan->queued_bytes;
    if (!could_fit(render, render->reserved))
        return refuse(render, render->reserved, error);
    if (count_queued(renders) >= (size_t)renders->limits.queue)
        return CT_FAIL(error, CELLTEX_BUSY, NULL,
                       "The queue is at its limit of %d renders (queue). Try again shortly.",
                       renders->limits.queue);
    if (!ct_budget_reserve(renders->budget, render->reserved, mark_of(render)))
        return ct_budget_refuse(renders->budget, error);
    return CELLTEX_OK;
}

static enum celltex_status submit(struct ct_shared_render *render, const struct ct_plan *plan,
                                  struct celltex_error *error)
{
    struct ct_renders *renders = render->renders;
    render->key.canonical = render->spec->canonical;
    struct ct_order order = {.spec = render->spec,
                             .plan = *plan,
                             .timeout_ms = renders->limits.deadline_ms,
                             .allowance = render->allowance,
                             .spares_worker = true,
                             .grant = on_grant,
                             .deliver = on_piece,
                             .done = on_done,
                             .context = render};
    render->streams = order.plan.streams;
    if (admit(render, &order.plan, error) != CELLTEX_OK)
        return error->status;
    order.bytes = render->reserved;
    if (!ct_pool_submit(renders->pool, &order, &render->job)) {
        ct_budget_refund(renders->budget, render->reserved);
        return CT_NO_MEMORY(error);
    }
    render->next = renders->running;
    renders->running = render;
    renders->stats.started++;
    return CELLTEX_OK;
}

static struct ct_shared_render *start(struct ct_renders *renders, struct ct_waiter *waiter)
{
    /* The render may outlive the request that starts it, so it needs a spec of its own. */
    struct celltex_spec *spec = ct_spec_copy(waiter->spec);
    struct ct_shared_render *render = spec ? malloc(sizeof *render) : NULL;
    if (render) {
        *render = (struct ct_shared_render){.renders = renders,
                                            .spec = spec,
                                            .key = waiter->key,
                                            .retaining = true,
                                            .allowance = CT_STREAM_WINDOW_BYTES};
        if (submit(render, &waiter->plan, &waiter->error) == CELLTEX_OK)
            return render;
    } else {
        (void)CT_NO_MEMORY(&waiter->error);
    }
    celltex_spec_destroy(spec);
    free(render);
    return NULL;
}

/* New, or detached for being far behind. */
static bool needs_render(const struct ct_waiter *waiter)
{
    return !waiter->render && !waiter->blob && waiter->error.status == CELLTEX_OK;
}

static void attach(struct ct_renders *renders, struct ct_waiter *waiter)
{
    struct ct_shared_render *render = renders->running;
    while (render && (render->cancelled || render->start > waiter->offset ||
                      !ct_key_equal(&render->key, &waiter->key)))
        render = render->next;
    /* A render may have ended since the caller looked in the cache. */
    if (!render)
        waiter->blob = ct_cache_acquire(renders->cache, &waiter->key, NULL);
    if (!render && !waiter->blob)
        render = start(renders, waiter);
    if (render) {
        waiter->render = render;
        waiter->next = render->waiters;
        render->waiters = waiter;
    }
}

enum ct_waiter_state ct_renders_poll(struct ct_renders *renders, struct ct_waiter *waiter)
{
    pthread_mutex_lock(&renders->lock);
    if (needs_render(waiter))
        attach(renders, waiter);
    const struct ct_shared_render *render = waiter->render;
    enum ct_waiter_state state = waiter->blob ? CT_WAITER_WHOLE : CT_WAITER_FAILED;
    if (render)
        state = render->streams && render->end > 0 ? CT_WAITER_BYTES : CT_WAITER_PENDING;
    waiter->waiting = state == CT_WAITER_PENDING;
    pthread_mutex_unlock(&renders->lock);
    return state;
}

/* Copies what the waiter has not read of `size` bytes that start at `start` in the file. */
static size_t copy_unread(struct ct_waiter *waiter, const unsigned char *bytes, size_t start,
                          size_t size, unsigned char *out, size_t room)
{
    if (waiter->offset >= start + size || room == 0)
        return 0;
    size_t count = CT_MIN(room, start + size - waiter->offset);
    memcpy(out, bytes + (waiter->offset - start), count);
    waiter->offset += count;
    return count;
}

enum ct_waiter_state ct_renders_read(struct ct_renders *renders, struct ct_waiter *waiter,
                                     void *out, size_t *size)
{
    size_t room = *size;
    *size = 0;
    pthread_mutex_lock(&renders->lock);
    if (needs_render(waiter))
        attach(renders, waiter);
    struct ct_shared_render *render = waiter->render;
    enum ct_waiter_state otherwise = waiter->blob ? CT_WAITER_END : CT_WAITER_FAILED;
    if (render) {
        size_t start = render->start;
        for (const struct ct_chunk *chunk = render->first; chunk && *size < room;
             start += chunk->size, chunk = chunk->next)
            *size += copy_unread(waiter, chunk->bytes, start, chunk->size,
                                 (unsigned char *)out + *size, room - *size);
        otherwise = render->job ? CT_WAITER_PENDING : CT_WAITER_END;
        waiter->waiting = *size == 0 && render->job;
        update(render);
    }
    pthread_mutex_unlock(&renders->lock);
    if (!render && waiter->blob)
        *size = copy_unread(waiter, waiter->blob->bytes, 0, waiter->blob->size, out, room);
    return *size > 0 ? CT_WAITER_BYTES : otherwise;
}

bool ct_renders_holds_memory(struct ct_renders *renders, const struct ct_waiter *waiter)
{
    pthread_mutex_lock(&renders->lock);
    bool holds = waiter->render || ct_blob_is_charged(waiter->blob);
    pthread_mutex_unlock(&renders->lock);
    return holds;
}

void ct_renders_leave(struct ct_renders *renders, struct ct_waiter *waiter)
{
    pthread_mutex_lock(&renders->lock);
    struct ct_shared_render *render = waiter->render;
    if (render) {
        detach(render, waiter);
        if (render->job && !render->waiters) {
            render->cancelled = true;
            ct_job_cancel(render->job);
        }
        update(render);
    }
    pthread_mutex_unlock(&renders->lock);
    ct_blob_release(&waiter->blob);
}

struct ct_render_stats ct_renders_stats(struct ct_renders *renders)
{
    pthread_mutex_lock(&renders->lock);
    struct ct_render_stats stats = renders->stats;
    stats.queued = count_queued(renders);
    pthread_mutex_unlock(&renders->lock);
    return stats;
}
