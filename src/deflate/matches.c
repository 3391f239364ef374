#include "deflate/matches.h"

enum { HASH_BITS = 12, WINDOW = 32768, SHORTEST_MATCH = 4, DISTANCE_SYMBOLS = 30 };

/* The first byte is lowest on every CPU, so that all make the same choice. */
static uint64_t load(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static size_t hash(const uint8_t *bytes)
{
    return (uint32_t)load(bytes) * 0x9e3779b1U >> (32 - HASH_BITS);
}

static size_t common_length(const uint8_t *a, const uint8_t *b, size_t most)
{
    for (size_t length = 0; length < most; length += 8) {
        uint64_t differing = load(a + length) ^ load(b + length);
        if (differing)
            return CT_MIN(length + (size_t)__builtin_ctzll(differing) / 8, most);
    }
    return most;
}

/* Greedy, and with one candidate for each place, as ISA-L's first levels are. */
uint64_t ct_matches_bits(const struct ct_coder_kernels *kernels, const uint8_t *bytes, size_t start,
                         size_t size)
{
    uint16_t seen[1 << HASH_BITS] = {0}; /* places, modulo 2^16 */
    uint32_t distances[DISTANCE_SYMBOLS] = {0};
    struct ct_tally tally = {0};
    for (size_t at = start - CT_MIN(start, WINDOW); at < start; at += 2)
        seen[hash(bytes + at)] = (uint16_t)at;
    for (size_t at = start; at < size; tally.total++) {
        uint16_t *slot = &seen[hash(bytes + at)];
        size_t distance = (uint16_t)(at - *slot);
        *slot = (uint16_t)at;
        size_t length = distance == 0 || distance > WINDOW
                            ? 0
                            : common_length(bytes + at, bytes + at - distance,
                                            CT_MIN(size - at, CT_LONGEST_RUN));
        if (length < SHORTEST_MATCH) {
            tally.symbols[bytes[at++]]++;
            continue;
        }
        struct ct_spelling far = ct_spell_distance((unsigned)distance);
        struct ct_spelling run = ct_spell_length((unsigned)length);
        distances[far.symbol]++;
        tally.symbols[run.symbol]++;
        tally.extra_bits += run.extra_count + far.extra_count;
        tally.runs++;
        for (size_t next = at + 1; next < at + 3; next++)
            seen[hash(bytes + next)] = (uint16_t)next;
        at += length;
    }
    return kernels->entropy(tally.symbols, CT_SYMBOLS, tally.total) + tally.extra_bits +
           kernels->entropy(distances, DISTANCE_SYMBOLS, tally.runs);
}
