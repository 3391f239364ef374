/* What the coder makes of bytes. A token under 256 is a literal. Any other is a run: bytes that
 * repeat those a fixed distance before. Its low byte is its length modulo 256. */
#ifndef CT_TOKENS_H
#define CT_TOKENS_H

#include "base/common.h"

enum {
    CT_FIRST_RUN_TOKEN = 256,
    CT_TOKEN_KINDS = 512,
    CT_SHORTEST_RUN = 3,
    CT_LONGEST_RUN = 258,
    /* Deflate's alphabet of literals and lengths. */
    CT_END_SYMBOL = 256,
    CT_SYMBOLS = 286
};

/* Which repeats become runs. */
struct ct_runs {
    int distance; /* 1 to 8 */
    int shortest; /* 3, 4 or 6 */
};

/* How deflate spells a length or a distance: the symbol's code, then extra bits. */
struct ct_spelling {
    unsigned symbol, extra, extra_count;
};

static inline unsigned ct_floor_log2(uint32_t value)
{
    return 31 - (unsigned)__builtin_clz(value);
}

/* After the first eight, every four symbols take one more extra bit (RFC 1951, 3.2.5). */
static inline struct ct_spelling ct_spell_length(unsigned length)
{
    if (length == CT_LONGEST_RUN)
        return (struct ct_spelling){CT_SYMBOLS - 1, 0, 0};
    unsigned beyond = length - CT_SHORTEST_RUN;
    unsigned count = ct_floor_log2(beyond | 4) - 2;
    return (struct ct_spelling){CT_END_SYMBOL + 1 + 4 * count + (beyond >> count),
                                beyond & ((1U << count) - 1), count};
}

/* After the first four, every two symbols take one more. */
static inline struct ct_spelling ct_spell_distance(unsigned distance)
{
    unsigned beyond = distance - 1;
    unsigned count = ct_floor_log2(beyond | 2) - 1;
    return (struct ct_spelling){2 * count + (beyond >> count), beyond & ((1U << count) - 1), count};
}

static inline uint16_t ct_run_token(unsigned length)
{
    return (uint16_t)(CT_FIRST_RUN_TOKEN + length % 256);
}

#endif
