#include "render/render.h"

#include <stdatomic.h>

#include "render/bands.h"

struct ct_render {
    struct ct_host host;
    struct ct_plan plan;
    struct ct_encoding encoding;
    struct ct_field field;
    struct ct_shader shader;
    float *kept;                   /* the whole field, if the plan keeps it */
    _Atomic struct ct_range range; /* of the bands measured so far */
};

struct ct_render *ct_render_create(const struct celltex_spec *spec, const struct ct_plan *plan,
                                   const struct ct_host *host)
{
    struct ct_render *render = calloc(1, sizeof *render);
    if (!render)
        return NULL;
    render->host = *host;
    render->plan = *plan;
    render->encoding = (struct ct_encoding){.spec = spec,
                                            .kernels = &host->kernels->shade,
                                            .stop = &render->host.stop,
                                            .bands = plan->bands};
    ct_field_init(&render->field, spec, &host->kernels->cells);
    render->range = CT_EMPTY_RANGE;
    return render;
}

void ct_render_destroy(struct ct_render *render)
{
    if (!render)
        return;
    ct_field_destroy(&render->field);
    free(render->kept);
    if (render->encoding.state)
        render->plan.format->destroy(render->encoding.state);
    free(render);
}

int ct_render_steps(const struct ct_render *render, enum ct_phase phase)
{
    bool has_pixels = render->plan.format->has_pixels;
    if (phase == CT_PHASE_PLANT)
        return has_pixels ? render->field.spec->octaves : 1;
    if (phase == CT_PHASE_MEASURE && !has_pixels)
        return 0;
    return phase == CT_PHASE_FINISH ? 1 : render->plan.bands;
}

void ct_render_enter(struct ct_render *render, enum ct_phase phase)
{
    if (phase != CT_PHASE_PAINT || !render->plan.format->has_pixels)
        return;
    ct_shader_init(&render->shader, render->field.spec, render->encoding.kernels, render->range);
    render->encoding.shader = &render->shader;
}

/* The large buffers wait for the first step, so that a render in the queue holds none. */
static enum celltex_status begin(struct ct_render *render)
{
    const struct ct_field *field = &render->field;
    if (render->plan.keeps_field) {
        render->kept =
            render->host.allocate_large((size_t)field->height * field->stride * sizeof(float));
        if (!render->kept)
            return CELLTEX_NO_MEMORY;
    }
    return render->plan.format->begin ? render->plan.format->begin(&render->encoding) : CELLTEX_OK;
}

static enum celltex_status plant(struct ct_render *render, int step)
{
    enum celltex_status status = step == 0 ? begin(render) : CELLTEX_OK;
    if (status != CELLTEX_OK || !render->plan.format->has_pixels)
        return status;
    /* The last octave has the most points, so it starts first. */
    return ct_field_plant(&render->field, render->field.spec->octaves - 1 - step,
                          &render->host.stop);
}

static struct ct_rows rows_of(const struct ct_render *render, int band)
{
    int y = band * render->plan.band_rows;
    return (struct ct_rows){.field = &render->field,
                            .kept = render->kept,
                            .y = y,
                            .count = CT_MIN(render->plan.band_rows, render->field.height - y)};
}

static enum celltex_status measure(struct ct_render *render, int band, struct ct_scratch *scratch)
{
    struct ct_rows rows = rows_of(render, band);
    struct ct_range shared = render->range;
    struct ct_range range = shared;
    if (!ct_band_measure(&rows, scratch, &range))
        return CELLTEX_NO_MEMORY;
    while (!atomic_compare_exchange_weak(&render->range, &shared, ct_range_join(shared, range)))
        continue;
    return CELLTEX_OK;
}

static enum celltex_status paint(struct ct_render *render, int band, struct ct_scratch *scratch,
                                 struct ct_chunk **piece)
{
    struct ct_painted painted = {.band = band};
    if (render->plan.format->has_pixels) {
        struct ct_rows rows = rows_of(render, band);
        painted.y = rows.y;
        painted.rows = rows.count;
        painted.pixels = ct_band_paint(&rows, &render->shader, scratch, &painted.stride);
        if (!painted.pixels)
            return CELLTEX_NO_MEMORY;
    }
    return render->plan.format->add_band(&render->encoding, &painted, scratch, piece);
}

enum celltex_status ct_render_step(struct ct_render *render, enum ct_phase phase, int step,
                                   struct ct_scratch *scratch, struct ct_chunk **piece)
{
    *piece = NULL;
    if (phase == CT_PHASE_PLANT)
        return plant(render, step);
    if (phase == CT_PHASE_MEASURE)
        return measure(render, step, scratch);
    if (phase == CT_PHASE_PAINT)
        return paint(render, step, scratch, piece);
    const struct ct_format *format = render->plan.format;
    return format->finish ? format->finish(&render->encoding, piece) : CELLTEX_OK;
}
