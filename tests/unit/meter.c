/* A render that outgrows its estimate gets more if there is room, and otherwise fails alone. */
#include <semaphore.h>

#include "cache/renders.h"
#include "runner/runner.h"
#include "support/textures.h"

struct service {
    struct ct_budget budget;
    struct celltex_pool *pool;
    struct ct_cache *cache;
    struct ct_renders *renders;
};

static void wake(void *context)
{
    sem_post(context);
}

/* Renders by a plan that counts nothing for the work. */
static struct celltex_error render_underestimated(struct service *service, const char *query)
{
    struct celltex_spec *spec = spec_of("%s", query);
    sem_t woken;
    sem_init(&woken, 0, 0);
    struct ct_waiter waiter = {.spec = spec,
                               .key = ct_key_make(ct_format_of(spec), spec->canonical),
                               .plan = ct_plan_make(spec, ct_format_of(spec)),
                               .wake = wake,
                               .context = &woken};
    waiter.plan.working_bytes = 0;
    while (ct_renders_poll(service->renders, &waiter) == CT_WAITER_PENDING)
        sem_wait(&woken);
    struct celltex_error error = waiter.error;
    ck_assert((error.status == CELLTEX_OK) == (waiter.blob != NULL));
    ct_renders_leave(service->renders, &waiter);
    sem_destroy(&woken);
    celltex_spec_destroy(spec);
    return error;
}

TEST(a_render_past_its_estimate_gets_what_room_there_is)
{
    struct service service = {.budget.limit = 16 * CT_MIB, .cache = ct_cache_create(0)};
    struct celltex_error error;
    ck_assert(celltex_pool_create(2, &service.pool, &error) == CELLTEX_OK);
    service.renders = ct_renders_create((struct ct_render_limits){9, 0}, service.pool,
                                        service.cache, &service.budget);
    const char *nine_mib = "size=8&points=300000";
    ck_assert_int_eq(render_underestimated(&service, nine_mib).status, CELLTEX_OK);

    error = render_underestimated(&service, "size=8&points=900000");
    ck_assert_int_eq(error.status, CELLTEX_OVER_LIMIT);
    ASSERT_HAS(error.detail, "16 MiB (memory-mb). Lower");

    ct_budget_charge(&service.budget, 10 * CT_MIB);
    error = render_underestimated(&service, nine_mib);
    ck_assert_int_eq(error.status, CELLTEX_BUSY);
    ASSERT_HAS(error.detail, "Other requests");
    ck_assert_int_eq(render_underestimated(&service, "size=8").status, CELLTEX_OK);

    celltex_pool_destroy(service.pool);
    ck_assert_uint_eq(service.budget.used, 10 * CT_MIB);
    ct_renders_destroy(service.renders);
    ct_cache_destroy(service.cache);
}
