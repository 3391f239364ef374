#include "deflate/choice.h"

#include "deflate/matches.h"

enum {
    /* A sample is whole rows from the middle of the band, of about this many pixels. */
    SAMPLE_PIXELS = 1024,
    /* In a flat band a token stands for this many bytes or more. Its sample has too few tokens to
     * judge by, and is cheap, so it is taken again from more rows. */
    FLAT_BYTES = 8,
    FLAT_ROWS = 6,
    /* The rows that matches may refer to, for each row of the sample. */
    HISTORY = 4
};

struct sample {
    const struct ct_coder_kernels *kernels;
    const struct ct_pixel_rows *rows;
    uint8_t *bytes;
    uint16_t *tokens;
    size_t first, count; /* of its rows */
};

struct estimate {
    struct ct_choice choice;
    uint64_t bits;
    size_t tokens;
};

static void place(struct sample *sample, size_t count)
{
    size_t all = sample->rows->count;
    sample->count = CT_MIN(count, all);
    sample->first = CT_MIN(CT_MAX(all / 2, sample->count * HISTORY), all - sample->count);
}

static struct estimate with_runs(const struct sample *sample, enum ct_filter filter,
                                 size_t distance, int shortest)
{
    const struct ct_coder_kernels *kernels = sample->kernels;
    struct ct_runs runs = {(int)distance, shortest};
    ct_filter_rows(kernels, sample->rows, filter, sample->first, sample->count, sample->bytes);
    size_t count = kernels->tokenize(sample->bytes, ct_filtered_size(sample->rows, sample->count),
                                     runs, sample->tokens);
    struct ct_tally tally = {0};
    ct_tally_add(&tally, sample->tokens, count, 1);
    uint64_t bits = kernels->entropy(tally.symbols, CT_SYMBOLS, tally.total) + tally.extra_bits +
                    (uint64_t)tally.runs * (1 + ct_spell_distance((unsigned)distance).extra_count);
    return (struct estimate){{filter, runs, CT_CODER_RUNS}, bits, count};
}

static uint64_t with_matches(const struct sample *sample, enum ct_filter filter)
{
    size_t history = CT_MIN(sample->first, sample->count * HISTORY);
    ct_filter_rows(sample->kernels, sample->rows, filter, sample->first - history,
                   history + sample->count, sample->bytes);
    return ct_matches_bits(sample->kernels, sample->bytes, ct_filtered_size(sample->rows, history),
                           ct_filtered_size(sample->rows, history + sample->count));
}

static struct estimate smaller(struct estimate a, struct estimate b)
{
    return b.bits < a.bits ? b : a;
}

static bool is_flat(const struct sample *sample, struct estimate estimate)
{
    return estimate.tokens * FLAT_BYTES <= ct_filtered_size(sample->rows, sample->count);
}

/* Matches do better in the whole band than with the sample's short history, so an estimate that
 * only just wins stands for a gain of some 5%. */
static struct ct_choice weigh_matches(const struct sample *sample, struct estimate runs)
{
    uint64_t up = with_matches(sample, CT_FILTER_UP);
    if (up >= runs.bits)
        return runs.choice;
    /* Other filters seldom suit matches, so they must win by more than chance. */
    struct ct_choice choice = {CT_FILTER_UP, runs.choice.runs, CT_CODER_MATCHES};
    uint64_t least = up - up / 32;
    static const enum ct_filter others[] = {CT_FILTER_PAETH, CT_FILTER_SUB};
    for (size_t i = 0; i < CT_COUNT(others); i++) {
        uint64_t bits = with_matches(sample, others[i]);
        choice.filter = bits < least ? others[i] : choice.filter;
        least = CT_MIN(least, bits);
    }
    return choice;
}

struct ct_choice ct_choose(const struct ct_coder_kernels *kernels, const struct ct_pixel_rows *rows,
                           uint8_t *bytes, uint16_t *tokens)
{
    size_t pixel = rows->pixel_size;
    struct sample sample = {kernels, rows, bytes, tokens, 0, 0};
    place(&sample, CT_MAX(SAMPLE_PIXELS * pixel / rows->row_size, 1));
    struct estimate best = with_runs(&sample, CT_FILTER_UP, pixel, 3);
    if (is_flat(&sample, best)) {
        place(&sample, sample.count * FLAT_ROWS);
        /* Filters double the edges between flat colours. */
        best = smaller(with_runs(&sample, CT_FILTER_UP, pixel, 3),
                       with_runs(&sample, CT_FILTER_NONE, pixel, 3));
    }
    /* Paeth leaves so many zeros in grey that short runs of them cost more than literals. */
    best = smaller(best, with_runs(&sample, CT_FILTER_PAETH, pixel, pixel == 1 ? 6 : 4));
    if (pixel > 1 && best.choice.filter != CT_FILTER_NONE) {
        best = smaller(best, with_runs(&sample, best.choice.filter, pixel, 6));
        best = smaller(best, with_runs(&sample, best.choice.filter, 1, 4));
    }
    if (!is_flat(&sample, best))
        return weigh_matches(&sample, best);
    /* The few lines of a flat band may miss the sample, and both coders pass quickly over it. */
    best.choice.coder = CT_CODER_BOTH;
    return best.choice;
}
