/* Working memory that one worker reuses from step to step. Zero-initialise it. */
#ifndef CT_SCRATCH_H
#define CT_SCRATCH_H

#include "base/common.h"

/* Uses that overlap in time each have their own area. */
enum ct_area {
    CT_AREA_FIELD,
    CT_AREA_OWNERS,
    CT_AREA_STROKE,
    CT_AREA_GRAIN,
    CT_AREA_OCTAVE,
    CT_AREA_PLACES,
    CT_AREA_NOISE,
    CT_AREA_COARSE,
    CT_AREA_SHADOWS,
    CT_AREA_EXTENTS,
    CT_AREA_FOUND,
    CT_AREA_LISTS,
    CT_AREA_SHADE,
    CT_AREA_ROWS,
    CT_AREA_FILTERED,
    CT_AREA_DEFLATE,
    CT_AREA_COUNT
};

struct ct_scratch {
    void *memory[CT_AREA_COUNT];
    size_t size[CT_AREA_COUNT];
};

/* At least `size` bytes on a cache-line boundary, valid until the area is next asked for; NULL if
 * out of memory. Their contents are unspecified. */
void *ct_scratch_get(struct ct_scratch *scratch, enum ct_area area, size_t size);
/* Frees each area larger than `keep_size`; 0 frees them all. */
void ct_scratch_trim(struct ct_scratch *scratch, size_t keep_size);

#endif
