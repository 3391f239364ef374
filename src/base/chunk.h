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

/* Frees a list of chunks and returns their bytes as one. NULL if it is empty, or out of memory. */
static inline struct ct_chunk *ct_chunks_join(struct ct_chunk *first)
{
    if (!first || !first->next)
        return first;
    size_t size = 0;
    for (const struct ct_chunk *chunk = first; chunk; chunk = chunk->next)
        size += chunk->size;
    struct ct_chunk *whole = ct_chunk_create(size);
    while (first) {
        struct ct_chunk *next = first->next;
        if (whole)
            ct_chunk_append(whole, first->bytes, first->size);
        free(first);
        first = next;
    }
    return whole;
}

#endif
