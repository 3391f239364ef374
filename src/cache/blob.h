/* Finished answers and the keys they go by. */
#ifndef CT_BLOB_H
#define CT_BLOB_H

#include "base/chunk.h"
#include "cache/budget.h"
#include "render/plan.h"

struct ct_key {
    const struct ct_format *format;
    const char *canonical; /* borrowed */
    uint64_t hash[2];      /* XXH3-128, seeded by the format; the same on every machine and in every
                              release */
};

struct ct_key ct_key_make(const struct ct_format *format, const char *canonical);
/* Compares the whole key, so a collision of hashes cannot serve a wrong image. */
bool ct_key_equal(const struct ct_key *a, const struct ct_key *b);

/* Immutable and reference-counted, so eviction cannot break a response. It is charged to the
 * budget for as long as it lives outside the cache. */
struct ct_blob {
    struct ct_blob *chain, *newer, *older; /* the cache's, under its lock */
    struct ct_shortcut *shortcut;          /* the same; NULL if no URL leads here */
    atomic_int references;
    atomic_bool cached;
    struct ct_budget *budget;
    struct ct_key key;
    struct ct_chunk *gzip; /* as ct_gzip gives it; NULL for a format that is compressed already */
    size_t footprint;
    size_t size;
    unsigned char bytes[];
};

/* Joins a list of chunks into a blob with one reference, and compresses it where that suits. NULL
 * if out of memory. */
struct ct_blob *ct_blob_create(struct ct_budget *budget, const struct ct_key *key,
                               const struct ct_chunk *chunks);
/* These two are thread-safe. Releasing clears *blob, and accepts a NULL one. */
struct ct_blob *ct_blob_acquire(struct ct_blob *blob);
void ct_blob_release(struct ct_blob **blob);
/* Thread-safe. False for NULL. */
bool ct_blob_is_charged(const struct ct_blob *blob);

#endif
