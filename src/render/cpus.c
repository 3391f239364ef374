#include "render/cpus.h"

#include <sched.h>

#include "base/common.h"
#include "render/cgroup.h"

int ct_cpus_usable(void)
{
    cpu_set_t set;
    int allowed = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 1;
    int64_t quota = ct_cgroup_cpus(&ct_cgroup_own);
    return (int)CT_MIN(allowed, quota);
}
