#include "base/chunk.h"

struct ct_chunk *ct_chunk_create(size_t capacity)
{
    if (!ct_charge(capacity))
        return NULL;
    struct ct_chunk *chunk = malloc(sizeof *chunk + capacity);
    if (chunk)
        *chunk = (struct ct_chunk){.capacity = capacity};
    else
        ct_refund(capacity);
    return chunk;
}

void ct_chunk_free(struct ct_chunk *chunk)
{
    if (chunk)
        ct_refund(chunk->capacity);
    free(chunk);
}

struct ct_chunk *ct_chunks_join(struct ct_chunk *first)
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
        ct_chunk_free(first);
        first = next;
    }
    return whole;
}
