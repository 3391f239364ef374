#include "deflate/block.h"

#include "deflate/huffman.h"
#include "deflate/tally.h"

enum {
    DISTANCE_SYMBOLS = 6, /* reach a distance of 8 */
    /* The alphabet in which a header spells the code lengths (RFC 1951, 3.2.7). */
    HEADER_SYMBOLS = 19,
    LONGEST_HEADER_CODE = 7,
    REPEAT = 16,
    FEW_ZEROS = 17,
    MANY_ZEROS = 18,
    /* About this many tokens are counted for a code, unless all of them are. */
    SAMPLE = 3072,
    LONGEST_STORED = 65535,
    STORED_HEADER = 5
};

/* A literal takes at most 15 bits. A run covers three bytes or more, and takes at most 15 + 5 for
 * its length and 1 + 1 for its distance, so less for each byte. In the header, a length takes at
 * most 7 bits, and a repeat of three or more at most 7 + 7. The end takes a code, and an empty
 * stored block of 3 bits, up to 7 of padding and 32 of length. */
size_t ct_block_bound(size_t size)
{
    size_t header_bits =
        17 + 3 * HEADER_SYMBOLS + LONGEST_HEADER_CODE * (CT_SYMBOLS + DISTANCE_SYMBOLS);
    size_t end_bits = CT_LONGEST_CODE + 3 + 7 + 32;
    return (header_bits + CT_LONGEST_CODE * size + end_bits) / 8 + CT_BITS_SLACK;
}

size_t ct_block_largest(size_t size)
{
    return size + (size + LONGEST_STORED - 1) / LONGEST_STORED * STORED_HEADER;
}

/* Spells the lengths with repeats, and returns the number of words. */
static size_t spell_lengths(const uint8_t *lengths, size_t count, struct ct_spelling *words)
{
    size_t used = 0;
    for (size_t at = 0; at < count;) {
        unsigned length = lengths[at];
        bool may_repeat = length == 0 || (at > 0 && lengths[at - 1] == length);
        size_t most = may_repeat ? CT_MIN(count - at, length == 0 ? 138U : 6U) : 1;
        unsigned same = 1;
        while (same < most && lengths[at + same] == length)
            same++;
        if (same < 3)
            words[used++] = (struct ct_spelling){length, 0, 0};
        else if (length > 0)
            words[used++] = (struct ct_spelling){REPEAT, same - 3, 2};
        else if (same < 11)
            words[used++] = (struct ct_spelling){FEW_ZEROS, same - 3, 3};
        else
            words[used++] = (struct ct_spelling){MANY_ZEROS, same - 11, 7};
        at += same < 3 ? 1 : same;
    }
    return used;
}

/* `lengths` are those of CT_SYMBOLS symbols, then those of the distances. They are never all
 * alike, so the header's own code has the two symbols that it needs. */
static void write_header(const uint8_t *lengths, size_t distances, bool last, struct ct_bits *bits)
{
    static const uint8_t order[HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15};
    struct ct_spelling words[CT_SYMBOLS + DISTANCE_SYMBOLS];
    size_t count = spell_lengths(lengths, CT_SYMBOLS + distances, words);
    uint32_t weights[HEADER_SYMBOLS] = {0};
    for (size_t i = 0; i < count; i++)
        weights[words[i].symbol]++;
    uint8_t sizes[HEADER_SYMBOLS];
    uint16_t codes[HEADER_SYMBOLS];
    ct_huffman_lengths(weights, HEADER_SYMBOLS, LONGEST_HEADER_CODE, sizes);
    ct_huffman_codes(sizes, HEADER_SYMBOLS, codes);

    ct_bits_put(bits, last, 1);
    ct_bits_put(bits, 2, 2); /* a dynamic code */
    ct_bits_put(bits, CT_SYMBOLS - 257, 5);
    ct_bits_put(bits, distances - 1, 5);
    ct_bits_put(bits, HEADER_SYMBOLS - 4, 4);
    for (size_t i = 0; i < HEADER_SYMBOLS; i++)
        ct_bits_put(bits, sizes[order[i]], 3);
    for (const struct ct_spelling *word = words; word < words + count; word++)
        ct_bits_put(bits, codes[word->symbol] | word->extra << sizes[word->symbol],
                    sizes[word->symbol] + word->extra_count);
}

/* A symbol that a sample lacks may still occur, so it gets the least weight: that of a longest
 * code, where the total allows. */
static void choose_lengths(const struct ct_tally *tally, bool sampled, uint8_t *lengths)
{
    uint32_t weights[CT_SYMBOLS];
    uint32_t scale = sampled ? CT_MAX((1U << CT_LONGEST_CODE) / tally->total, 1) : 1;
    for (size_t i = 0; i < CT_SYMBOLS; i++)
        weights[i] = CT_MAX(tally->symbols[i] * scale, (uint32_t)sampled);
    weights[CT_END_SYMBOL] = 1;
    ct_huffman_lengths(weights, CT_SYMBOLS, CT_LONGEST_CODE, lengths);
}

/* The one distance in use has a code of one bit: 0 if its symbol is the first, otherwise 1. */
static void make_token_codes(const uint8_t *lengths, const uint16_t *codes,
                             struct ct_spelling distance, struct ct_token_codes *out)
{
    for (size_t i = 0; i < CT_FIRST_RUN_TOKEN; i++) {
        out->bits[i] = codes[i];
        out->counts[i] = lengths[i];
    }
    uint64_t distance_bits = (distance.symbol > 0) | distance.extra << 1;
    for (unsigned run = CT_SHORTEST_RUN; run <= CT_LONGEST_RUN; run++) {
        struct ct_spelling length = ct_spell_length(run);
        unsigned count = lengths[length.symbol];
        out->bits[ct_run_token(run)] =
            codes[length.symbol] | (length.extra | distance_bits << length.extra_count) << count;
        out->counts[ct_run_token(run)] = count + length.extra_count + 1 + distance.extra_count;
    }
}

/* Codes the tokens by a tally of one piece in every `step`. Returns the size, and sets the size
 * that the tally foretold for the tokens alone. */
static size_t write_tokens(const struct ct_coder_kernels *kernels,
                           const struct ct_coder_input *block, const uint16_t *tokens, size_t count,
                           size_t step, uint8_t *out, uint64_t *foretold)
{
    struct ct_tally tally = {0};
    ct_tally_add(&tally, tokens, count, step);
    uint8_t lengths[CT_SYMBOLS + DISTANCE_SYMBOLS] = {0};
    uint16_t codes[CT_SYMBOLS];
    choose_lengths(&tally, step > 1, lengths);
    ct_huffman_codes(lengths, CT_SYMBOLS, codes);
    /* Some decoders refuse a code of one symbol, so an unused one completes it. */
    struct ct_spelling distance = ct_spell_distance((unsigned)block->runs.distance);
    size_t distances = CT_MAX(distance.symbol, 1) + 1;
    lengths[CT_SYMBOLS] = lengths[CT_SYMBOLS + distances - 1] = 1;
    struct ct_token_codes token_codes;
    make_token_codes(lengths, codes, distance, &token_codes);

    struct ct_bits bits = {out, 0, 0};
    write_header(lengths, distances, block->last, &bits);
    kernels->write(tokens, count, &token_codes, &bits);
    ct_bits_put(&bits, codes[CT_END_SYMBOL], lengths[CT_END_SYMBOL]);
    if (!block->last) {
        /* An empty stored block ends on a whole byte. */
        ct_bits_put(&bits, 0, 3);
        ct_bits_align(&bits);
        ct_bits_put(&bits, 0xffff0000, 32);
    }
    ct_bits_align(&bits);

    uint64_t tallied = tally.extra_bits + (uint64_t)tally.runs * (1 + distance.extra_count);
    for (size_t i = 0; i < CT_SYMBOLS; i++)
        tallied += (uint64_t)tally.symbols[i] * lengths[i];
    *foretold = tallied * count / tally.total / 8;
    return (size_t)(bits.next - out);
}

static size_t write_stored(const struct ct_coder_input *block, uint8_t *out)
{
    struct ct_bits bits = {out, 0, 0};
    for (size_t at = 0; at < block->size; at += LONGEST_STORED) {
        size_t size = CT_MIN(block->size - at, LONGEST_STORED);
        ct_bits_put(&bits, block->last && at + size == block->size, 8);
        ct_bits_put(&bits, size | (size ^ 0xffff) << 16, 32);
        memcpy(bits.next, block->bytes + at, size);
        bits.next += size;
    }
    return (size_t)(bits.next - out);
}

size_t ct_block_write(const struct ct_coder_kernels *kernels, const struct ct_coder_input *block,
                      uint16_t *tokens, uint8_t *out)
{
    size_t count = kernels->tokenize(block->bytes, block->size, block->runs, tokens);
    /* An odd step is less likely to fall in with the width of the rows. */
    size_t step = count / SAMPLE < 4 ? 1 : CT_MIN(count / SAMPLE, 16) | 1;
    uint64_t foretold = 0;
    size_t size = write_tokens(kernels, block, tokens, count, step, out, &foretold);
    /* The sample was unlike the rest. */
    if (step > 1 && size > foretold + foretold / 4)
        size = write_tokens(kernels, block, tokens, count, 1, out, &foretold);
    return size > ct_block_largest(block->size) ? write_stored(block, out) : size;
}
