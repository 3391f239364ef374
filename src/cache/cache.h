/* Finished answers, bounded in bytes; the least recently used goes first. Thread-safe. Its lock is
 * held only to move pointers, never during a render or a copy. */
#ifndef CT_CACHE_H
#define CT_CACHE_H

#include "cache/blob.h"

struct ct_cache;

/* A capacity of 0 keeps nothing. NULL if out of memory. */
struct ct_cache *ct_cache_create(size_t capacity);
/* Accepts NULL. */
void ct_cache_destroy(struct ct_cache *cache);

/* The largest blob it takes. */
size_t ct_cache_largest(const struct ct_cache *cache);

/* NULL on a miss; otherwise valid until released. `url` is NULL, or text that always means `key`.
 */
struct ct_blob *ct_cache_acquire(struct ct_cache *cache, const struct ct_key *key, const char *url);
/* The same for a `url` of a recent hit, which saves making its key. NULL says only that the URL is
 * not remembered. */
struct ct_blob *ct_cache_acquire_url(struct ct_cache *cache, const char *url);
/* Takes a reference of its own, unless the blob is too large or its key is there already. */
void ct_cache_insert(struct ct_cache *cache, struct ct_blob *blob);

struct ct_cache_stats {
    size_t bytes, entries, evictions;
};

struct ct_cache_stats ct_cache_stats(struct ct_cache *cache);

#endif
