#include "render/serial.h"

#include <limits.h>

const struct ct_limits ct_widest_limits = {CT_MAX_SIDE, INT_MAX, INT_MAX, CT_MAX_TOTAL_POINTS,
                                           INT_MAX};

static enum celltex_status run_phase(struct ct_render *render, enum ct_phase phase,
                                     struct ct_scratch *scratch,
                                     const struct celltex_output *output)
{
    if (phase != CT_PHASE_PLANT)
        ct_render_enter(render, phase);
    enum celltex_status status = CELLTEX_OK;
    for (int step = 0; status == CELLTEX_OK && step < ct_render_steps(render, phase); step++) {
        struct ct_chunk *piece = NULL;
        status = ct_render_step(render, phase, step, scratch, &piece);
        if (status == CELLTEX_OK && piece && output->write &&
            !output->write(output->context, piece->bytes, piece->size))
            status = CELLTEX_CANCELLED;
        if (piece)
            ct_render_hand_over(render, piece);
        free(piece);
    }
    return status;
}

enum celltex_status ct_render_run(struct ct_render *render, const struct celltex_output *output)
{
    struct ct_scratch scratch = {.own = CT_SCRATCH_OWN_BYTES};
    enum celltex_status status = CELLTEX_OK;
    for (int phase = 0; status == CELLTEX_OK && phase < CT_PHASE_COUNT; phase++)
        status = run_phase(render, (enum ct_phase)phase, &scratch, output);
    ct_scratch_trim(&scratch, 0);
    return status;
}

enum celltex_status ct_render_serially(const struct celltex_spec *spec, const struct ct_plan *plan,

                                       bool (*write)(void *context, const void *bytes, size_t size),
                                       void *context, struct celltex_error *error)
{
    const struct celltex_output output = {.write = write, .context = context};
    const struct ct_host host = {.kernels = ct_kernels_best(),
                                 .bounds.bytes = CT_SERIAL_MAX_BYTES,
                                 .allocate_large = malloc};
    struct ct_render *render = ct_render_create(spec, plan, &host);
    enum celltex_status status = render ? ct_render_run(render, &output) : CELLTEX_NO_MEMORY;
    bool outgrew = render && ct_render_meter(render)->refused > 0;
    ct_render_destroy(render);
    if (status == CELLTEX_OK)
        return CELLTEX_OK;
    if (outgrew)
        return CT_FAIL(error, CELLTEX_OVER_LIMIT, NULL,
                       "This image needs more than the limit of %zu MiB of memory. Lower size, "
                       "points or octaves.",
                       CT_SERIAL_MAX_BYTES / CT_MIB);
    if (status == CELLTEX_NO_MEMORY)
        return CT_NO_MEMORY(error);
    return CT_FAIL(error, status, NULL, "%s",
                   status == CELLTEX_CANCELLED ? "The render was cancelled."
                                               : "The image encoder failed.");
}
