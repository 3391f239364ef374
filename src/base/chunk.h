/* A piece of an output file. Within a render it is charged to the meter, and freed with
 * ct_chunk_free. Whoever it is delivered to may call free(). */
#ifndef CT_CHUNK_H
#define CT_CHUNK_H

#include <stdlib.h>
#include <string.h>

#include "base/meter.h"

struct ct_chunk {
    struct ct_chunk *next; /* for whoever holds the chunk */
    size_t size, capacity;
    unsigned char bytes[];
};

/* An empty chunk with room for `capacity` bytes, or NULL if out of memory. */
struct ct_chunk *ct_chunk_create(size_t capacity);
/* Accepts NULL. */
void ct_chunk_free(struct ct_chunk *chunk);

/* The caller knows that there is room. */
static inline void ct_chunk_append(struct ct_chunk *chunk, const void *bytes, size_t size)
{
    memcpy(chunk->bytes + chunk->size, bytes, size);
    chunk->size += size;
}

static inline struct ct_chunk *ct_chunk_copy(const void *bytes, size_t size)
{
    struct ct_chunk *chunk = ct_chunk_create(size);
    if (chunk)
        ct_chunk_append(chunk, bytes, size);
    return chunk;
}

/* Frees a list of chunks and returns their bytes as one. NULL if it is empty, or out of memory. */
struct ct_chunk *ct_chunks_join(struct ct_chunk *first);

#endif
