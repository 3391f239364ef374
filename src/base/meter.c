#include "base/meter.h"

/* Memory is asked for in pieces of at least this, so that a slow rise asks seldom. */
#define GRANT_BYTES ((int64_t)(256 * CT_KIB))
enum { WORK_BETWEEN_LOOKS = 50000 };

static _Thread_local struct {
    struct ct_meter *meter;
    size_t work; /* since the last look */
} current;

void ct_meter_init(struct ct_meter *meter, const struct ct_bounds *bounds)
{
    *meter = (struct ct_meter){.bounds = *bounds,
                               .granted = (int64_t)CT_MIN((uint64_t)bounds->bytes, INT64_MAX / 2)};
}

struct ct_meter *ct_meter_enter(struct ct_meter *meter)
{
    struct ct_meter *before = current.meter;
    current.meter = meter;
    current.work = 0;
    return before;
}

bool ct_charge(size_t bytes)
{
    struct ct_meter *meter = current.meter;
    if (!meter)
        return true;
    int64_t amount = (int64_t)CT_MIN((uint64_t)bytes, (uint64_t)1 << 48);
    int64_t used = atomic_fetch_add(&meter->used, amount) + amount;
    /* Two threads may both ask for the same lack, which only grants a little early. */
    int64_t lack = used - meter->granted;
    if (lack > 0) {
        lack = CT_MAX(lack, GRANT_BYTES);
        if (!meter->bounds.grant || (uint64_t)lack > SIZE_MAX / 2 ||
            !meter->bounds.grant(meter->bounds.context, (size_t)lack)) {
            meter->used -= amount;
            meter->refused = used;
            return false;
        }
        meter->granted += lack;
    }
    for (int64_t peak = meter->peak;
         peak < used && !atomic_compare_exchange_weak(&meter->peak, &peak, used);)
        continue;
    return true;
}

void ct_refund(size_t bytes)
{
    if (current.meter)
        current.meter->used -= (int64_t)bytes;
}

bool ct_stopped(void)
{
    struct ct_meter *meter = current.meter;
    if (!meter)
        return false;
    bool due =
        meter->stopped || (meter->bounds.is_due && meter->bounds.is_due(meter->bounds.context));
    if (due)
        meter->stopped = true;
    /* Once it is due, every question is answered at once. */
    current.work = due ? WORK_BETWEEN_LOOKS : 0;
    return due;
}

bool ct_stopped_after(size_t work)
{
    current.work += work;
    return current.work >= WORK_BETWEEN_LOOKS && ct_stopped();
}
