/* Bytes as one deflate block of literals and runs, with a Huffman code of its own. */
#ifndef CT_BLOCK_H
#define CT_BLOCK_H

#include "deflate/kernels.h"

/* The room that the block of `size` bytes needs, whatever they are. */
size_t ct_block_bound(size_t size);
/* The most that it keeps of that room: bytes that would grow are stored as they are. */
size_t ct_block_largest(size_t size);

struct ct_coder_input {
    const uint8_t *bytes; /* with CT_CODER_MARGIN on both sides */
    size_t size;          /* at least 1, and under 2^28 */
    struct ct_runs runs;
    bool last; /* it ends the stream; otherwise another block can follow at the next byte */
};

/* Returns the size written to `out`. `tokens` is working room for as many as there are bytes. */
size_t ct_block_write(const struct ct_coder_kernels *kernels, const struct ct_coder_input *block,
                      uint16_t *tokens, uint8_t *out);

#endif
