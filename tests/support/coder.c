#include "support/coder.h"

#include "deflate/choice.h"
#include "deflate/tally.h"
#include "points/random.h"
#include "support/require.h"

static void *allocate(size_t size)
{
    void *memory = malloc(size);
    REQUIRE(memory);
    return memory;
}

static uint8_t next_byte(enum pattern pattern, uint64_t chance, size_t at, size_t size)
{
    uint8_t calm = (uint8_t)(at % 11);
    switch (pattern) {
    case PATTERN_EQUAL:
        return UINT8_MAX;
    case PATTERN_COUNTING:
        return (uint8_t)at;
    case PATTERN_FEW_VALUES:
        return (uint8_t)(chance % 3);
    case PATTERN_SKEWED:
        return (uint8_t)__builtin_ctzll(chance | UINT64_C(1) << 63);
    case PATTERN_CALM_MIDDLE:
        return at > size / 3 && at < size - size / 3 ? 0 : (uint8_t)chance;
    case PATTERN_CALM_PIECES:
        /* Of 48 Ki tokens or more, one piece in 17 is counted. */
        return at / CT_TALLY_PIECE % 17 == 0 ? calm : (uint8_t)(128 + at % 9 * 14 + chance % 14);
    default:
        return (uint8_t)chance;
    }
}

uint8_t *pattern_make(enum pattern pattern, uint64_t seed, size_t distance, size_t size)
{
    uint8_t *bytes = allocate(size);
    for (size_t at = 0; at < size;) {
        uint64_t chance = ct_random_next(&seed);
        bytes[at] = next_byte(pattern, chance, at, size);
        at++;
        size_t run = 0;
        if (pattern == PATTERN_SHORT_RUNS)
            run = (chance >> 8) % 10;
        if (pattern == PATTERN_LONG_RUNS)
            run = (chance >> 8) % 3 * CT_LONGEST_RUN + 250 + (chance >> 16) % 16;
        for (; run > 0 && at >= distance && at < size; run--, at++)
            bytes[at] = bytes[at - distance];
    }
    return bytes;
}

struct ct_runs runs_of_kind(size_t kind)
{
    static const int shortest[] = {3, 4, 6};
    return (struct ct_runs){(int)(1 + kind % 8), shortest[kind % 3]};
}

/* What the margins hold must not matter, so it differs from kernel to kernel. */
static uint8_t *with_margins(size_t size, int filling)
{
    size_t room = CT_CODER_MARGIN + size + CT_CODER_MARGIN;
    return (uint8_t *)memset(allocate(room), filling, room) + CT_CODER_MARGIN;
}

uint8_t *block_on_every_kernel(struct ct_coder_input block, size_t *size)
{
    const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS];
    const uint8_t *input = block.bytes;
    uint32_t adler = ct_coder_scalar.adler(input, block.size);
    uint16_t *tokens = allocate(block.size * sizeof *tokens);
    uint8_t *first = NULL;
    for (size_t i = 0, count = ct_coder_kernels_available(variants); i < count; i++) {
        uint8_t *bytes = with_margins(block.size, i % 2 ? input[block.size - 1] : ~input[0]);
        block.bytes = memcpy(bytes, input, block.size);
        uint8_t *out = allocate(ct_block_bound(block.size));
        size_t written = ct_block_write(variants[i], &block, tokens, out);
        REQUIRE(written <= ct_block_largest(block.size));
        REQUIRE(variants[i]->adler(input, block.size) == adler);
        free(bytes - CT_CODER_MARGIN);
        if (first) {
            REQUIRE(written == *size && memcmp(out, first, written) == 0);
            free(out);
        } else {
            first = out;
            *size = written;
        }
    }
    free(tokens);
    return first;
}

void rows_on_every_kernel(const struct ct_pixel_rows *rows)
{
    static const enum ct_filter filters[] = {CT_FILTER_NONE, CT_FILTER_SUB, CT_FILTER_UP,
                                             CT_FILTER_PAETH};
    const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS];
    size_t size = ct_filtered_size(rows, rows->count);
    uint16_t *tokens = allocate(size * sizeof *tokens);
    uint8_t *expected = with_margins(size, 0);
    struct ct_choice right = ct_choose(&ct_coder_scalar, rows, expected, tokens);
    for (size_t i = 1, count = ct_coder_kernels_available(variants); i < count; i++) {
        uint8_t *bytes = with_margins(size, (int)i);
        struct ct_choice choice = ct_choose(variants[i], rows, bytes, tokens);
        REQUIRE(choice.filter == right.filter && choice.coder == right.coder &&
                choice.runs.distance == right.runs.distance &&
                choice.runs.shortest == right.runs.shortest);
        for (size_t kind = 0; kind < CT_COUNT(filters); kind++) {
            ct_filter_rows(&ct_coder_scalar, rows, filters[kind], expected);
            ct_filter_rows(variants[i], rows, filters[kind], bytes);
            REQUIRE(memcmp(bytes, expected, size) == 0);
        }
        free(bytes - CT_CODER_MARGIN);
    }
    free(expected - CT_CODER_MARGIN);
    free(tokens);
}
