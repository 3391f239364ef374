#include "server/flights.h"

#include <pthread.h>

#include "render/pool.h"

/* How far a stream that is not kept whole may run ahead of its fastest passenger. */
#define WINDOW_BYTES (2 * CT_MIB)
/* Once under way, a stream is sent in runs of this much: waking a thread for each small piece
 * would take time from the workers. */
#define WAKE_BYTES (256 * CT_KIB)
/* No stream is kept whole beyond this, however large the cache. */
#define RETAIN_BYTES (64 * CT_MIB)

/* A flight starts out retaining every piece, so that latecomers can board and the whole can be
 * cached. A stream that outgrows that keeps only what its passengers have yet to read. */
struct ct_flight {
    struct ct_flights *flights;
    struct ct_flight *next;
    struct celltex_spec *spec;
    struct ct_key key;
    struct ct_job *job; /* NULL once it is done */
    struct ct_passenger *passengers;
    bool streams, cancelled;
    bool retaining; /* changed only by the job's callbacks, which never overlap */
    size_t reserved;
    struct ct_chunk *first, *last;
    size_t start, end; /* the offsets in the file that the chunks span */
    size_t allowance;
};

struct ct_flights {
    pthread_mutex_t lock; /* over every flight and passenger; taken before the pool's */
    const struct ct_settings *settings;
    struct celltex_pool *pool;
    struct ct_cache *cache;
    struct ct_budget *budget;
    size_t retain_bytes;
    struct ct_flight *running;
    struct ct_flight_stats stats;
};

struct ct_flights *ct_flights_create(const struct ct_settings *settings, struct celltex_pool *pool,
                                     struct ct_cache *cache, struct ct_budget *budget)
{
    struct ct_flights *flights = malloc(sizeof *flights);
    if (!flights)
        return NULL;
    size_t cacheable = CT_MIN(ct_cache_largest(cache), RETAIN_BYTES);
    *flights = (struct ct_flights){.settings = settings,
                                   .pool = pool,
                                   .cache = cache,
                                   .budget = budget,
                                   .retain_bytes = CT_MAX(cacheable, 2 * WINDOW_BYTES)};
    pthread_mutex_init(&flights->lock, NULL);
    return flights;
}

void ct_flights_destroy(struct ct_flights *flights)
{
    if (flights)
        pthread_mutex_destroy(&flights->lock);
    free(flights);
}

static void wake(struct ct_passenger *passenger)
{
    if (passenger->waiting)
        passenger->wake(passenger->context);
    passenger->waiting = false;
}

static void unseat(struct ct_flight *flight, struct ct_passenger *passenger)
{
    struct ct_passenger **link = &flight->passengers;
    while (*link != passenger)
        link = &(*link)->next;
    *link = passenger->next;
    passenger->flight = NULL;
}

static void drop_chunks_before(struct ct_flight *flight, size_t offset)
{
    while (flight->first && flight->start + flight->first->size <= offset) {
        struct ct_chunk *chunk = flight->first;
        flight->first = chunk->next;
        flight->start += chunk->size;
        ct_budget_refund(flight->flights->budget, chunk->size);
        free(chunk);
    }
}

/* Brings a flight in line with its passengers, after anything has changed. May free it. */
static void settle(struct ct_flight *flight)
{
    size_t slowest = SIZE_MAX;
    size_t fastest = 0;
    for (struct ct_passenger *passenger = flight->passengers; passenger;
         passenger = passenger->next) {
        slowest = CT_MIN(slowest, passenger->offset);
        fastest = CT_MAX(fastest, passenger->offset);
    }
    if (!flight->retaining)
        drop_chunks_before(flight, slowest);
    size_t allowance = (flight->retaining ? flight->end : fastest) + WINDOW_BYTES;
    if (flight->job && allowance > flight->allowance) {
        flight->allowance = allowance;
        ct_job_allow(flight->job, allowance);
    }
    if (!flight->job && !flight->passengers) {
        celltex_spec_destroy(flight->spec);
        free(flight);
    }
}

/* A passenger far behind the fastest would make the flight hold ever more. It is put off instead,
 * and boards anew when it next reads: a render always gives the same bytes. */
static void put_off_laggards(struct ct_flight *flight)
{
    size_t fastest = 0;
    for (struct ct_passenger *passenger = flight->passengers; passenger;
         passenger = passenger->next)
        fastest = CT_MAX(fastest, CT_MIN(passenger->offset, flight->end));
    for (struct ct_passenger *passenger = flight->passengers; passenger;
         passenger = passenger->next) {
        if (passenger->offset + flight->flights->retain_bytes < fastest)
            unseat(flight, passenger);
    }
}

static void on_piece(void *context, struct ct_chunk *piece)
{
    struct ct_flight *flight = context;
    struct ct_flights *flights = flight->flights;
    pthread_mutex_lock(&flights->lock);
    *(flight->first ? &flight->last->next : &flight->first) = piece;
    flight->last = piece;
    flight->end += piece->size;
    ct_budget_charge(flights->budget, piece->size);
    if (flight->streams) {
        if (flight->end > flights->retain_bytes ||
            ct_budget_is_past(flights->budget, CT_MARK_RETAIN))
            flight->retaining = false;
        for (struct ct_passenger *passenger = flight->passengers; passenger;
             passenger = passenger->next) {
            if (passenger->offset == 0 || flight->end >= passenger->offset + WAKE_BYTES)
                wake(passenger);
        }
        put_off_laggards(flight);
    }
    settle(flight);
    pthread_mutex_unlock(&flights->lock);
}

/* The whole answer if the flight still has it, put in the cache. It needs no lock: nothing changes
 * the chunks of a retaining flight. */
static struct ct_blob *land(struct ct_flight *flight)
{
    struct ct_flights *flights = flight->flights;
    /* A stream's passengers can read on from the chunks, so only the cache would want it whole. */
    bool wanted = !flight->streams || flight->end <= ct_cache_largest(flights->cache);
    struct ct_blob *blob = flight->retaining && wanted
                               ? ct_blob_create(flights->budget, &flight->key, flight->first)
                               : NULL;
    if (blob)
        ct_cache_insert(flights->cache, blob);
    return blob;
}

static void on_done(void *context, const struct celltex_error *outcome)
{
    struct ct_flight *flight = context;
    struct ct_flights *flights = flight->flights;
    struct celltex_error error = *outcome;
    struct ct_blob *blob = error.status == CELLTEX_OK ? land(flight) : NULL;
    if (error.status == CELLTEX_OK && !blob && !flight->streams)
        (void)CT_NO_MEMORY(&error);

    pthread_mutex_lock(&flights->lock);
    struct ct_flight **link = &flights->running;
    while (*link != flight)
        link = &(*link)->next;
    *link = flight->next;
    flight->job = NULL;
    flight->retaining = false;
    flights->stats.cancelled += error.status == CELLTEX_CANCELLED;
    flights->stats.failed += error.status != CELLTEX_CANCELLED && error.status != CELLTEX_OK;
    ct_budget_refund(flights->budget, flight->reserved);
    for (struct ct_passenger *passenger = flight->passengers; passenger;
         passenger = passenger->next) {
        if (blob || error.status != CELLTEX_OK) {
            passenger->blob = blob ? ct_blob_acquire(blob) : NULL;
            passenger->error = error;
            unseat(flight, passenger);
        }
        wake(passenger);
    }
    settle(flight);
    pthread_mutex_unlock(&flights->lock);
    ct_blob_release(&blob);
}

static size_t count_queued(const struct ct_flights *flights)
{
    size_t queued = 0;
    for (const struct ct_flight *flight = flights->running; flight; flight = flight->next)
        queued += flight->end < flight->allowance;
    return queued;
}

/* Takes a place in the queue and reserves the flight's memory. */
static enum celltex_status admit(struct ct_flight *flight, const struct ct_plan *plan,
                                 struct celltex_error *error)
{
    struct ct_flights *flights = flight->flights;
    const struct ct_settings *settings = flights->settings;
    enum ct_mark mark = plan->streams ? CT_MARK_STREAMS : CT_MARK_FULL;
    flight->reserved = plan->working_bytes + (plan->streams ? WINDOW_BYTES : plan->output_bytes);
    if (flight->reserved > ct_budget_mark(flights->budget, mark))
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, NULL,
                       "This needs %zu MiB, more than its share of the limit of %d MiB in flight "
                       "(memory-mb). Lower size, points or octaves.",
                       flight->reserved / CT_MIB + 1, settings->memory_mb);
    if (count_queued(flights) >= (size_t)settings->queue)
        return CT_FAIL(error, CELLTEX_BUSY, NULL,
                       "The queue is at its limit of %d renders (queue). Try again shortly.",
                       settings->queue);
    if (!ct_budget_reserve(flights->budget, flight->reserved, mark))
        return ct_budget_refuse(flights->budget, error);
    return CELLTEX_OK;
}

static enum celltex_status take_off(struct ct_flight *flight, struct celltex_error *error)
{
    struct ct_flights *flights = flight->flights;
    flight->key.canonical = flight->spec->canonical;
    struct ct_order order = {.spec = flight->spec,
                             .plan = ct_plan_make(flight->spec, flight->key.format),
                             .timeout_ms = flights->settings->deadline_ms,
                             .allowance = flight->allowance,
                             .courteous = true,
                             .deliver = on_piece,
                             .done = on_done,
                             .context = flight};
    flight->streams = order.plan.streams;
    if (admit(flight, &order.plan, error) != CELLTEX_OK)
        return error->status;
    if (!ct_pool_submit(flights->pool, &order, &flight->job)) {
        ct_budget_refund(flights->budget, flight->reserved);
        return CT_NO_MEMORY(error);
    }
    flight->next = flights->running;
    flights->running = flight;
    flights->stats.started++;
    return CELLTEX_OK;
}

static struct ct_flight *start(struct ct_flights *flights, struct ct_passenger *passenger)
{
    /* The flight may outlive the request that starts it, so it needs a spec of its own. */
    struct celltex_spec *spec = ct_spec_copy(passenger->spec);
    struct ct_flight *flight = spec ? malloc(sizeof *flight) : NULL;
    if (flight) {
        *flight = (struct ct_flight){.flights = flights,
                                     .spec = spec,
                                     .key = passenger->key,
                                     .retaining = true,
                                     .allowance = WINDOW_BYTES};
        if (take_off(flight, &passenger->error) == CELLTEX_OK)
            return flight;
    } else {
        (void)CT_NO_MEMORY(&passenger->error);
    }
    celltex_spec_destroy(spec);
    free(flight);
    return NULL;
}

/* New, or put off as a laggard. */
static bool is_adrift(const struct ct_passenger *passenger)
{
    return !passenger->flight && !passenger->blob && passenger->error.status == CELLTEX_OK;
}

static void board(struct ct_flights *flights, struct ct_passenger *passenger)
{
    struct ct_flight *flight = flights->running;
    while (flight && (flight->cancelled || flight->start > passenger->offset ||
                      !ct_key_equal(&flight->key, &passenger->key)))
        flight = flight->next;
    /* A flight may have landed since the caller looked in the cache. */
    if (!flight)
        passenger->blob = ct_cache_acquire(flights->cache, &passenger->key);
    if (!flight && !passenger->blob)
        flight = start(flights, passenger);
    if (flight) {
        passenger->flight = flight;
        passenger->next = flight->passengers;
        flight->passengers = passenger;
    }
}

enum ct_news ct_flights_poll(struct ct_flights *flights, struct ct_passenger *passenger)
{
    pthread_mutex_lock(&flights->lock);
    if (is_adrift(passenger))
        board(flights, passenger);
    const struct ct_flight *flight = passenger->flight;
    enum ct_news news = passenger->blob ? CT_NEWS_WHOLE : CT_NEWS_FAILED;
    if (flight)
        news = flight->streams && flight->end > 0 ? CT_NEWS_BYTES : CT_NEWS_NONE;
    passenger->waiting = news == CT_NEWS_NONE;
    pthread_mutex_unlock(&flights->lock);
    return news;
}

/* Copies what the passenger has not read of `size` bytes that start at `start` in the file. */
static size_t copy_unread(struct ct_passenger *passenger, const unsigned char *bytes, size_t start,
                          size_t size, unsigned char *out, size_t room)
{
    if (passenger->offset >= start + size || room == 0)
        return 0;
    size_t count = CT_MIN(room, start + size - passenger->offset);
    memcpy(out, bytes + (passenger->offset - start), count);
    passenger->offset += count;
    return count;
}

enum ct_news ct_flights_read(struct ct_flights *flights, struct ct_passenger *passenger, void *out,
                             size_t *size)
{
    size_t room = *size;
    *size = 0;
    pthread_mutex_lock(&flights->lock);
    if (is_adrift(passenger))
        board(flights, passenger);
    struct ct_flight *flight = passenger->flight;
    enum ct_news otherwise = passenger->blob ? CT_NEWS_END : CT_NEWS_FAILED;
    if (flight) {
        size_t start = flight->start;
        for (const struct ct_chunk *chunk = flight->first; chunk && *size < room;
             start += chunk->size, chunk = chunk->next)
            *size += copy_unread(passenger, chunk->bytes, start, chunk->size,
                                 (unsigned char *)out + *size, room - *size);
        otherwise = flight->job ? CT_NEWS_NONE : CT_NEWS_END;
        passenger->waiting = *size == 0 && flight->job;
        settle(flight);
    }
    pthread_mutex_unlock(&flights->lock);
    if (!flight && passenger->blob)
        *size = copy_unread(passenger, passenger->blob->bytes, 0, passenger->blob->size, out, room);
    return *size > 0 ? CT_NEWS_BYTES : otherwise;
}

void ct_flights_leave(struct ct_flights *flights, struct ct_passenger *passenger)
{
    pthread_mutex_lock(&flights->lock);
    struct ct_flight *flight = passenger->flight;
    if (flight) {
        unseat(flight, passenger);
        if (flight->job && !flight->passengers) {
            flight->cancelled = true;
            ct_job_cancel(flight->job);
        }
        settle(flight);
    }
    pthread_mutex_unlock(&flights->lock);
    ct_blob_release(&passenger->blob);
}

struct ct_flight_stats ct_flights_stats(struct ct_flights *flights)
{
    pthread_mutex_lock(&flights->lock);
    struct ct_flight_stats stats = flights->stats;
    stats.queued = count_queued(flights);
    pthread_mutex_unlock(&flights->lock);
    return stats;
}
