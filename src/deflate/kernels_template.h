/* The coder's kernels for one instruction set. Include its header of byte vectors first, and define
 *
 *   KERNELS        the name of the table
 *   KERNELS_NAME   the instruction set, as a string
 *   WRITE_MOST     optional: writes the first tokens faster, and returns how many */
#include "deflate/filter_template.h"

#include "deflate/adler_template.h"
#include "deflate/tokenize_template.h"

/* 256 times the logarithm to base 2, within 0.01 bits: a float's exponent, and a parabola over its
 * fraction. Integers from there on, so the order of sums is free. */
CT_INLINE int32_t scaled_log2(uint32_t value)
{
    float real = (float)(int32_t)value;
    int32_t bits;
    memcpy(&bits, &real, sizeof bits);
    int32_t fraction = bits >> 15 & 255;
    return (bits >> 15) - 127 * 256 + (fraction * (256 - fraction) * 89 >> 16);
}

static uint64_t entropy(const uint32_t *counts, size_t symbols, uint32_t total)
{
    int32_t whole = scaled_log2(total);
    uint64_t sum = 0;
    for (size_t i = 0; i < symbols; i++) {
        /* No code is shorter than a bit. */
        int32_t each = CT_MAX(whole - scaled_log2(counts[i]), 256);
        sum += (uint64_t)counts[i] * (uint32_t)each;
    }
    return sum / 256;
}

/* Tokens that are joined into one write. More of them would too often not fit. */
enum { GROUP = 6 };

static void write_tokens(const uint16_t *tokens, size_t count, const struct ct_token_codes *codes,
                         struct ct_bits *out)
{
#ifdef WRITE_MOST
    size_t written = WRITE_MOST(tokens, count, codes, out);
    tokens += written;
    count -= written;
#endif
    struct ct_bits bits = *out;
    const uint16_t *end = tokens + count;
    for (const uint16_t *stop = end - count % GROUP; tokens < stop; tokens += GROUP) {
        uint64_t joined = 0;
        uint64_t length = 0;
#pragma GCC unroll 8
        for (int i = GROUP - 1; i >= 0; i--) {
            joined = joined << codes->counts[tokens[i]] | codes->bits[tokens[i]];
            length += codes->counts[tokens[i]];
        }
        if (__builtin_expect(length <= CT_BITS_AT_ONCE, 1)) {
            ct_bits_put(&bits, joined, length);
            continue;
        }
        /* Volatile, or the compiler spills all that it loaded above for the sake of this case. */
        for (const volatile uint16_t *token = tokens; token < tokens + GROUP; token++)
            ct_bits_put(&bits, codes->bits[*token], codes->counts[*token]);
    }
    for (; tokens < end; tokens++)
        ct_bits_put(&bits, codes->bits[*tokens], codes->counts[*tokens]);
    *out = bits;
}

const struct ct_coder_kernels KERNELS = {
    .name = KERNELS_NAME,
    .filter = filter_row,
    .adler = adler,
    .tokenize = tokenize,
    .entropy = entropy,
    .write = write_tokens,
};
