/* Renders in flight. Equal requests ride on one flight, each as a passenger that reads at its own
 * pace; a flight whose last passenger leaves is cancelled. Thread-safe, but each passenger is used
 * by one thread. */
#ifndef CT_FLIGHTS_H
#define CT_FLIGHTS_H

#include "server/cache.h"
#include "server/settings.h"

struct ct_flights;

/* Zero it, set the first four members, and poll. */
struct ct_passenger {
    const struct celltex_spec *spec;
    struct ct_key key;
    /* Called once after each CT_NEWS_NONE, on any thread, with a lock held: it only signals. */
    void (*wake)(void *context);
    void *context;

    /* Its thread may read these two after the news that names them. */
    struct ct_blob *blob;
    struct celltex_error error;

    struct ct_flight *flight;
    struct ct_passenger *next;
    size_t offset; /* bytes read so far */
    bool waiting;
};

enum ct_news {
    CT_NEWS_NONE,  /* wait for `wake` */
    CT_NEWS_BYTES, /* there are bytes to read, and perhaps more to come */
    CT_NEWS_WHOLE, /* `blob` holds the whole answer */
    CT_NEWS_END,   /* every byte has been read */
    CT_NEWS_FAILED /* `error` says why */
};

/* Borrows all its arguments. NULL if out of memory. */
struct ct_flights *ct_flights_create(const struct ct_settings *settings, struct celltex_pool *pool,
                                     struct ct_cache *cache, struct ct_budget *budget);
/* Every passenger must have left, and the pool been destroyed. Accepts NULL. */
void ct_flights_destroy(struct ct_flights *flights);

/* Joins the key's flight or starts one, if the passenger has none, and says how the answer can
 * start: never CT_NEWS_END. */
enum ct_news ct_flights_poll(struct ct_flights *flights, struct ct_passenger *passenger);
/* Copies the next bytes, up to *size, and sets *size: never CT_NEWS_WHOLE. */
enum ct_news ct_flights_read(struct ct_flights *flights, struct ct_passenger *passenger, void *out,
                             size_t *size);
/* Releases all it holds. No `wake` follows. */
void ct_flights_leave(struct ct_flights *flights, struct ct_passenger *passenger);

struct ct_flight_stats {
    size_t started, cancelled, failed;
    size_t queued; /* waiting for a worker or running; not those waiting for a reader */
};

struct ct_flight_stats ct_flights_stats(struct ct_flights *flights);

#endif
