/* How many CPUs this process may use. */
#ifndef CT_CPUS_H
#define CT_CPUS_H

enum { CT_MAX_THREADS = 1024 };

/* The CPUs of its affinity mask, or its cgroup's quota rounded up if that is less. */
int ct_cpus_usable(void);

/* The tightest quota, in CPUs rounded up, of the cgroup that `membership` (as /proc/self/cgroup)
 * names and of its ancestors, under the mount point `root`. CT_MAX_THREADS if there is none. */
int ct_cpus_quota(const char *membership, const char *root);

#endif
