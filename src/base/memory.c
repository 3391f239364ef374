#include "base/memory.h"

#include <stdlib.h>

/* Stands before each allocation. */
struct header {
    _Alignas(max_align_t) size_t size;
};

static bool charge(size_t size)
{
    return size <= SIZE_MAX / 2 && ct_charge(size);
}

/* `header` may be NULL. */
static void *hand_out(struct header *header, size_t size)
{
    if (!header) {
        ct_refund(size);
        return NULL;
    }
    header->size = size;
    return header + 1;
}

void *ct_alloc(size_t size)
{
    return charge(size) ? hand_out(malloc(sizeof(struct header) + size), size) : NULL;
}

void *ct_calloc(size_t count, size_t size)
{
    size_t all = 0;
    if (__builtin_mul_overflow(count, size, &all) || !charge(all))
        return NULL;
    return hand_out(calloc(1, sizeof(struct header) + all), all);
}

/* Both sizes are charged for a moment, since realloc may copy. */
void *ct_realloc(void *memory, size_t size)
{
    if (!memory)
        return ct_alloc(size);
    if (!charge(size))
        return NULL;
    struct header *header = realloc((struct header *)memory - 1, sizeof *header + size);
    if (header)
        ct_refund(header->size);
    return hand_out(header, size);
}

void ct_free(void *memory)
{
    if (!memory)
        return;
    struct header *header = (struct header *)memory - 1;
    ct_refund(header->size);
    free(header);
}
