/* A render as phases of independent steps. It knows nothing of threads: the steps of a phase may
 * run at once and in any order, and a phase starts when the one before it has ended. */
#ifndef CT_RENDER_H
#define CT_RENDER_H

#include "base/chunk.h"
#include "base/meter.h"
#include "kernels/kernels.h"
#include "render/plan.h"

enum ct_phase {
    CT_PHASE_PLANT,   /* for each octave: its points and tree */
    CT_PHASE_MEASURE, /* for each band, or once for a window: the range of the field */
    CT_PHASE_PAINT,   /* for each band, or each frame of an animation: its piece of the file */
    CT_PHASE_FINISH,  /* once: the last piece */
    CT_PHASE_COUNT
};

struct ct_render;

/* What a render needs from whatever runs it. */
struct ct_host {
    const struct ct_kernels *kernels;
    struct ct_bounds bounds;
    void *(*allocate_large)(size_t size); /* for free(); NULL if out of memory */
    /* Unless NULL: where one buffer for a kept field waits from a render to the next, which saves
     * the first touch of fresh memory. The host frees what is left there. */
    _Atomic(void *) *spare;
};

/* Allocates little; NULL if even that fails. `spec` must outlive the render. */
struct ct_render *ct_render_create(const struct celltex_spec *spec, const struct ct_plan *plan,
                                   const struct ct_host *host);
/* Accepts NULL. */
void ct_render_destroy(struct ct_render *render);

int ct_render_steps(const struct ct_render *render, enum ct_phase phase);
/* Call once before the steps of each phase but the first. It is quick and cannot fail. */
void ct_render_enter(struct ct_render *render, enum ct_phase phase);
/* Sets *piece, which the caller then owns, if the step makes one. The file is the pieces in the
 * order of their phases and steps. A step that finds no room within the host's bounds fails with
 * CELLTEX_NO_MEMORY, and one that is stopped with CELLTEX_CANCELLED. */
enum celltex_status ct_render_step(struct ct_render *render, enum ct_phase phase, int step,
                                   struct ct_scratch *scratch, struct ct_chunk **piece);
/* A piece counts as the render's memory until this is called, as it leaves for its reader. */
void ct_render_hand_over(struct ct_render *render, const struct ct_chunk *piece);
const struct ct_meter *ct_render_meter(const struct ct_render *render);

#endif
