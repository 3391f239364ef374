/* Counts tokens as the symbols that deflate codes them with. */
#ifndef CT_TALLY_H
#define CT_TALLY_H

#include "deflate/tokens.h"

/* Zero-initialise it. */
struct ct_tally {
    uint32_t symbols[CT_SYMBOLS];
    uint32_t total, runs;
    uint32_t extra_bits; /* of the lengths */
};

/* Tokens are counted in pieces of this many. */
enum { CT_TALLY_PIECE = 32 };

/* Adds one piece in every `step` to the tally; with a step of 1, every token. */
void ct_tally_add(struct ct_tally *tally, const uint16_t *tokens, size_t count, size_t step);

#endif
