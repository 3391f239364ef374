#include "base/scratch.h"

#include <stdlib.h>

#include "base/meter.h"

enum { CACHE_LINE = 64, PAGE = 4096 };

static size_t charge_for(const struct ct_scratch *scratch, size_t asked)
{
    return asked > scratch->own ? asked - scratch->own : 0;
}

static void drop(struct ct_scratch *scratch, int area)
{
    free(scratch->memory[area]);
    scratch->memory[area] = NULL;
    scratch->size[area] = 0;
}

void *ct_scratch_get(struct ct_scratch *scratch, enum ct_area area, size_t size)
{
    if (size > scratch->asked[area]) {
        size_t all = scratch->all_asked - scratch->asked[area] + size;
        if (size > SIZE_MAX / 4 ||
            !ct_charge(charge_for(scratch, all) - charge_for(scratch, scratch->all_asked)))
            return NULL;
        scratch->asked[area] = size;
        scratch->all_asked = all;
    }
    if (size > scratch->size[area] || !scratch->memory[area]) {
        /* The spare quarter keeps slowly rising demands from allocating every time. Until it is
         * asked for it is not touched, so it takes no memory. */
        size = ct_round_up(size + size / 4 + 1, PAGE);
        drop(scratch, (int)area);
        scratch->memory[area] = aligned_alloc(CACHE_LINE, size);
        scratch->size[area] = scratch->memory[area] ? size : 0;
    }
    return scratch->memory[area];
}

size_t ct_scratch_held(const struct ct_scratch *scratch)
{
    size_t all = 0;
    for (int area = 0; area < CT_AREA_COUNT; area++)
        all += scratch->size[area];
    return all;
}

void ct_scratch_end_step(struct ct_scratch *scratch)
{
    ct_refund(charge_for(scratch, scratch->all_asked));
    bool is_large = ct_scratch_held(scratch) > scratch->own;
    for (int area = 0; area < CT_AREA_COUNT; area++) {
        /* One area that is larger than all the worker's own was for no ordinary band. */
        if (is_large && (scratch->asked[area] < scratch->size[area] / 4 ||
                         scratch->size[area] > 2 * scratch->own))
            drop(scratch, area);
        scratch->asked[area] = 0;
    }
    scratch->all_asked = 0;
}

void ct_scratch_trim(struct ct_scratch *scratch, size_t keep_size)
{
    if (scratch->all_asked > 0)
        ct_scratch_end_step(scratch);
    while (ct_scratch_held(scratch) > keep_size) {
        int largest = 0;
        for (int area = 1; area < CT_AREA_COUNT; area++)
            largest = scratch->size[area] > scratch->size[largest] ? area : largest;
        drop(scratch, largest);
    }
}
