/* How many CPUs this process may use. */
#ifndef CT_CPUS_H
#define CT_CPUS_H

enum { CT_MAX_THREADS = 1024 };

/* The CPUs of its affinity mask, or its cgroup's quota rounded up if that is less. */
int ct_cpus_usable(void);

#endif
