/* Counts that owe nothing to the code under test: the bytes that malloc has handed out, to codecs
 * too, and the basic blocks that the library has run, which the compiler reports. One thread only.
 */
#ifndef TEST_COUNTERS_H
#define TEST_COUNTERS_H

#include <stdint.h>

struct counters {
    int64_t bytes, peak_bytes;
    int64_t blocks;
};

extern struct counters counters;

#endif
