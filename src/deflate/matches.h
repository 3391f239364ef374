/* What a coder that searches for matches, as ISA-L and zlib do, would make of a sample. */
#ifndef CT_MATCHES_H
#define CT_MATCHES_H

#include "deflate/kernels.h"
#include "deflate/tally.h"

/* The bits for the bytes from `start` to `size`, with those before as their history. They have
 * CT_CODER_MARGIN after them. */
uint64_t ct_matches_bits(const struct ct_coder_kernels *kernels, const uint8_t *bytes, size_t start,
                         size_t size);

#endif
