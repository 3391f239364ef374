#include "render/render.h"

#include <stdatomic.h>

#include "points/motion.h"
#include "render/bands.h"
#include "shapes/tracer.h"

/* Holds the field of 1024x1024 pixels. For under an eighth of it, malloc has used memory at hand.
 */
#define SPARE_BYTES (4352 * CT_KIB)

struct ct_render {
    struct ct_host host;
    struct ct_meter meter;
    struct ct_plan plan;
    struct ct_encoding encoding;
    struct ct_field field; /* at rest */
    struct ct_field moved; /* at a still's `time`, if its tick is not 0 */
    struct ct_shader shader;
    float *kept;                   /* the planes that the plan keeps */
    _Atomic struct ct_range range; /* of the bands measured so far */
};

struct ct_render *ct_render_create(const struct celltex_spec *spec, const struct ct_plan *plan,
                                   const struct ct_host *host)
{
    struct ct_render *render = calloc(1, sizeof *render);
    if (!render)
        return NULL;
    render->host = *host;
    ct_meter_init(&render->meter, &host->bounds);
    render->plan = *plan;
    render->encoding = (struct ct_encoding){
        .spec = spec, .kernels = &host->kernels->shade, .bands = plan->frame_bands};
    ct_field_init(&render->field, spec, &host->kernels->cells);
    if (ct_motion_tick(spec, 0) > 0) {
        ct_field_init(&render->moved, spec, &host->kernels->cells);
        render->moved.tick = ct_motion_tick(spec, 0);
    }
    render->range = CT_EMPTY_RANGE;
    return render;
}

static size_t kept_bytes(const struct ct_render *render)
{
    return (size_t)render->plan.kept_planes * ct_kept_plane_bytes(render->field.spec);
}

static bool uses_spare(const struct ct_render *render)
{
    size_t size = kept_bytes(render);
    return render->host.spare && size > SPARE_BYTES / 8 && size <= SPARE_BYTES;
}

static float *allocate_kept(const struct ct_render *render)
{
    if (!ct_charge(kept_bytes(render)))
        return NULL;
    if (!uses_spare(render))
        return render->host.allocate_large(kept_bytes(render));
    float *spare = atomic_exchange(render->host.spare, NULL);
    return spare ? spare : render->host.allocate_large(SPARE_BYTES);
}

void ct_render_destroy(struct ct_render *render)
{
    if (!render)
        return;
    struct ct_meter *outer = ct_meter_enter(&render->meter);
    ct_field_destroy(&render->field);
    ct_field_destroy(&render->moved);
    if (render->kept && uses_spare(render))
        render->kept = atomic_exchange(render->host.spare, render->kept);
    free(render->kept);
    if (render->encoding.state)
        render->plan.format->destroy(render->encoding.state);
    ct_meter_enter(outer);
    free(render);
}

int ct_render_steps(const struct ct_render *render, enum ct_phase phase)
{
    bool has_pixels = render->plan.format->has_pixels;
    if (phase == CT_PHASE_PLANT)
        return has_pixels ? render->field.spec->octaves : 1;
    if (phase == CT_PHASE_MEASURE)
        return !has_pixels || render->field.spec->needs.blends ? 0
               : render->field.spec->needs.fixed_range         ? 1
                                                               : render->plan.frame_bands;
    return phase == CT_PHASE_FINISH ? 1 : render->plan.bands;
}

void ct_render_enter(struct ct_render *render, enum ct_phase phase)
{
    if (phase != CT_PHASE_PAINT || !render->plan.format->has_pixels)
        return;
    ct_shader_init(&render->shader, render->field.spec, render->encoding.kernels, render->range);
    if (render->plan.format->pads_pixels)
        ct_raster_pad(&render->shader.raster);
    render->encoding.shader = &render->shader;
}

/* The large buffers wait for the first step, so that a render in the queue holds none. */
static enum celltex_status begin(struct ct_render *render)
{
    if (render->plan.kept_planes > 0) {
        render->kept = allocate_kept(render);
        if (!render->kept)
            return CELLTEX_NO_MEMORY;
    }
    return render->plan.format->begin ? render->plan.format->begin(&render->encoding) : CELLTEX_OK;
}

/* Plants an octave of `field` from the field at rest, and makes its shapes. */
static enum celltex_status move(const struct ct_render *render, struct ct_field *field, int octave)
{
    enum celltex_status status = ct_field_move(field, &render->field, octave);
    return status == CELLTEX_OK && octave == 0 ? ct_shapes_make(field) : status;
}

static enum celltex_status plant(struct ct_render *render, int step)
{
    enum celltex_status status = step == 0 ? begin(render) : CELLTEX_OK;
    if (status != CELLTEX_OK || !render->plan.format->has_pixels)
        return status;
    /* The last octave has the most points, so it starts first. */
    int octave = render->field.spec->octaves - 1 - step;
    status = ct_field_plant(&render->field, octave);
    if (status != CELLTEX_OK)
        return status;
    /* A still at another time needs the field at rest only for its range. */
    if (render->moved.tick > 0)
        return move(render, &render->moved, octave);
    return octave == 0 ? ct_shapes_make(&render->field) : CELLTEX_OK;
}

static struct ct_rows rows_of(const struct ct_render *render, const struct ct_field *field,
                              int band)
{
    int y = band * render->plan.band_rows;
    struct ct_rows rows = {
        .field = field,
        .y = y,
        .count = CT_MIN(render->plan.band_rows, celltex_spec_height(field->spec) - y)};
    if (render->kept)
        rows.kept = ct_kept_at(field, render->plan.kept_planes, render->kept);
    return rows;
}

static enum celltex_status measure(struct ct_render *render, int band, struct ct_scratch *scratch)
{
    struct ct_rows rows = rows_of(render, &render->field, band);
    struct ct_range shared = render->range;
    struct ct_range range = shared;
    enum celltex_status status = CELLTEX_OK;
    if (render->field.spec->needs.fixed_range)
        status = ct_field_fixed_range(&render->field, scratch, &range);
    else if (!ct_band_measure(&rows, scratch, &range))
        status = CELLTEX_NO_MEMORY;
    while (!atomic_compare_exchange_weak(&render->range, &shared, ct_range_join(shared, range)))
        continue;
    return status;
}

static enum celltex_status paint_band(struct ct_render *render, const struct ct_field *field,
                                      struct ct_painted painted, struct ct_scratch *scratch,
                                      struct ct_chunk **piece)
{
    if (render->plan.format->has_pixels) {
        struct ct_rows rows = rows_of(render, field, painted.band);
        painted.y = rows.y;
        painted.rows = rows.count;
        painted.pixels = ct_band_paint(&rows, &render->shader, scratch, &painted.stride);
        if (!painted.pixels)
            return CELLTEX_NO_MEMORY;
    }
    return render->plan.format->add_band(&render->encoding, &painted, scratch, piece);
}

static enum celltex_status paint_frame(struct ct_render *render, int frame,
                                       struct ct_scratch *scratch, struct ct_chunk **piece)
{
    const struct celltex_spec *spec = render->field.spec;
    struct ct_field moved;
    ct_field_init(&moved, spec, render->field.kernels);
    moved.tick = ct_motion_tick(spec, frame);
    enum celltex_status status = CELLTEX_OK;
    for (int octave = 0; status == CELLTEX_OK && moved.tick > 0 && octave < spec->octaves; octave++)
        status = move(render, &moved, octave);
    struct ct_chunk *first = NULL;
    struct ct_chunk **link = &first;
    for (int band = 0; status == CELLTEX_OK && band < render->plan.frame_bands; band++) {
        status = ct_stopped()
                     ? CELLTEX_CANCELLED
                     : paint_band(render, moved.tick > 0 ? &moved : &render->field,
                                  (struct ct_painted){.band = band, .frame = frame}, scratch, link);
        link = *link ? &(*link)->next : link;
    }
    ct_field_destroy(&moved);
    bool has_pieces = first != NULL;
    *piece = ct_chunks_join(first);
    if (status == CELLTEX_OK)
        return *piece || !has_pieces ? CELLTEX_OK : CELLTEX_NO_MEMORY;
    ct_chunk_free(*piece);
    *piece = NULL;
    return status;
}

static enum celltex_status paint(struct ct_render *render, int step, struct ct_scratch *scratch,
                                 struct ct_chunk **piece)
{
    if (render->plan.format->has_pixels && render->field.spec->frames > 1)
        return paint_frame(render, step, scratch, piece);
    return paint_band(render, render->moved.tick > 0 ? &render->moved : &render->field,
                      (struct ct_painted){.band = step}, scratch, piece);
}

static enum celltex_status take_step(struct ct_render *render, enum ct_phase phase, int step,
                                     struct ct_scratch *scratch, struct ct_chunk **piece)
{
    if (phase == CT_PHASE_PLANT)
        return plant(render, step);
    if (phase == CT_PHASE_MEASURE)
        return measure(render, step, scratch);
    if (phase == CT_PHASE_PAINT)
        return paint(render, step, scratch, piece);
    const struct ct_format *format = render->plan.format;
    return format->finish ? format->finish(&render->encoding, piece) : CELLTEX_OK;
}

enum celltex_status ct_render_step(struct ct_render *render, enum ct_phase phase, int step,
                                   struct ct_scratch *scratch, struct ct_chunk **piece)
{
    *piece = NULL;
    struct ct_meter *outer = ct_meter_enter(&render->meter);
    enum celltex_status status =
        ct_stopped() ? CELLTEX_CANCELLED : take_step(render, phase, step, scratch, piece);
    ct_scratch_end_step(scratch);
    ct_meter_enter(outer);
    return status != CELLTEX_OK && render->meter.stopped ? CELLTEX_CANCELLED : status;
}

void ct_render_hand_over(struct ct_render *render, const struct ct_chunk *piece)
{
    render->meter.used -= (int64_t)piece->capacity;
}

const struct ct_meter *ct_render_meter(const struct ct_render *render)
{
    return &render->meter;
}
