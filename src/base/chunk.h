/* A piece of an output file. Free it with free(). */
#ifndef CT_CHUNK_H
#define CT_CHUNK_H

#include <stdlib.h>
#include <string.h>

struct ct_chunk {
    struct ct_chunk *next; /* for whoever holds the chunk */
    size_t size;
    unsigned char bytes[];
};

/* An empty chunk with room for `capacity` bytes, or NULL if out of memory. */
static inline struct ct_chunk *ct_chunk_create(size_t capacity)
{
    struct ct_chunk *chunk = malloc(sizeof *chunk + capacity);
    if (chunk)
        *chunk = (struct ct_chunk){0};
    return chunk;
}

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

#endif
