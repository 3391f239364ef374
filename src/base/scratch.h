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

/* What a worker may hold without charging the render that it works for. */
#define CT_SCRATCH_OWN_BYTES (5 * CT_MIB)

struct ct_scratch {
    size_t own; /* what a step asks for beyond this is charged to the thread's meter */
    void *memory[CT_AREA_COUNT];
    size_t size[CT_AREA_COUNT];
    size_t asked[CT_AREA_COUNT], all_asked; /* the most in this step */
};

/* At least `size` bytes on a cache-line boundary, valid until the area is next asked for; NULL if
 * out of memory. Their contents are unspecified. */
void *ct_scratch_get(struct ct_scratch *scratch, enum ct_area area, size_t size);
size_t ct_scratch_held(const struct ct_scratch *scratch);
/* Refunds what the step was charged. Past `own`, it keeps only what a like step would use again. */
void ct_scratch_end_step(struct ct_scratch *scratch);
/* Ends the step, and frees the largest areas until at most `keep_size` is held; 0 frees them all.
 */
void ct_scratch_trim(struct ct_scratch *scratch, size_t keep_size);

#endif
