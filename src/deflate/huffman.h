/* Huffman codes of limited length, as deflate wants them. */
#ifndef CT_HUFFMAN_H
#define CT_HUFFMAN_H

#include "deflate/tokens.h"

enum { CT_LONGEST_CODE = 15 };

/* Sets the lengths of a complete code: 0 for a symbol of weight 0, otherwise 1 to `longest`.
 * There are at most CT_SYMBOLS symbols and at most 2^longest, two or more have a weight, and the
 * weights sum to less than 2^32. */
void ct_huffman_lengths(const uint32_t *weights, size_t symbols, unsigned longest,
                        uint8_t *lengths);

/* The canonical codes of those lengths, with the first bit lowest. */
void ct_huffman_codes(const uint8_t *lengths, size_t symbols, uint16_t *codes);

#endif
