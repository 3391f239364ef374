/* FNV-1a, a sample or a byte a step. */
#ifndef TEST_HASH_H
#define TEST_HASH_H

#include <stdint.h>

#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_add(uint64_t hash, unsigned value)
{
    return (hash ^ value) * 0x100000001b3U;
}

#endif
