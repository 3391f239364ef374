/* The library's way to render: one job, waited for. */
#include <pthread.h>

#include "base/buffer.h"
#include "formats/pixels.h"
#include "render/pool.h"
#include "render/serial.h"

enum { PROGRESS_NS = 100000000, SECOND_NS = 1000000000 };

struct waiter {
    const struct celltex_output *output;
    pthread_mutex_t lock;
    pthread_cond_t ended;
    struct ct_job *job; /* NULL once it is done */
    struct celltex_error outcome;
};

static void on_piece(void *context, struct ct_chunk *piece)
{
    struct waiter *waiter = context;
    if (!waiter->output->write(waiter->output->context, piece->bytes, piece->size))
        ct_job_cancel(waiter->job);
    free(piece);
}

static void on_done(void *context, const struct celltex_error *outcome)
{
    struct waiter *waiter = context;
    pthread_mutex_lock(&waiter->lock);
    waiter->outcome = *outcome;
    waiter->job = NULL;
    pthread_cond_signal(&waiter->ended);
    pthread_mutex_unlock(&waiter->lock);
}

static void wait_for(struct waiter *waiter)
{
    const struct celltex_output *output = waiter->output;
    pthread_mutex_lock(&waiter->lock);
    while (waiter->job) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + PROGRESS_NS) / SECOND_NS;
        until.tv_nsec = (until.tv_nsec + PROGRESS_NS) % SECOND_NS;
        pthread_cond_timedwait(&waiter->ended, &waiter->lock, &until);
        if (waiter->job && output->progress &&
            !output->progress(output->context, ct_job_progress(waiter->job)))
            ct_job_cancel(waiter->job);
    }
    pthread_mutex_unlock(&waiter->lock);
}

static enum celltex_status run(struct celltex_pool *pool, const struct celltex_spec *spec,
                               const struct ct_format *format, const struct celltex_output *output,
                               struct celltex_error *error)
{
    struct waiter waiter = {
        .output = output, .lock = PTHREAD_MUTEX_INITIALIZER, .ended = PTHREAD_COND_INITIALIZER};
    struct ct_order order = {.spec = spec,
                             .plan = ct_plan_make(spec, format),
                             .allowance = SIZE_MAX,
                             .deliver = on_piece,
                             .done = on_done,
                             .context = &waiter};
    if (ct_plan_check(&order.plan, spec, &ct_widest_limits, error) != CELLTEX_OK)
        return error->status;
    if (!ct_pool_submit(pool, &order, &waiter.job))
        return CT_NO_MEMORY(error);
    wait_for(&waiter);
    pthread_cond_destroy(&waiter.ended);
    pthread_mutex_destroy(&waiter.lock);
    *error = waiter.outcome;
    return error->status;
}

static enum celltex_status render_as(struct celltex_pool *pool, const struct celltex_spec *spec,
                                     const struct ct_format *format,
                                     const struct celltex_output *output,
                                     struct celltex_error *error)
{
    if (pool)
        return run(pool, spec, format, output, error);
    enum celltex_status status = celltex_pool_create(0, &pool, error);
    if (status == CELLTEX_OK)
        status = run(pool, spec, format, output, error);
    celltex_pool_destroy(pool);
    return status;
}

enum celltex_status celltex_render(struct celltex_pool *pool, const struct celltex_spec *spec,
                                   const struct celltex_output *output, struct celltex_error *error)
{
    return render_as(pool, spec, ct_format_of(spec), output, error);
}

static bool append(void *context, const void *bytes, size_t size)
{
    struct ct_buffer *file = context;
    ct_buffer_append(file, bytes, size);
    return !file->failed;
}

enum celltex_status celltex_render_memory(struct celltex_pool *pool,
                                          const struct celltex_spec *spec, void **bytes,
                                          size_t *size, struct celltex_error *error)
{
    struct ct_buffer file = {0};
    struct celltex_output output = {.write = append, .context = &file};
    enum celltex_status status = celltex_render(pool, spec, &output, error);
    if (file.failed)
        status = CT_NO_MEMORY(error);
    if (status != CELLTEX_OK)
        ct_buffer_free(&file);
    *bytes = file.data;
    *size = file.size;
    return status;
}

static bool copy_on(void *context, const void *bytes, size_t size)
{
    uint8_t **next = context;
    memcpy(*next, bytes, size);
    *next += size;
    return true;
}

enum celltex_status celltex_render_pixels(struct celltex_pool *pool,
                                          const struct celltex_spec *spec, void *pixels,
                                          size_t size, struct celltex_error *error)
{
    size_t needed = celltex_spec_pixels_size(spec);
    if (!pixels || size < needed)
        return CT_BAD_INPUT(error, NULL,
                            "The pixels need %zu bytes, and the buffer has %zu. Size it with "
                            "celltex_spec_pixels_size.",
                            needed, pixels ? size : 0);
    uint8_t *next = pixels;
    struct celltex_output output = {.write = copy_on, .context = &next};
    return render_as(pool, spec, &ct_format_pixels, &output, error);
}

const char *celltex_version(void)
{
    return CELLTEX_VERSION;
}
