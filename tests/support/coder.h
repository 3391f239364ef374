/* Hard inputs for the deflate coder, and its kernels held against the scalar ones. Each function
 * exits if a check fails. They need only libc, so they also run under an emulator. */
#ifndef TEST_CODER_H
#define TEST_CODER_H

#include "deflate/block.h"
#include "deflate/rows.h"

enum pattern {
    PATTERN_EQUAL,
    PATTERN_COUNTING, /* no byte is like one shortly before it */
    PATTERN_NOISE,
    PATTERN_FEW_VALUES,
    PATTERN_SHORT_RUNS,
    PATTERN_LONG_RUNS,   /* about as long as deflate's longest, or twice that */
    PATTERN_SKEWED,      /* each value half as likely as the last, which asks for overlong codes */
    PATTERN_CALM_MIDDLE, /* noise, with a flat part that misleads a sample */
    PATTERN_CALM_PIECES, /* noise, but not in the pieces that a block's code is made from */
    PATTERN_COUNT
};

/* Exactly `size` bytes from malloc. Their runs repeat the bytes `distance` before. */
uint8_t *pattern_make(enum pattern pattern, uint64_t seed, size_t distance, size_t size);

/* One of every kind of runs, for any number. */
struct ct_runs runs_of_kind(size_t kind);

/* Codes a block, which needs no margins here, on every kernel. Each gets exactly the room that
 * block.h asks for. Returns the output, from malloc, and sets its size. */
uint8_t *block_on_every_kernel(struct ct_coder_input block, size_t *size);

/* Filters the rows in every way, and chooses for them, on every kernel. */
void rows_on_every_kernel(const struct ct_pixel_rows *rows);

#endif
