#include "deflate/choice.h"

#include "deflate/matches.h"

enum {
    /* A sample is whole rows, of about this many pixels. Each is pieced together from several
     * heights, since in a lattice one height looks the same all along and unlike the others. */
    SAMPLE_PIXELS = 1024,
    PIECES = 4,
    LEAST_PIECE_PIXELS = 32,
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
    size_t count; /* of its rows */
};

struct estimate {
    struct ct_choice choice;
    uint64_t bits;
    size_t tokens;
};

/* Filters the sample's rows, after `history` rows before them, and returns the size of both. */
static size_t filter_sample(const struct sample *sample, enum ct_filter filter, size_t history)
{
    const struct ct_pixel_rows *rows = sample->rows;
    size_t width = rows->row_size / rows->pixel_size;
    size_t pieces = width < (size_t)PIECES * LEAST_PIECE_PIXELS ? 1 : PIECES;
    size_t last = rows->count - sample->count;
    size_t first = CT_MIN(sample->count * HISTORY, last);
    for (size_t piece = 0; piece < pieces; piece++) {
        size_t top = first + (last - first) * (2 * piece + 1) / (2 * pieces) - history;
        size_t left = width * piece / pieces * rows->pixel_size;
        size_t right = width * (piece + 1) / pieces * rows->pixel_size;
        for (size_t y = 0; y < history + sample->count; y++) {
            const uint8_t *row = rows->pixels + (top + y) * rows->stride + left;
            sample->kernels->filter(ct_filter_of_row(filter, top + y), row,
                                    top + y == 0 ? row : row - rows->stride, right - left,
                                    rows->pixel_size, sample->bytes + y * rows->row_size + left);
        }
    }
    return (history + sample->count) * rows->row_size;
}

static struct estimate with_runs(const struct sample *sample, enum ct_filter filter,
                                 size_t distance, int shortest)
{
    const struct ct_coder_kernels *kernels = sample->kernels;
    struct ct_runs runs = {(int)distance, shortest};
    size_t count =
        kernels->tokenize(sample->bytes, filter_sample(sample, filter, 0), runs, sample->tokens);
    struct ct_tally tally = {0};
    ct_tally_add(&tally, sample->tokens, count, 1);
    uint64_t bits = kernels->entropy(tally.symbols, CT_SYMBOLS, tally.total) + tally.extra_bits +
                    (uint64_t)tally.runs * (1 + ct_spell_distance((unsigned)distance).extra_count);
    return (struct estimate){{filter, runs, CT_CODER_RUNS}, bits, count};
}

static uint64_t with_matches(const struct sample *sample, enum ct_filter filter)
{
    size_t history = CT_MIN(sample->count * HISTORY, sample->rows->count - sample->count);
    return ct_matches_bits(sample->kernels, sample->bytes, history * sample->rows->row_size,
                           filter_sample(sample, filter, history));
}

static struct estimate smaller(struct estimate a, struct estimate b)
{
    return b.bits < a.bits ? b : a;
}

static bool is_flat(const struct sample *sample, struct estimate estimate)
{
    return estimate.tokens * FLAT_BYTES <= sample->count * sample->rows->row_size;
}

/* Matches do better in the whole band than with the sample's short history, so an estimate that
 * only just wins stands for a gain of some 5%. */
static struct ct_choice weigh_matches(const struct sample *sample, struct estimate runs)
{
    uint64_t up = with_matches(sample, CT_FILTER_UP);
    if (up >= runs.bits)
        return runs.choice;
    struct ct_choice choice = {CT_FILTER_UP, runs.choice.runs, CT_CODER_MATCHES};
    uint64_t least = up;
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
    size_t count = CT_MAX(SAMPLE_PIXELS * pixel / rows->row_size, 1);
    struct sample sample = {kernels, rows, bytes, tokens, CT_MIN(count, rows->count)};
    struct estimate best = with_runs(&sample, CT_FILTER_UP, pixel, 3);
    if (is_flat(&sample, best)) {
        sample.count = CT_MIN(count * FLAT_ROWS, rows->count);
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
