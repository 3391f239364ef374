/* The limits that a container or a service manager sets through cgroups, v1 or v2. Each is the
 * tightest among the process's cgroup and its ancestors, or CT_UNLIMITED. */
#ifndef CT_CGROUP_H
#define CT_CGROUP_H

#include <stdint.h>

#define CT_UNLIMITED INT64_MAX

struct ct_cgroup {
    const char *membership; /* a file such as /proc/self/cgroup */
    const char *root;       /* the mount point */
};

extern const struct ct_cgroup ct_cgroup_own;

/* The quota in CPUs, rounded up. */
int64_t ct_cgroup_cpus(const struct ct_cgroup *cgroup);
int64_t ct_cgroup_memory_bytes(const struct ct_cgroup *cgroup);

#endif
