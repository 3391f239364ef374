/* Writes bits in deflate's order, lowest first. */
#ifndef CT_BITS_H
#define CT_BITS_H

#include <string.h>

#include "base/common.h"

enum {
    CT_BITS_AT_ONCE = 56, /* with the 7 that may be waiting, these fit a word */
    CT_BITS_SLACK = 8     /* bytes from `next` on that a write may touch */
};

struct ct_bits {
    uint8_t *next; /* the byte that is not yet full */
    uint64_t waiting;
    uint64_t count; /* of waiting bits: 0 to 7 */
};

/* `value` has no bit set beyond its `count`, which is at most CT_BITS_AT_ONCE. */
static inline void ct_bits_put(struct ct_bits *bits, uint64_t value, uint64_t count)
{
    uint64_t word = bits->waiting | value << bits->count;
    count += bits->count;
    bits->waiting = word >> (count & 56);
    bits->count = count & 7;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(bits->next, &word, sizeof word);
    bits->next += count / 8;
}

static inline void ct_bits_align(struct ct_bits *bits)
{
    ct_bits_put(bits, 0, -bits->count & 7);
}

#endif
