/* From bytes to tokens, with hardly a branch on the data. Part of kernels_template.h.
 *
 * A bit mask marks the bytes that start a token. Their values and their places are compacted, and
 * the gap from one place to the next is the token's length: 1 for a literal. Places are kept modulo
 * 256, which tells every length apart but 257, so no run gets that length. */

/* Bytes that are compacted before they become tokens: few enough for the first-level cache. */
enum { BATCH = 2048, BATCH_BLOCKS = BATCH / CT_BYTE_BLOCK };

#define PLACES_4(n) (n), (n) + 1, (n) + 2, (n) + 3
#define PLACES_16(n) PLACES_4(n), PLACES_4((n) + 4), PLACES_4((n) + 8), PLACES_4((n) + 12)
#define PLACES_64(n) PLACES_16(n), PLACES_16((n) + 16), PLACES_16((n) + 32), PLACES_16((n) + 48)
static const _Alignas(CT_BYTE_BLOCK) uint8_t all_places[256] = {PLACES_64(0), PLACES_64(64),
                                                                PLACES_64(128), PLACES_64(192)};

/* The bits of a block and of the one before it. Only the top of the earlier one ever matters. */
struct window {
    uint64_t before, bits;
};

/* Moves the bits up by 1 to 63 places. */
CT_INLINE struct window delay(struct window window, int places)
{
    return (struct window){window.before << places,
                           window.bits << places | window.before >> (64 - places)};
}

/* Bit i of `repeats` is about byte i + shortest - 1. So joining each bit with the shortest - 1
 * before it marks where that many repeats begin, and spreading those marks as far covers the runs.
 */
CT_INLINE uint64_t token_starts(struct window repeats, int shortest)
{
    const int steps[] = {1, CT_MIN(shortest - 2, 2), shortest - 4};
    struct window now = repeats;
    for (int i = 0; i < 3 && steps[i] > 0; i++) {
        struct window late = delay(now, steps[i]);
        now = (struct window){now.before & late.before, now.bits & late.bits};
    }
    for (int i = 0; i < 3 && steps[i] > 0; i++) {
        struct window late = delay(now, steps[i]);
        now = (struct window){now.before | late.before, now.bits | late.bits};
    }
    return ~(now.bits & delay(now, 1).bits);
}

/* The bits of the block at `at` that stand for bytes before `end`. */
CT_INLINE uint64_t bits_before(size_t at, size_t end)
{
    if (end >= at + CT_BYTE_BLOCK)
        return UINT64_MAX;
    return end > at ? ((uint64_t)1 << (end - at)) - 1 : 0;
}

/* Tokens whose starts are known. A batch adds at most one for each of its bytes, and one for a run
 * that began before it. The last of the batch before, and the end, make two more. */
struct starts {
    uint8_t values[BATCH + 3 + CT_BYTE_BLOCK], places[BATCH + 3 + CT_BYTE_BLOCK];
};

/* Cuts up a run from `*last` that reaches `next`, and ends there if `ends`. No piece is shorter
 * than 3 or of length 257. Returns the new count. */
CT_INLINE size_t cut_run(struct starts *starts, size_t count, size_t *last, size_t next, bool ends)
{
    for (;;) {
        size_t length = next - *last;
        if (length >= CT_LONGEST_RUN + CT_SHORTEST_RUN)
            *last += CT_LONGEST_RUN;
        else if (ends && length > 256 && length != CT_LONGEST_RUN)
            *last = next - 4;
        else
            return count;
        starts->values[count] = 0;
        starts->places[count++] = (uint8_t)*last;
    }
}

/* Makes tokens of all starts but the last, whose length is not yet known, and keeps that one. */
CT_INLINE uint16_t *make_tokens(struct starts *starts, size_t count, uint16_t *restrict tokens)
{
    for (size_t i = 0; i + 1 < count; i++) {
        uint8_t length = (uint8_t)(starts->places[i + 1] - starts->places[i]);
        uint8_t value = starts->values[i];
        uint8_t low = length == 1 ? value : length;
        uint8_t high = length != 1;
        tokens[i] = (uint16_t)(high << 8 | low);
    }
    starts->values[0] = starts->values[count - 1];
    starts->places[0] = starts->places[count - 1];
    return tokens + count - 1;
}

/* Marks the starts in the batch at `from`, and returns its number of blocks. `repeats[0]` carries
 * over from batch to batch. Apart from the compacting, this work on masks is done in vectors. */
CT_INLINE size_t mark_starts(const uint8_t *bytes, size_t size, size_t from, size_t distance,
                             int shortest, uint64_t *restrict repeats, uint64_t *restrict marks)
{
    size_t lead = (size_t)shortest - 1;
    size_t blocks = CT_MIN((size - from + CT_BYTE_BLOCK - 1) / CT_BYTE_BLOCK, BATCH_BLOCKS);
    const uint8_t *block = bytes + from + lead;
#pragma GCC unroll 4
    for (size_t i = 0; i < blocks; i++, block += CT_BYTE_BLOCK)
        repeats[i + 1] = b_equal_bits(block, block - distance);
    if (from == 0)
        repeats[1] &= ~bits_before(lead, distance);
    /* With the lead, the last two blocks can reach past the end. */
    for (size_t i = blocks - CT_MIN(blocks, 2); i < blocks && from + BATCH + lead > size; i++)
        repeats[i + 1] &= bits_before(from + i * CT_BYTE_BLOCK + lead, size);
    for (size_t i = 0; i < BATCH_BLOCKS; i++)
        marks[i] = token_starts((struct window){repeats[i], repeats[i + 1]}, shortest);
    repeats[0] = repeats[BATCH_BLOCKS];
    if (from + BATCH > size)
        marks[blocks - 1] &= bits_before(from + (blocks - 1) * CT_BYTE_BLOCK, size);
    return blocks;
}

CT_INLINE size_t tokenize_with(const uint8_t *bytes, size_t size, size_t distance, int shortest,
                               uint16_t *tokens)
{
    struct starts starts;
    uint64_t repeats[BATCH_BLOCKS + 1] = {0};
    uint64_t marks[BATCH_BLOCKS];
    size_t count = 0;
    size_t last = 0;
    uint16_t *next_token = tokens;
    for (size_t at = 0; at < size;) {
        size_t blocks = mark_starts(bytes, size, at, distance, shortest, repeats, marks);
        for (size_t i = 0; i < blocks; i++, at += CT_BYTE_BLOCK) {
            uint64_t bits = marks[i];
            if (!bits)
                continue;
            size_t first = at + (size_t)__builtin_ctzll(bits);
            if (first - last > 256)
                count = cut_run(&starts, count, &last, first, true);
            b_compact(starts.values + count, bytes + at, bits);
            b_compact(starts.places + count, all_places + at % 256, bits);
            count += (size_t)__builtin_popcountll(bits);
            last = at + 63 - (size_t)__builtin_clzll(bits);
        }
        if (at < size) {
            count = cut_run(&starts, count, &last, at, false);
            next_token = make_tokens(&starts, count, next_token);
            count = 1;
        }
    }
    count = cut_run(&starts, count, &last, size, true);
    starts.values[count] = 0;
    starts.places[count++] = (uint8_t)size;
    return (size_t)(make_tokens(&starts, count, next_token) - tokens);
}

static size_t tokenize(const uint8_t *bytes, size_t size, struct ct_runs runs, uint16_t *tokens)
{
    size_t distance = (size_t)runs.distance;
    if (runs.shortest == 3)
        return tokenize_with(bytes, size, distance, 3, tokens);
    if (runs.shortest == 4)
        return tokenize_with(bytes, size, distance, 4, tokens);
    return tokenize_with(bytes, size, distance, 6, tokens);
}
