#include "render/pool.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "base/clock.h"
#include "render/cpus.h"

/* With `spares_worker`, a step that may take longer than this never gets the last free worker. */
#define LONG_STEP_MS 100.0

struct slot {
    struct ct_chunk *piece;
    bool ready;
};

/* Every member that changes is guarded by the pool's lock, but for the atomic ones. */
struct ct_job {
    struct ct_job *next;
    struct celltex_pool *pool;
    struct ct_order order;
    struct ct_render *render;
    atomic_bool stopping;
    _Atomic double deadline_ms; /* on the clock of ct_now_ms */
    enum celltex_status status;

    enum ct_phase phase;
    int begun, ended;            /* steps of this phase */
    int steps_ended, step_count; /* of all phases */
    int users;                   /* workers in a step of it or delivering for it */

    bool delivering;
    int delivered; /* slots */
    size_t delivered_bytes;
    double time_left_ms; /* when it ran out of allowance */
    struct slot slots[]; /* one for each band, and one for the end */
};

struct celltex_pool {
    pthread_mutex_t lock;
    pthread_cond_t work;
    struct ct_job *jobs; /* oldest first */
    unsigned picks;
    int long_steps; /* running now */
    bool closing;
    _Atomic(void *) spare; /* see struct ct_host */
    int thread_count;
    pthread_t threads[];
};

static bool is_paused(const struct ct_job *job)
{
    return job->delivered_bytes >= job->order.allowance;
}

static void fail(struct ct_job *job, enum celltex_status status)
{
    if (job->status == CELLTEX_OK)
        job->status = status;
    job->stopping = true;
}

static bool is_over(const struct ct_job *job)
{
    return job->status != CELLTEX_OK || job->phase == CT_PHASE_COUNT;
}

static bool next_step_is_long(const struct ct_job *job)
{
    const struct ct_plan *plan = &job->order.plan;
    const double step_ms[] = {[CT_PHASE_PLANT] = plan->plant_ms,
                              [CT_PHASE_MEASURE] = plan->band_ms,
                              [CT_PHASE_PAINT] = plan->band_ms,
                              [CT_PHASE_FINISH] = plan->finish_ms};
    return job->order.spares_worker && step_ms[job->phase] > LONG_STEP_MS;
}

static bool has_step(const struct ct_job *job)
{
    const struct celltex_pool *pool = job->pool;
    if (is_over(job) || job->begun == ct_render_steps(job->render, job->phase))
        return false;
    if (next_step_is_long(job) && pool->long_steps >= CT_MAX(pool->thread_count - 1, 1))
        return false;
    /* Painting runs only a little ahead of delivery, which bounds the pieces held. */
    return job->phase != CT_PHASE_PAINT ||
           (!is_paused(job) && job->begun < job->delivered + CT_MIN(2 * pool->thread_count + 2,
                                                                    job->order.plan.max_ahead));
}

static void check_deadline(struct ct_job *job, double now_ms)
{
    if (!is_over(job) && now_ms > job->deadline_ms)
        fail(job, CELLTEX_DEADLINE);
}

/* The link to a job that is over and unused, else to one with a step to take, else NULL. The
 * cheapest job goes first, so a small one never waits behind a huge one; but every fourth step
 * goes to the oldest, so a stream of small ones cannot starve a large one. */
static struct ct_job **pick(struct celltex_pool *pool)
{
    double now_ms = ct_now_ms();
    bool by_age = pool->picks % 4 == 3;
    struct ct_job **best = NULL;
    for (struct ct_job **link = &pool->jobs; *link; link = &(*link)->next) {
        struct ct_job *job = *link;
        check_deadline(job, now_ms);
        if (is_over(job) && job->users == 0)
            return link;
        if (has_step(job) &&
            (!best || (!by_age && job->order.plan.cost_ms < (*best)->order.plan.cost_ms)))
            best = link;
    }
    pool->picks += best != NULL;
    return best;
}

/* The deadline stands still while the job waits for allowance. */
static void note_pause(struct ct_job *job, bool was_paused)
{
    if (was_paused == is_paused(job))
        return;
    double now_ms = ct_now_ms();
    if (was_paused) {
        job->deadline_ms = now_ms + job->time_left_ms;
    } else {
        job->time_left_ms = job->deadline_ms - now_ms;
        job->deadline_ms = INFINITY;
    }
}

/* Hands over the pieces that are next in order. Drops the lock meanwhile. */
static void deliver(struct ct_job *job)
{
    if (job->delivering)
        return;
    job->delivering = true;
    while (job->status == CELLTEX_OK && job->delivered <= job->order.plan.bands &&
           job->slots[job->delivered].ready) {
        struct ct_chunk *piece = job->slots[job->delivered].piece;
        job->slots[job->delivered++].piece = NULL;
        if (!piece)
            continue;
        size_t size = piece->size;
        ct_render_hand_over(job->render, piece);
        pthread_mutex_unlock(&job->pool->lock);
        job->order.deliver(job->order.context, piece);
        pthread_mutex_lock(&job->pool->lock);
        bool was_paused = is_paused(job);
        job->delivered_bytes += size;
        note_pause(job, was_paused);
    }
    job->delivering = false;
}

static void end_step(struct ct_job *job)
{
    job->steps_ended++;
    job->ended++;
    while (!is_over(job) && job->ended == ct_render_steps(job->render, job->phase)) {
        job->phase++;
        job->begun = job->ended = 0;
        ct_render_enter(job->render, job->phase);
    }
}

/* Takes the job's next step. Drops the lock meanwhile. */
static void take_step(struct ct_job *job, struct ct_scratch *scratch)
{
    struct celltex_pool *pool = job->pool;
    enum ct_phase phase = job->phase;
    int is_long = next_step_is_long(job);
    int step = job->begun++;
    job->users++;
    pool->long_steps += is_long;
    pthread_mutex_unlock(&pool->lock);

    struct ct_chunk *piece = NULL;
    enum celltex_status status = ct_render_step(job->render, phase, step, scratch, &piece);

    pthread_mutex_lock(&pool->lock);
    pool->long_steps -= is_long;
    if (status != CELLTEX_OK) {
        /* A step that gave up unasked did so for the deadline. */
        fail(job, status == CELLTEX_CANCELLED ? CELLTEX_DEADLINE : status);
    } else if (phase >= CT_PHASE_PAINT) {
        job->slots[phase == CT_PHASE_PAINT ? step : job->order.plan.bands] =
            (struct slot){piece, true};
    }
    end_step(job);
    deliver(job);
    job->users--;
}

/* Runs without the lock. A late cancel may still write the job's status, so it is passed in. */
static void retire(struct ct_job *job, enum celltex_status status)
{
    struct celltex_error outcome = {.status = CELLTEX_OK};
    if (status == CELLTEX_NO_MEMORY)
        (void)CT_NO_MEMORY(&outcome);
    else if (status == CELLTEX_DEADLINE)
        ct_error_set(&outcome, status, NULL,
                     "The render did not finish within the limit of %lld ms (deadline-ms).",
                     (long long)job->order.timeout_ms);
    else if (status == CELLTEX_CANCELLED)
        ct_error_set(&outcome, status, NULL, "The render was cancelled.");
    else if (status != CELLTEX_OK)
        ct_error_set(&outcome, status, NULL, "The image encoder failed.");

    ct_render_destroy(job->render);
    for (int slot = 0; slot <= job->order.plan.bands; slot++)
        free(job->slots[slot].piece);
    job->order.done(job->order.context, &outcome);
    free(job);
}

/* An idle worker keeps only its own share of scratch memory. It may return early. */
static void wait_for_work(struct celltex_pool *pool, struct ct_scratch *scratch)
{
    if (ct_scratch_held(scratch) <= scratch->own) {
        pthread_cond_wait(&pool->work, &pool->lock);
        return;
    }
    pthread_mutex_unlock(&pool->lock);
    ct_scratch_trim(scratch, scratch->own);
    pthread_mutex_lock(&pool->lock);
}

static void *work(void *argument)
{
    struct celltex_pool *pool = argument;
    struct ct_scratch scratch = {.own = CT_SCRATCH_OWN_BYTES};
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing || pool->jobs) {
        struct ct_job **link = pick(pool);
        if (!link) {
            wait_for_work(pool, &scratch);
            continue;
        }
        /* Where there was one thing to do there may be another: each worker wakes the next. */
        pthread_cond_signal(&pool->work);
        struct ct_job *job = *link;
        if (!is_over(job)) {
            take_step(job, &scratch);
            continue;
        }
        *link = job->next;
        enum celltex_status status = job->status;
        pthread_mutex_unlock(&pool->lock);
        retire(job, status);
        pthread_mutex_lock(&pool->lock);
    }
    pthread_cond_signal(&pool->work);
    pthread_mutex_unlock(&pool->lock);
    ct_scratch_trim(&scratch, 0);
    return NULL;
}

static bool should_stop(void *context)
{
    const struct ct_job *job = context;
    return job->stopping || ct_now_ms() > job->deadline_ms;
}

static bool grant(void *context, size_t bytes)
{
    const struct ct_job *job = context;
    return !job->order.grant || job->order.grant(job->order.context, bytes);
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

bool ct_pool_submit(struct celltex_pool *pool, const struct ct_order *order, struct ct_job **out)
{
    struct ct_job *job =
        calloc(1, sizeof *job + (size_t)(order->plan.bands + 1) * sizeof(struct slot));
    if (!job)
        return false;
    job->pool = pool;
    job->order = *order;
    job->deadline_ms = order->timeout_ms > 0 ? ct_now_ms() + order->timeout_ms : INFINITY;
    struct ct_host host = {
        ct_kernels_best(), {should_stop, order->bytes, grant, job}, allocate_large, &pool->spare};
    job->render = ct_render_create(order->spec, &order->plan, &host);
    if (!job->render) {
        free(job);
        return false;
    }
    for (enum ct_phase phase = 0; phase < CT_PHASE_COUNT; phase++)
        job->step_count += ct_render_steps(job->render, phase);
    *out = job;
    pthread_mutex_lock(&pool->lock);
    struct ct_job **link = &pool->jobs;
    while (*link)
        link = &(*link)->next;
    *link = job;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->work);
    return true;
}

void ct_job_cancel(struct ct_job *job)
{
    pthread_mutex_lock(&job->pool->lock);
    fail(job, CELLTEX_CANCELLED);
    pthread_cond_signal(&job->pool->work);
    pthread_mutex_unlock(&job->pool->lock);
}

void ct_job_allow(struct ct_job *job, size_t bytes)
{
    pthread_mutex_lock(&job->pool->lock);
    bool was_paused = is_paused(job);
    job->order.allowance = CT_MAX(job->order.allowance, bytes);
    note_pause(job, was_paused);
    if (was_paused)
        pthread_cond_signal(&job->pool->work);
    pthread_mutex_unlock(&job->pool->lock);
}

double ct_job_progress(struct ct_job *job)
{
    pthread_mutex_lock(&job->pool->lock);
    double done = (double)job->steps_ended / job->step_count;
    pthread_mutex_unlock(&job->pool->lock);
    return done;
}

enum celltex_status celltex_pool_create(int threads, struct celltex_pool **out,
                                        struct celltex_error *error)
{
    *out = NULL;
    if (threads < 0 || threads > CT_MAX_THREADS)
        return CT_BAD_INPUT(error, "threads", "threads must be from 0 to %d.", CT_MAX_THREADS);
    if (threads == 0)
        threads = ct_cpus_usable();
    struct celltex_pool *pool = calloc(1, sizeof *pool + (size_t)threads * sizeof(pthread_t));
    if (!pool)
        return CT_NO_MEMORY(error);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work, NULL);

    /* Workers inherit this mask, so the program's signals never land on one. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_mutex_lock(&pool->lock);
    while (pool->thread_count < threads &&
           pthread_create(&pool->threads[pool->thread_count], NULL, work, pool) == 0)
        pool->thread_count++;
    pthread_mutex_unlock(&pool->lock);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    if (pool->thread_count < threads) {
        celltex_pool_destroy(pool);
        return CT_FAIL(error, CELLTEX_FAILED, "threads", "Cannot start %d threads.", threads);
    }
    *out = pool;
    return CELLTEX_OK;
}

void celltex_pool_destroy(struct celltex_pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_signal(&pool->work);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->work);
    pthread_mutex_destroy(&pool->lock);
    free(pool->spare);
    free(pool);
}
