#include "deflate/tally.h"

void ct_tally_add(struct ct_tally *tally, const uint16_t *tokens, size_t count, size_t step)
{
    /* Neighbours are often equal, and each would wait for the other's sum in a single table. */
    uint32_t counts[2][CT_TOKEN_KINDS] = {{0}};
    size_t at = 0;
    for (; at + CT_TALLY_PIECE <= count; at += step * CT_TALLY_PIECE) {
#pragma GCC unroll 32
        for (size_t i = 0; i < CT_TALLY_PIECE; i++)
            counts[i % 2][tokens[at + i]]++;
        tally->total += CT_TALLY_PIECE;
    }
    for (; at < count; at++, tally->total++)
        counts[0][tokens[at]]++;
    for (size_t i = 0; i < CT_FIRST_RUN_TOKEN; i++)
        tally->symbols[i] += counts[0][i] + counts[1][i];
#pragma GCC unroll 256
    for (unsigned length = CT_SHORTEST_RUN; length <= CT_LONGEST_RUN; length++) {
        struct ct_spelling spelling = ct_spell_length(length);
        uint32_t runs = counts[0][ct_run_token(length)] + counts[1][ct_run_token(length)];
        tally->symbols[spelling.symbol] += runs;
        tally->runs += runs;
        tally->extra_bits += runs * spelling.extra_count;
    }
}
