/* The coder's inner loops, compiled from one template for each instruction set. All variants give
 * the same bytes. */
#ifndef CT_DEFLATE_KERNELS_H
#define CT_DEFLATE_KERNELS_H

#include "deflate/bits.h"
#include "deflate/tokens.h"

/* Numbered as in PNG. Its Average filter never pays on these pictures. */
enum ct_filter { CT_FILTER_NONE = 0, CT_FILTER_SUB = 1, CT_FILTER_UP = 2, CT_FILTER_PAETH = 4 };

/* `tokenize` may read this many bytes before and after its input. Their values do not matter. */
enum { CT_CODER_MARGIN = 128 };

/* The bits of every token, a run's distance included. */
struct ct_token_codes {
    uint64_t bits[CT_TOKEN_KINDS];
    uint64_t counts[CT_TOKEN_KINDS];
};

struct ct_coder_kernels {
    const char *name;
    /* Writes `size` residuals. Pixels take 1 to 8 bytes. None and Sub do not read `above`. */
    void (*filter)(enum ct_filter filter, const uint8_t *row, const uint8_t *above, size_t size,
                   size_t pixel_size, uint8_t *out);
    /* The Adler-32 that a zlib stream ends with. */
    uint32_t (*adler)(const uint8_t *bytes, size_t size);
    /* Returns the number of tokens, which is at most `size`. */
    size_t (*tokenize)(const uint8_t *bytes, size_t size, struct ct_runs runs, uint16_t *tokens);
    /* The fewest bits that a Huffman code could take for the symbols counted, roughly. */
    uint64_t (*entropy)(const uint32_t *counts, size_t symbols, uint32_t total);
    void (*write)(const uint16_t *tokens, size_t count, const struct ct_token_codes *codes,
                  struct ct_bits *out);
};

/* Each exists only on its own kind of CPU. */
extern const struct ct_coder_kernels ct_coder_scalar, ct_coder_sse2, ct_coder_avx2, ct_coder_avx512,
    ct_coder_neon;

enum { CT_MAX_CODER_KERNELS = 4 };

/* Lists the variants that this CPU can run, slowest first, and returns how many there are. */
size_t ct_coder_kernels_available(const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS]);
const struct ct_coder_kernels *ct_coder_kernels_best(void);

#endif
