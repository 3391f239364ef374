/* Writes 64 tokens at a time, with AVX-512's VBMI. The codes' tables are kept in registers, a byte
 * of each entry to a table, and looked up by permutes. Neighbouring codes are then joined in pairs,
 * fours and eights, so that a 64-bit lane holds eight tokens and takes one write. Where eight do
 * not fit a write, fours are written; where those do not, or a token is not in the tables, single
 * ones.
 */
#ifndef CT_DEFLATE_WRITE_AVX512_H
#define CT_DEFLATE_WRITE_AVX512_H

#include "deflate/kernels.h"
#include "simd/bytes_avx512.h"

enum {
    /* The literals, and runs up to this length, whose own entry stands for all longer ones. */
    LAST_WIDE_RUN = 127,
    WIDE_TOKENS = CT_FIRST_RUN_TOKEN + LAST_WIDE_RUN + 1,
    WIDE_CODE_BITS = 16,
    NOT_WIDE = 255 /* a count that no write can take */
};

typedef uint16_t v16 __attribute__((vector_size(BYTE_LANES)));
typedef uint64_t v64 __attribute__((vector_size(BYTE_LANES)));

union wide_table {
    uint8_t bytes[WIDE_TOKENS];
    __m512i parts[WIDE_TOKENS / BYTE_LANES];
};

struct wide_codes {
    union wide_table low, high, counts;
};

CT_INLINE void make_wide_codes(const struct ct_token_codes *codes, struct wide_codes *wide)
{
    for (size_t i = 0; i < WIDE_TOKENS; i++) {
        wide->low.bytes[i] = (uint8_t)codes->bits[i];
        wide->high.bytes[i] = (uint8_t)(codes->bits[i] >> 8);
        wide->counts.bytes[i] =
            (uint8_t)(codes->counts[i] <= WIDE_CODE_BITS ? codes->counts[i] : NOT_WIDE);
    }
    wide->counts.bytes[WIDE_TOKENS - 1] = NOT_WIDE;
}

/* Tokens as places in the three parts of a table, of 128 entries each. */
struct wide_places {
    __m512i within;
    __mmask64 in_part[3];
};

CT_INLINE struct wide_places places_of(const uint16_t *tokens)
{
    /* Byte i of this is 2 i. */
    const v64 lanes = {0, 1, 2, 3, 4, 5, 6, 7};
    const __m512i even_bytes = (__m512i)(0x0e0c0a0806040200 + lanes * 0x1010101010101010);
    __m512i first = _mm512_loadu_si512(tokens);
    __m512i second = _mm512_loadu_si512(tokens + BYTE_LANES / 2);
    __m512i low = _mm512_permutex2var_epi8(first, even_bytes, second);
    __m512i high = _mm512_permutex2var_epi8(first, (__m512i)((vb)even_bytes + 1), second);
    __mmask64 runs = _mm512_test_epi8_mask(high, high);
    low = _mm512_mask_min_epu8(low, runs, low, _mm512_set1_epi8(LAST_WIDE_RUN));
    __mmask64 upper = _mm512_movepi8_mask(low);
    return (struct wide_places){low, {_kxnor_mask64(upper, runs), upper, runs}};
}

CT_INLINE __m512i look_up(const union wide_table *table, struct wide_places places)
{
    __m512i found = places.within;
    for (size_t i = 0; i < 3; i++)
        found = _mm512_mask2_permutex2var_epi8(table->parts[2 * i], found, places.in_part[i],
                                               table->parts[2 * i + 1]);
    return found;
}

/* Unlike C's shift, this is defined for any count. */
CT_INLINE v64 shifted(v64 bits, v64 counts)
{
    return (v64)_mm512_sllv_epi64((__m512i)bits, (__m512i)counts);
}

CT_INLINE vs shifted_halves(vs bits, vs counts)
{
    return (vs)_mm512_sllv_epi32((__m512i)bits, (__m512i)counts);
}

/* What takes one write, in each of eight lanes. */
struct writes {
    v64 bits, counts;
};

/* Joins the first and the last four tokens of each eight. */
CT_INLINE void join_fours(const struct wide_codes *wide, const uint16_t *tokens,
                          struct writes fours[2])
{
    struct wide_places places = places_of(tokens);
    v16 low = (v16)look_up(&wide->low, places);
    v16 high = (v16)look_up(&wide->high, places);
    vs counts = (vs)look_up(&wide->counts, places);
    vs even = (vs)((low & 0xff) | high << 8);
    vs odd = (vs)(low >> 8 | (high & 0xff00));
    v64 first = (v64)((even & 0xffff) | shifted_halves(odd & 0xffff, counts & 0xff));
    v64 second = (v64)(even >> 16 | shifted_halves(odd >> 16, counts >> 16 & 0xff));
    v64 of_pairs = (v64)_mm512_maddubs_epi16((__m512i)counts, _mm512_set1_epi8(1));
    v64 of_fours = (v64)_mm512_madd_epi16((__m512i)of_pairs, _mm512_set1_epi16(1));
    fours[0] =
        (struct writes){(first & UINT32_MAX) | shifted(second & UINT32_MAX, of_pairs & 0xffff),
                        of_fours & UINT32_MAX};
    fours[1] = (struct writes){first >> 32 | shifted(second >> 32, of_pairs >> 32 & 0xffff),
                               of_fours >> 32};
}

/* 64 tokens, ready to write. */
struct group {
    struct writes eights, fours[2];
    bool eights_fit;
};

CT_INLINE void make_group(const struct wide_codes *wide, const uint16_t *tokens,
                          struct group *group)
{
    struct writes fours[2];
    join_fours(wide, tokens, fours);
    v64 counts = fours[0].counts + fours[1].counts;
    group->eights =
        (struct writes){fours[0].bits | shifted(fours[1].bits, fours[0].counts), counts};
    group->eights_fit =
        !_mm512_cmpgt_epu64_mask((__m512i)counts, _mm512_set1_epi64(CT_BITS_AT_ONCE));
    group->fours[0] = fours[0];
    group->fours[1] = fours[1];
}

CT_INLINE void write_group(const struct group *group, const uint16_t *tokens,
                           const struct ct_token_codes *codes, struct ct_bits *bits)
{
    if (__builtin_expect(group->eights_fit, 1)) {
#pragma GCC unroll 8
        for (size_t i = 0; i < BYTE_LANES / 8; i++)
            ct_bits_put(bits, group->eights.bits[i], group->eights.counts[i]);
        return;
    }
#pragma GCC unroll 16
    for (size_t i = 0; i < BYTE_LANES / 4; i++, tokens += 4) {
        const struct writes *four = &group->fours[i % 2];
        if (__builtin_expect(four->counts[i / 2] <= CT_BITS_AT_ONCE, 1)) {
            ct_bits_put(bits, four->bits[i / 2], four->counts[i / 2]);
            continue;
        }
        for (const uint16_t *token = tokens; token < tokens + 4; token++)
            ct_bits_put(bits, codes->bits[*token], codes->counts[*token]);
    }
}

/* Groups are made this far ahead of their writing, so that the CPU can do both at once. */
enum { AHEAD = 2, RING = 4 };

/* Returns how many tokens it has written: all but the last few. */
static size_t write_wide(const uint16_t *tokens, size_t count, const struct ct_token_codes *codes,
                         struct ct_bits *out)
{
    struct wide_codes wide;
    make_wide_codes(codes, &wide);
    struct ct_bits bits = *out;
    struct group ring[RING];
    size_t groups = count / BYTE_LANES;
    for (size_t i = 0; i < groups + AHEAD; i++) {
        if (i < groups)
            make_group(&wide, tokens + i * BYTE_LANES, &ring[i % RING]);
        if (i >= AHEAD)
            write_group(&ring[(i - AHEAD) % RING], tokens + (i - AHEAD) * BYTE_LANES, codes, &bits);
    }
    *out = bits;
    return groups * BYTE_LANES;
}

#endif
