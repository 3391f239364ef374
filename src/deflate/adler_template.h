/* Adler-32 (RFC 1950): the sum of the bytes, and the sum of that sum after each byte. Part of
 * kernels_template.h. */

enum {
    ADLER_MODULUS = 65521,
    /* A lane gains at most 8 * 255 a vector, so its sum of sums stays under 2^30. */
    ADLER_VECTORS = 1024
};

CT_INLINE uint64_t sum_of_lanes(vs sums)
{
    uint32_t lanes[(BYTE_LANES + 3) / 4];
    memcpy(lanes, &sums, sizeof sums);
    uint64_t total = 0;
    for (size_t i = 0; i < CT_COUNT(lanes); i++)
        total += lanes[i];
    return total;
}

static uint32_t adler(const uint8_t *bytes, size_t size)
{
    uint8_t countdown[BYTE_LANES];
    for (int i = 0; i < BYTE_LANES; i++)
        countdown[i] = (uint8_t)(BYTE_LANES - i);
    vb weights = b_load(countdown);
    uint64_t low = 1;
    uint64_t high = 0;
    while (size >= BYTE_LANES) {
        size_t count = CT_MIN(size / BYTE_LANES, ADLER_VECTORS);
        vs sums = {0};
        vs earlier = {0};
        vs weighted = {0};
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++, bytes += BYTE_LANES) {
            earlier += sums;
            sums += b_sums(b_load(bytes));
            weighted += b_weighted_sums(b_load(bytes), weights);
        }
        high += (low * count + sum_of_lanes(earlier)) * BYTE_LANES + sum_of_lanes(weighted);
        high %= ADLER_MODULUS;
        low = (low + sum_of_lanes(sums)) % ADLER_MODULUS;
        size -= count * BYTE_LANES;
    }
    for (size_t i = 0; i < size; i++) {
        low += bytes[i];
        high += low;
    }
    return (uint32_t)(high % ADLER_MODULUS << 16 | low % ADLER_MODULUS);
}
