#include "base/scratch.h"

#include <stdlib.h>

enum { CACHE_LINE = 64, PAGE = 4096 };

void *ct_scratch_get(struct ct_scratch *scratch, enum ct_area area, size_t size)
{
    if (size > scratch->size[area] || !scratch->memory[area]) {
        /* The spare quarter keeps slowly rising demands from allocating every time. */
        size = ct_round_up(size + size / 4 + 1, PAGE);
        free(scratch->memory[area]);
        scratch->memory[area] = aligned_alloc(CACHE_LINE, size);
        scratch->size[area] = scratch->memory[area] ? size : 0;
    }
    return scratch->memory[area];
}

void ct_scratch_trim(struct ct_scratch *scratch, size_t keep_size)
{
    for (int area = 0; area < CT_AREA_COUNT; area++) {
        if (scratch->size[area] > keep_size) {
            free(scratch->memory[area]);
            scratch->memory[area] = NULL;
            scratch->size[area] = 0;
        }
    }
}
