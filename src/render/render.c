#include "render/render.h"

#include <sys/mman.h>

#include "cells/layout.h"
#include "image/png_writer.h"
#include "image/webp_writer.h"
#include "render/bands.h"
#include "render/points_json.h"

struct ct_render {
    const struct ct_stop *stop;
    struct ct_plan plan;
    struct ct_field field;
    struct ct_shader shader;
    float *kept;                   /* the whole field, if the plan keeps it */
    uint32_t *argb;                /* the whole picture, for WebP */
    struct ct_sites points;        /* for CT_PRODUCT_POINTS */
    _Atomic struct ct_range range; /* of the bands measured so far */
    struct ct_png_sum *sums;       /* for each band */
};

struct ct_render *ct_render_create(const struct celltex_spec *spec, const struct ct_plan *plan,
                                   const struct ct_kernels *kernels, const struct ct_stop *stop)
{
    struct ct_render *render = calloc(1, sizeof *render);
    if (!render)
        return NULL;
    render->stop = stop;
    render->plan = *plan;
    ct_field_init(&render->field, spec, kernels);
    render->range = CT_EMPTY_RANGE;
    render->sums = calloc((size_t)plan->bands, sizeof *render->sums);
    if (render->sums)
        return render;
    ct_render_destroy(render);
    return NULL;
}

void ct_render_destroy(struct ct_render *render)
{
    if (!render)
        return;
    ct_field_destroy(&render->field);
    free(render->kept);
    free(render->argb);
    free(render->points.uv);
    free(render->sums);
    free(render);
}

int ct_render_steps(const struct ct_render *render, enum ct_phase phase)
{
    bool image = render->plan.product == CT_PRODUCT_IMAGE;
    if (phase == CT_PHASE_PLANT)
        return image ? render->field.spec->octaves : 1;
    if (phase == CT_PHASE_MEASURE && !image)
        return 0;
    return phase == CT_PHASE_FINISH ? 1 : render->plan.bands;
}

void ct_render_enter(struct ct_render *render, enum ct_phase phase)
{
    if (phase == CT_PHASE_PAINT && render->plan.product == CT_PRODUCT_IMAGE)
        ct_shader_init(&render->shader, render->field.spec, render->field.kernels, render->range);
}

/* On huge pages where the system has them: faulting in small ones costs more than a field. */
static void *allocate_large(size_t size)
{
    const size_t huge_page = 2 * CT_MIB;
    void *memory = NULL;
    if (posix_memalign(&memory, size >= huge_page ? huge_page : 64, size) != 0)
        return NULL;
    if (size >= huge_page)
        madvise(memory, size, MADV_HUGEPAGE);
    return memory;
}

/* The large buffers wait for the first step, so that a render in the queue holds none. */
static bool allocate_whole_image(struct ct_render *render)
{
    const struct ct_field *field = &render->field;
    size_t rows = (size_t)field->height;
    if (render->plan.keeps_field) {
        render->kept = allocate_large(rows * field->stride * sizeof *render->kept);
        if (!render->kept)
            return false;
    }
    if (field->spec->format != CT_FORMAT_WEBP)
        return true;
    render->argb = malloc(rows * (size_t)field->width * sizeof *render->argb);
    return render->argb != NULL;
}

static enum celltex_status plant(struct ct_render *render, int step)
{
    if (step == 0 && !allocate_whole_image(render))
        return CELLTEX_NO_MEMORY;
    /* The last octave has the most points, so it starts first. */
    return ct_field_plant(&render->field, render->field.spec->octaves - 1 - step, render->stop);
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
    struct ct_rows rows = rows_of(render, band);
    size_t stride = 0;
    const uint8_t *pixels = ct_band_paint(&rows, &render->shader, scratch, &stride);
    if (!pixels)
        return CELLTEX_NO_MEMORY;
    if (!render->argb)
        return ct_png_band(&render->shader, rows.y, rows.count, pixels, stride, scratch,
                           &render->sums[band], piece);
    ct_webp_collect(&render->shader, rows.count, pixels, stride,
                    render->argb + (size_t)rows.y * (size_t)render->field.width);
    return CELLTEX_OK;
}

static enum celltex_status points_step(struct ct_render *render, enum ct_phase phase, int step,
                                       struct ct_chunk **piece)
{
    if (phase == CT_PHASE_PLANT)
        return ct_layout_place(render->field.spec, 0, render->stop, &render->points);
    *piece = phase == CT_PHASE_PAINT
                 ? ct_points_json(&render->points, (size_t)step * CT_BAND_POINTS, CT_BAND_POINTS)
                 : ct_points_json_end();
    return *piece ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

enum celltex_status ct_render_step(struct ct_render *render, enum ct_phase phase, int step,
                                   struct ct_scratch *scratch, struct ct_chunk **piece)
{
    *piece = NULL;
    if (render->plan.product == CT_PRODUCT_POINTS)
        return points_step(render, phase, step, piece);
    if (phase == CT_PHASE_PLANT)
        return plant(render, step);
    if (phase == CT_PHASE_MEASURE)
        return measure(render, step, scratch);
    if (phase == CT_PHASE_PAINT)
        return paint(render, step, scratch, piece);
    return render->argb ? ct_webp_encode(&render->shader, render->argb, render->stop, piece)
                        : ct_png_end(render->sums, render->plan.bands, piece);
}
