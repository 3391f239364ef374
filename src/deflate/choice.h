/* Chooses how a band is filtered and coded, from a sample of its pixels and nothing else. */
#ifndef CT_CHOICE_H
#define CT_CHOICE_H

#include "deflate/rows.h"

enum ct_coder {
    CT_CODER_RUNS,    /* ct_block_write */
    CT_CODER_MATCHES, /* a library that searches for matches, which takes three times as long */
    CT_CODER_BOTH     /* keep the smaller result */
};

struct ct_choice {
    enum ct_filter filter;
    struct ct_runs runs;
    enum ct_coder coder;
};

/* `bytes` and `tokens` are working room, as much as the whole band needs in ct_block_write. */
struct ct_choice ct_choose(const struct ct_coder_kernels *kernels, const struct ct_pixel_rows *rows,
                           uint8_t *bytes, uint16_t *tokens);

#endif
