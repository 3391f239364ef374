#include "deflate/huffman.h"

#include <assert.h>
#include <string.h>

/* Lists the symbols that have a weight, lightest first and otherwise in order. Returns how many. */
static size_t sort_symbols(const uint32_t *weights, size_t symbols, uint16_t *sorted)
{
    enum { DIGIT = 5, BUCKETS = 1 << DIGIT };
    /* Most symbols of a sampled code weigh 1, and need no sorting. */
    uint16_t lists[2][CT_SYMBOLS];
    size_t ones = 0;
    size_t count = 0;
    uint32_t any = 0;
    for (size_t i = 0; i < symbols; i++) {
        sorted[ones] = lists[0][count] = (uint16_t)i;
        ones += weights[i] == 1;
        count += weights[i] > 1;
        any |= weights[i];
    }
    uint16_t *from = lists[0];
    for (unsigned shift = 0; shift < 32 && any >> shift; shift += DIGIT) {
        uint16_t *to = lists[from == lists[0]];
        uint32_t places[BUCKETS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            places[(weights[from[i]] >> shift) % BUCKETS + 1]++;
        for (size_t i = 1; i < BUCKETS; i++)
            places[i] += places[i - 1];
        for (size_t i = 0; i < count; i++)
            to[places[(weights[from[i]] >> shift) % BUCKETS]++] = from[i];
        from = to;
    }
    memcpy(sorted + ones, from, count * sizeof *from);
    return ones + count;
}

/* Counts the leaves at each depth of Huffman's tree; deeper ones count as at `longest`. Nodes are
 * made in order of weight, so the lightest is always the next leaf or the next node. */
static void count_depths(const uint32_t *weights, const uint16_t *sorted, size_t count,
                         unsigned longest, unsigned *at_depth)
{
    uint32_t nodes[CT_SYMBOLS];
    uint16_t nodes_taken[CT_SYMBOLS]; /* as children, before each node was made */
    size_t leaf = 0;
    size_t node = 0;
    for (size_t made = 0; made + 1 < count; made++) {
        nodes_taken[made] = (uint16_t)node;
        uint32_t sum = 0;
        for (int child = 0; child < 2; child++) {
            if (leaf < count && (node == made || weights[sorted[leaf]] <= nodes[node]))
                sum += weights[sorted[leaf++]];
            else
                sum += nodes[node++];
        }
        nodes[made] = sum;
    }
    /* The nodes of one depth stand side by side, and so do those among their children. */
    size_t first = count - 2;
    size_t width = 1;
    for (unsigned depth = 1; width > 0; depth++) {
        size_t below = first - nodes_taken[first];
        at_depth[CT_MIN(depth, longest)] += (unsigned)(2 * width - below);
        first -= below;
        width = below;
    }
}

/* Leaves that were lifted to `longest` overfill the code. Each round moves the deepest other leaf
 * down a level, with one of them as its sibling, which frees the room of one longest code. */
static void make_room(unsigned *at_depth, unsigned longest)
{
    unsigned used = 0;
    for (unsigned depth = 1; depth <= longest; depth++)
        used += at_depth[depth] << (longest - depth);
    for (; used > 1U << longest; used--) {
        unsigned depth = longest - 1;
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        at_depth[depth + 1] += 2;
        at_depth[longest]--;
    }
}

void ct_huffman_lengths(const uint32_t *weights, size_t symbols, unsigned longest, uint8_t *lengths)
{
    uint16_t sorted[CT_SYMBOLS] = {0};
    unsigned at_depth[CT_LONGEST_CODE + 1] = {0};
    size_t count = sort_symbols(weights, symbols, sorted);
    assert(count >= 2);
    count_depths(weights, sorted, count, longest, at_depth);
    make_room(at_depth, longest);
    memset(lengths, 0, symbols);
    const uint16_t *symbol = sorted;
    for (unsigned depth = longest; depth > 0; depth--) {
        for (unsigned i = 0; i < at_depth[depth]; i++)
            lengths[*symbol++] = (uint8_t)depth;
    }
}

static uint16_t reverse(uint16_t bits)
{
    bits = (uint16_t)((bits & 0x5555) << 1 | (bits >> 1 & 0x5555));
    bits = (uint16_t)((bits & 0x3333) << 2 | (bits >> 2 & 0x3333));
    bits = (uint16_t)((bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f));
    return (uint16_t)(bits << 8 | bits >> 8);
}

/* Codes are counted up as fractions of 16 bits, so reversing one leaves it in the low bits. */
void ct_huffman_codes(const uint8_t *lengths, size_t symbols, uint16_t *codes)
{
    uint32_t counts[CT_LONGEST_CODE + 1] = {0};
    for (size_t i = 0; i < symbols; i++)
        counts[lengths[i]]++;
    uint32_t next[CT_LONGEST_CODE + 1] = {0};
    for (unsigned length = 1; length < CT_LONGEST_CODE; length++)
        next[length + 1] = next[length] + (counts[length] << (16 - length));
    for (size_t i = 0; i < symbols; i++) {
        codes[i] = (uint16_t)next[lengths[i]];
        next[lengths[i]] += 0x10000U >> lengths[i];
    }
    for (size_t i = 0; i < symbols; i++)
        codes[i] = reverse(codes[i]);
}
