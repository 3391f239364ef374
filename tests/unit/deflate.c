/* The deflate coder, the choice of filter and coder, and the libraries beside it. */
#include <stdlib.h>
#include <zlib.h>

#include "deflate/choice.h"
#include "deflate/huffman.h"
#include "formats/deflate.h"
#include "points/random.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/round_trip.h"
#include "support/textures.h"

static size_t coded_size(int pattern, size_t kind, size_t size)
{
    struct ct_runs runs = runs_of_kind(kind);
    uint8_t *bytes = pattern_make((enum pattern)pattern, kind, (size_t)runs.distance, size);
    size_t coded = block_round_trip((struct ct_coder_input){bytes, size, runs, kind / 24 % 2});
    free(bytes);
    return coded;
}

TEST_EACH(blocks_of_every_short_length_inflate, PATTERN_COUNT)
{
    for (size_t size = 1; size <= 600; size++)
        ck_assert_uint_gt(coded_size(_i, size, size), 0);
}

/* The tokenizer's batch, the first sampled code, a stored block, and a round of Adler-32. */
TEST_EACH(blocks_that_end_near_a_boundary_inflate, PATTERN_COUNT)
{
    static const size_t boundaries[] = {2048, 4096, 12288, 16384, 65536};
    size_t kind = 0;
    for (size_t i = 0; i < CT_COUNT(boundaries); i++) {
        for (size_t size = boundaries[i] - 6; size <= boundaries[i] + 6; size++)
            ck_assert_uint_gt(coded_size(_i, kind++, size), 0);
    }
    ck_assert_uint_gt(coded_size(_i, 24, 300000), 0);
}

TEST_EACH(a_run_of_any_length_inflates_wherever_it_ends, 3)
{
    uint8_t bytes[2200];
    for (size_t length = 1; length <= 540; length++) {
        for (size_t end = 2044; end <= 2052; end += 1 + length % 2) {
            for (size_t i = 0; i < sizeof bytes; i++)
                bytes[i] = i >= end - length && i < end ? bytes[i - 1] : (uint8_t)(i % 7);
            struct ct_coder_input block = {
                bytes, sizeof bytes, {1, runs_of_kind((size_t)_i).shortest}, 1};
            ck_assert_uint_lt(block_round_trip(block), sizeof bytes / 2);
        }
    }
}

TEST(equal_bytes_shrink_and_noise_is_stored)
{
    /* Two bits for each run of 258, and a header. */
    ck_assert_uint_lt(coded_size(PATTERN_EQUAL, 0, 258000), 250 + 40);
    ck_assert_uint_eq(coded_size(PATTERN_NOISE, 0, 65535), 65535 + 5);
    ck_assert_uint_eq(coded_size(PATTERN_NOISE, 0, 65536), 65536 + 10);
}

/* The first try gives nearly every byte a long code, which comes closest to ct_block_bound. */
TEST(a_code_from_a_sample_unlike_the_rest_is_made_again)
{
    ck_assert_uint_lt(coded_size(PATTERN_CALM_PIECES, 0, 100000), 92000);
}

/* Codes of up to 4 bits fit eight to a write, of 10 often only four, and of 22 often not those. */
TEST_EACH(every_kernel_writes_any_token_with_any_code_alike, 4)
{
    enum { COUNT = 20037 };
    const uint64_t longest = (uint64_t[]){4, 10, 16, 22}[_i];
    uint64_t state = longest;
    struct ct_token_codes codes;
    for (size_t i = 0; i < CT_TOKEN_KINDS; i++) {
        codes.counts[i] = 1 + ct_random_next(&state) % longest;
        codes.bits[i] = ct_random_next(&state) >> (64 - codes.counts[i]);
    }
    static uint16_t tokens[COUNT];
    for (size_t i = 0; i < COUNT; i++) /* long runs are rare */
        tokens[i] = (uint16_t)(ct_random_next(&state) % (i % 101 ? 383 : CT_TOKEN_KINDS));
    static uint8_t expected[3 * COUNT + CT_BITS_SLACK];
    static uint8_t written[sizeof expected];
    struct ct_bits right = {expected, 0, 0};
    for (size_t i = 0; i < COUNT; i++)
        ct_bits_put(&right, codes.bits[tokens[i]], codes.counts[tokens[i]]);
    const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS];
    for (size_t i = ct_coder_kernels_available(variants); i-- > 0;) {
        struct ct_bits bits = {written, 0, 0};
        variants[i]->write(tokens, COUNT, &codes, &bits);
        ck_assert_int_eq(bits.next - written, right.next - expected);
        ck_assert(memcmp(written, expected, (size_t)(right.next - expected) + 1) == 0);
    }
}

TEST(codes_are_complete_and_no_longer_than_deflate_allows)
{
    uint32_t weights[CT_SYMBOLS] = {1, 1};
    for (size_t count = 2; count <= CT_SYMBOLS; count++) {
        /* Fibonacci's numbers make the deepest tree. */
        if (count > 2)
            weights[count - 1] = count <= 40 ? weights[count - 2] + weights[count - 3] : 1;
        uint8_t lengths[CT_SYMBOLS];
        unsigned longest = count <= 19 ? 7 : CT_LONGEST_CODE;
        ct_huffman_lengths(weights, count, longest, lengths);
        unsigned used = 0;
        for (size_t i = 0; i < count; i++)
            used +=
                lengths[i] >= 1 && lengths[i] <= longest ? 1U << (longest - lengths[i]) : 1U << 20;
        ck_assert_uint_eq(used, 1U << longest);
    }
}

TEST(paeth_predicts_as_the_png_standard_says)
{
    int wrong = 0;
    for (int left = 0; left < 256; left++) {
        for (int corner = 0; corner < 256; corner += 1 + left % 5) {
            for (int above = 0; above < 256; above++) {
                uint8_t out[2];
                ct_coder_scalar.filter(CT_FILTER_PAETH, (uint8_t[]){(uint8_t)left, 0},
                                       (uint8_t[]){(uint8_t)corner, (uint8_t)above}, 2, 1, out);
                int sum = left + above - corner;
                int best = abs(sum - above) < abs(sum - left) ? above : left;
                best = abs(sum - corner) < abs(sum - best) ? corner : best;
                wrong += out[1] != (uint8_t)-best;
            }
        }
    }
    ck_assert_int_eq(wrong, 0);
}

static void check_picture(int pattern, size_t kind, size_t width, size_t height, size_t band_rows)
{
    size_t pixel_size = pixel_size_of_kind(kind);
    size_t row_size = width * pixel_size;
    uint8_t *pixels = pattern_make((enum pattern)pattern, width, pixel_size, row_size * height);
    struct ct_pixel_rows rows = {pixels, row_size, row_size, pixel_size, height};
    ck_assert_uint_lt(rows_round_trip(&rows, band_rows), (row_size + 1) * height * 9 / 8 + 1000);
    free(pixels);
}

TEST_EACH(libpng_reads_pictures_of_every_width_and_kind, PATTERN_COUNT)
{
    for (size_t width = 1; width <= 132; width++) {
        check_picture(_i, 0, width, 1 + width % 7, 4);
        check_picture(_i, 1 + width % 5, width, 1 + width % 7, 4);
    }
    for (size_t kind = 0; kind < 6; kind++)
        check_picture(_i, kind, 600, 65, 64);
}

/* A stream that is made anew must go on where it left off, so compressed bytes may depend on
 * nothing but their input. ISA-L alone does not see to that: see formats/deflate.c. */
TEST(compressed_bytes_do_not_depend_on_where_memory_is_or_what_it_held)
{
    enum { PLACES = 1024, STEP = 65536, ROOM = 8 * STEP };
    uint8_t data[1000];
    uint64_t state = 1;
    /* One row that repeats. Its filtered bytes start with Sub's number, 1, and so do the repeats.
     */
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = i >= 200 ? data[i - 200] : (uint8_t)(ct_random_next(&state) % 16);
    data[198] = UINT8_MAX;
    data[199] = 0;
    struct ct_pixel_rows rows = {data, sizeof data, sizeof data, 1, 1};
    uint8_t bytes[CT_CODER_MARGIN + 1 + sizeof data + CT_CODER_MARGIN] = {0};
    uint16_t tokens[1 + sizeof data];
    ck_assert(ct_choose(&ct_coder_scalar, &rows, bytes + CT_CODER_MARGIN, tokens).coder ==
              CT_CODER_MATCHES);
    char *memory = aligned_alloc(STEP, (size_t)PLACES * STEP + ROOM);
    struct ct_scratch scratch = {0};
    uLong first = 0;
    for (size_t place = 0; place < PLACES; place++) {
        scratch.memory[CT_AREA_DEFLATE] = memset(memory + place * STEP, (int)place, STEP);
        scratch.size[CT_AREA_DEFLATE] = ROOM;
        struct ct_deflated out;
        ck_assert(ct_deflate_rows(CT_COMPRESS_FAST, &rows, true, &scratch, &out) == CELLTEX_OK);
        uLong sum = crc32(0, out.bytes, (uInt)out.size);
        first = place == 0 ? sum : first;
        ck_assert_msg(sum == first, "at place %zu", place);
    }
    free(scratch.memory[CT_AREA_FILTERED]);
    free(memory);
}

/* The first three need matches, and the last three are flat. */
TEST_EACH(the_fast_file_is_larger_than_the_small_one_but_not_by_far, 7)
{
    static const char *const queries[] = {
        "preset=hull",
        "layout=hex&jitter=0&points=16&tile=1&mode=edge&levels=0.01,0.03",
        "depth=16",
        "mode=product",
        "mode=cells&colors=dde,eef",
        "mode=edge&levels=0,0.02&colors=635bff,fff0&tint=0.05",
        "points=30&colors=transparent,transparent&stroke=64748b4d&stroke_width=1",
    };
    size_t sizes[2];
    for (size_t small = 0; small < 2; small++) {
        char query[160];
        snprintf(query, sizeof query, "size=1024x128&%s&compress=%s", queries[_i],
                 small ? "small" : "fast");
        struct ct_buffer file = render_file(query, 1);
        sizes[small] = file.size;
        ct_buffer_free(&file);
    }
    ck_assert_uint_ge(sizes[0], sizes[1]);
    ck_assert_uint_lt(sizes[0], sizes[1] * 3 / 2);
}
