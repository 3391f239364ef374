/* celltex-faulty is the real program with an allocator that a test can make fail. Both map the file
 * that CELLTEX_FAULTS names. Allocations in libraries count too. */
#ifndef TEST_FAULTS_H
#define TEST_FAULTS_H

#include <stdatomic.h>

struct faults {
    atomic_long count;       /* of allocations so far */
    atomic_long first, last; /* those in this range, counted from 1, fail */
};

#endif
