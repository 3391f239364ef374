/* celltex-faulty is the real program with an allocator that a test can make fail. Both map the file
 * that CELLTEX_FAULTS names. Allocations in libraries count too. */
#ifndef TEST_FAULTS_H
#define TEST_FAULTS_H

#include <stdatomic.h>
#include <stdbool.h>

struct faults {
    atomic_long count;       /* of allocations so far */
    atomic_long first, last; /* those in this range, counted from 1, fail */
    /* Those that succeed set errno too, as glibc's do when only a second way to memory works. */
    bool stray_errno;
};

#endif
