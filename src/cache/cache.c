#include "cache/cache.h"

#include <pthread.h>
#include <sys/random.h>
#include <xxhash.h>

enum { BYTES_PER_BUCKET = 2048, MIN_BUCKET_BITS = 4, MAX_BUCKET_BITS = 24 };

/* A URL that has led to a blob. Its hash gives it one place, which a newer URL takes over. */
struct ct_shortcut {
    struct ct_blob *blob; /* NULL if the place is free */
    char url[248];
};

enum { SHORTCUTS = 1024 };

struct ct_cache {
    pthread_mutex_t lock;
    size_t capacity;
    struct ct_cache_stats stats;
    struct ct_blob *newest, *oldest;
    uint64_t scramble; /* random, so that nobody can pick keys that share a bucket */
    int bucket_bits;
    struct ct_shortcut shortcuts[SHORTCUTS];
    struct ct_blob *buckets[];
};

struct ct_cache *ct_cache_create(size_t capacity)
{
    int bits = MIN_BUCKET_BITS;
    while (bits < MAX_BUCKET_BITS && ((size_t)1 << bits) < capacity / BYTES_PER_BUCKET)
        bits++;
    struct ct_cache *cache = calloc(1, sizeof *cache + (sizeof(struct ct_blob *) << bits));
    if (!cache)
        return NULL;
    pthread_mutex_init(&cache->lock, NULL);
    cache->capacity = capacity;
    cache->bucket_bits = bits;
    if (getrandom(&cache->scramble, sizeof cache->scramble, GRND_NONBLOCK) < 0)
        cache->scramble = (uintptr_t)cache;
    cache->scramble |= 1;
    return cache;
}

size_t ct_cache_largest(const struct ct_cache *cache)
{
    /* One image should not be able to empty the cache. */
    return cache->capacity / 2;
}

/* The link that points to the key's blob, or the NULL at the end of its bucket. */
static struct ct_blob **find(struct ct_cache *cache, const struct ct_key *key)
{
    struct ct_blob **link =
        &cache->buckets[key->hash[0] * cache->scramble >> (64 - cache->bucket_bits)];
    while (*link && !ct_key_equal(&(*link)->key, key))
        link = &(*link)->chain;
    return link;
}

static void unlist(struct ct_cache *cache, struct ct_blob *blob)
{
    *(blob->newer ? &blob->newer->older : &cache->newest) = blob->older;
    *(blob->older ? &blob->older->newer : &cache->oldest) = blob->newer;
}

static void list_as_newest(struct ct_cache *cache, struct ct_blob *blob)
{
    blob->newer = NULL;
    blob->older = cache->newest;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = blob;
    cache->newest = blob;
}

/* Accepts NULL. */
static void cut(struct ct_shortcut *shortcut)
{
    if (shortcut && shortcut->blob) {
        shortcut->blob->shortcut = NULL;
        shortcut->blob = NULL;
    }
}

/* Takes out the oldest until `bytes` at most remain, and returns them as a chain. */
static struct ct_blob *evict_down_to(struct ct_cache *cache, size_t bytes)
{
    struct ct_blob *evicted = NULL;
    while (cache->oldest && cache->stats.bytes > bytes) {
        struct ct_blob *blob = cache->oldest;
        unlist(cache, blob);
        cut(blob->shortcut);
        *find(cache, &blob->key) = blob->chain;
        cache->stats.bytes -= blob->footprint;
        cache->stats.entries--;
        cache->stats.evictions++;
        blob->cached = false;
        blob->chain = evicted;
        evicted = blob;
    }
    return evicted;
}

static void release_chain(struct ct_blob *chain)
{
    while (chain) {
        struct ct_blob *blob = chain;
        chain = blob->chain;
        ct_budget_charge(blob->budget, blob->footprint); /* a response may still hold it */
        ct_blob_release(&blob);
    }
}

void ct_cache_destroy(struct ct_cache *cache)
{
    if (!cache)
        return;
    release_chain(evict_down_to(cache, 0));
    pthread_mutex_destroy(&cache->lock);
    free(cache);
}

/* Accepts NULL. */
static struct ct_blob *use(struct ct_cache *cache, struct ct_blob *blob)
{
    if (blob) {
        ct_blob_acquire(blob);
        unlist(cache, blob);
        list_as_newest(cache, blob);
    }
    return blob;
}

/* NULL for a URL that is too long. */
static struct ct_shortcut *place_of(struct ct_cache *cache, const char *url)
{
    size_t size = strlen(url);
    if (size >= sizeof cache->shortcuts->url)
        return NULL;
    return &cache->shortcuts[XXH3_64bits(url, size) % SHORTCUTS];
}

struct ct_blob *ct_cache_acquire(struct ct_cache *cache, const struct ct_key *key, const char *url)
{
    struct ct_shortcut *shortcut = url ? place_of(cache, url) : NULL;
    pthread_mutex_lock(&cache->lock);
    struct ct_blob *blob = use(cache, *find(cache, key));
    if (blob && shortcut) {
        cut(blob->shortcut);
        cut(shortcut);
        memcpy(shortcut->url, url, strlen(url) + 1);
        shortcut->blob = blob;
        blob->shortcut = shortcut;
    }
    pthread_mutex_unlock(&cache->lock);
    return blob;
}

struct ct_blob *ct_cache_acquire_url(struct ct_cache *cache, const char *url)
{
    const struct ct_shortcut *shortcut = place_of(cache, url);
    if (!shortcut)
        return NULL;
    pthread_mutex_lock(&cache->lock);
    struct ct_blob *blob = strcmp(shortcut->url, url) == 0 ? use(cache, shortcut->blob) : NULL;
    pthread_mutex_unlock(&cache->lock);
    return blob;
}

void ct_cache_insert(struct ct_cache *cache, struct ct_blob *blob)
{
    if (blob->footprint > ct_cache_largest(cache))
        return;
    struct ct_blob *evicted = NULL;
    pthread_mutex_lock(&cache->lock);
    if (!*find(cache, &blob->key)) {
        evicted = evict_down_to(cache, cache->capacity - blob->footprint);
        *find(cache, &blob->key) = ct_blob_acquire(blob);
        list_as_newest(cache, blob);
        cache->stats.bytes += blob->footprint;
        cache->stats.entries++;
        blob->cached = true;
        ct_budget_refund(blob->budget, blob->footprint);
    }
    pthread_mutex_unlock(&cache->lock);
    release_chain(evicted);
}

struct ct_cache_stats ct_cache_stats(struct ct_cache *cache)
{
    pthread_mutex_lock(&cache->lock);
    struct ct_cache_stats stats = cache->stats;
    pthread_mutex_unlock(&cache->lock);
    return stats;
}
