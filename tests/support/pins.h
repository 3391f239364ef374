/* The pinned pixels of tests/data/pins.txt. Needs no library but libc, so it can be cross-built. */
#ifndef TEST_PINS_H
#define TEST_PINS_H

#include "kernels/kernels.h"

struct pin {
    uint64_t hash;
    char query[256];
};

/* Read on the first call; the entry after the last has an empty query. */
const struct pin *pins_read(void);

/* What picture_hash gives for the query's file, but from the given kernels and with no encoder. */
uint64_t unencoded_hash(const char *query, const struct ct_kernels *kernels);

#endif
