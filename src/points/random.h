/* The sources of chance. Every pixel depends on them, so they can never change. */
#ifndef CT_RANDOM_H
#define CT_RANDOM_H

#include <stdint.h>

/* SplitMix64. */
static inline uint64_t ct_random_next(uint64_t *state)
{
    uint64_t z = *state += 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return z ^ z >> 31;
}

/* A multiple of 2^-24 in [0, 1). */
static inline double ct_random_unit(uint64_t *state)
{
    return (double)(ct_random_next(state) >> 40) * 0x1p-24;
}

/* Each use of chance other than the first octave's points draws from a stream of its own. Those
 * that come once an octave add the octave, counted from 0. */
enum ct_stream {
    CT_STREAM_POINTS = 0x100,
    CT_STREAM_CELLS = 0x200,
    CT_STREAM_TINT = 0x300,
    CT_STREAM_WARP = 0x400,
    CT_STREAM_GRAIN = 0x500,
    CT_STREAM_VARY = 0x600,
    CT_STREAM_MOTION = 0x700,
    CT_STREAM_FADE = 0x800
};

static inline uint64_t ct_random_stream(uint64_t seed, int stream)
{
    uint64_t state = ct_random_next(&seed) ^ (uint64_t)stream;
    return ct_random_next(&state);
}

/* Turns a variable holding an index, scalar or vector, into 32 random bits in place. The
 * multipliers are those of Chris Wellons's "lowbias32". */
#define CT_RANDOM_HASH(bits, key)                       \
    do {                                                \
        (bits) = (bits)*0x9e3779b9U + (key);            \
        (bits) = ((bits) ^ (bits) >> 16) * 0x7feb352dU; \
        (bits) = ((bits) ^ (bits) >> 15) * 0x846ca68bU; \
        (bits) ^= (bits) >> 16;                         \
    } while (0)

#endif
