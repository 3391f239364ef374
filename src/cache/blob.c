#include "cache/blob.h"

#include <xxhash.h>

#include "http/gzip.h"

/* What the allocator and the cache's table spend on an entry. */
enum { OVERHEAD_BYTES = 32 };

/* Blocks this large get pages of their own, and the first touch of those can take a fifth of a
 * request. So the last one freed is kept for the next. */
#define LEAST_SPARE_BYTES (512 * CT_KIB)
#define MOST_SPARE_BYTES (4 * CT_MIB)
static _Atomic(void *) spare;

static bool suits_spare(size_t size)
{
    return size >= LEAST_SPARE_BYTES && size <= MOST_SPARE_BYTES;
}

static void *allocate(size_t size)
{
    void *old = suits_spare(size) ? atomic_exchange(&spare, NULL) : NULL;
    void *block = realloc(old, size);
    if (!block)
        free(old);
    return block;
}

struct ct_key ct_key_make(const struct ct_format *format, const char *canonical)
{
    XXH128_hash_t hash = XXH3_128bits_withSeed(canonical, strlen(canonical), format->key_seed);
    return (struct ct_key){format, canonical, {hash.high64, hash.low64}};
}

bool ct_key_equal(const struct ct_key *a, const struct ct_key *b)
{
    return a->hash[0] == b->hash[0] && a->format == b->format &&
           strcmp(a->canonical, b->canonical) == 0;
}

struct ct_blob *ct_blob_create(struct ct_budget *budget, const struct ct_key *key,
                               const struct ct_chunk *chunks)
{
    size_t key_size = strlen(key->canonical) + 1;
    size_t footprint = sizeof(struct ct_blob) + key_size;
    for (const struct ct_chunk *chunk = chunks; chunk; chunk = chunk->next)
        footprint += chunk->size;
    struct ct_blob *blob = allocate(footprint);
    if (!blob)
        return NULL;
    *blob = (struct ct_blob){
        .references = 1, .budget = budget, .key = *key, .footprint = footprint + OVERHEAD_BYTES};
    for (const struct ct_chunk *chunk = chunks; chunk; chunk = chunk->next) {
        memcpy(blob->bytes + blob->size, chunk->bytes, chunk->size);
        blob->size += chunk->size;
    }
    blob->key.canonical = memcpy(blob->bytes + blob->size, key->canonical, key_size);
    if (ct_gzip_suits(key->format->media_type)) {
        blob->gzip = ct_gzip(blob->bytes, blob->size);
        if (!blob->gzip) {
            free(blob);
            return NULL;
        }
        blob->footprint += sizeof *blob->gzip + blob->gzip->size;
    }
    ct_budget_charge(budget, blob->footprint);
    return blob;
}

struct ct_blob *ct_blob_acquire(struct ct_blob *blob)
{
    blob->references++;
    return blob;
}

void ct_blob_release(struct ct_blob **blob)
{
    if (*blob && --(*blob)->references == 0) {
        ct_budget_refund((*blob)->budget, (*blob)->footprint);
        free((*blob)->gzip);
        free(suits_spare((*blob)->footprint) ? atomic_exchange(&spare, *blob) : *blob);
    }
    *blob = NULL;
}

bool ct_blob_is_charged(const struct ct_blob *blob)
{
    return blob && !blob->cached;
}
