#include "formats/deflate.h"

#include <string.h>
#include <zlib.h>

#include "base/memory.h"
#include "deflate/block.h"
#include "deflate/choice.h"

#ifdef CT_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

struct library_state {
    struct isal_zstream stream;
    _Alignas(64) uint8_t tables[ISAL_DEF_LVL2_MEDIUM];
};
#else
struct library_state {
    _Alignas(64) uint8_t unused;
};
#endif

/* zlib's longest search takes some 10 ms for this many bytes. */
enum { ZLIB_SLICE = 8192 };

/* One band's filtered bytes, and the room to deflate them in. */
struct work {
    const struct ct_coder_kernels *kernels;
    const struct ct_pixel_rows *rows;
    uint8_t *bytes;
    size_t size;
    uint32_t adler;
    bool last;
    struct library_state *state;
    uint16_t *tokens;
    uint8_t *library_out; /* in the tokens' place */
    uint8_t *best_out;    /* the smallest result so far */
};

/* For a library, stored blocks are the worst case, at 5 bytes for each 16 KiB or more. */
static size_t library_bound(size_t size)
{
    return size + size / 8 + 512;
}

static bool make_room(struct work *work, struct ct_scratch *scratch)
{
    size_t shared = CT_MAX(work->size * sizeof *work->tokens, library_bound(work->size));
    size_t best = CT_MAX(ct_block_bound(work->size), library_bound(work->size));
    uint8_t *filtered =
        ct_scratch_get(scratch, CT_AREA_FILTERED, CT_CODER_MARGIN + work->size + CT_CODER_MARGIN);
    work->state = ct_scratch_get(scratch, CT_AREA_DEFLATE, sizeof *work->state + shared + best);
    if (!filtered || !work->state)
        return false;
    work->bytes = filtered + CT_CODER_MARGIN;
    work->tokens = (uint16_t *)(work->state + 1);
    work->library_out = (uint8_t *)work->tokens;
    work->best_out = work->library_out + shared;
    return true;
}

static void *zlib_alloc(void *context, uInt count, uInt size)
{
    (void)context;
    return ct_alloc((size_t)count * size);
}

static void zlib_free(void *context, void *memory)
{
    (void)context;
    ct_free(memory);
}

/* Gives zlib its input in slices, so that a stop is seen between them. */
static int deflate_slices(z_stream *stream, size_t size, int flush)
{
    for (; size > ZLIB_SLICE; size -= ZLIB_SLICE) {
        stream->avail_in = ZLIB_SLICE;
        if (deflate(stream, Z_NO_FLUSH) != Z_OK || stream->avail_in > 0)
            return Z_BUF_ERROR;
        if (ct_stopped())
            return Z_MEM_ERROR;
    }
    stream->avail_in = (uInt)size;
    return deflate(stream, flush);
}

static enum celltex_status deflate_zlib(const struct work *work, int level, size_t *size)
{
    z_stream stream = {.next_in = work->bytes,
                       .zalloc = zlib_alloc,
                       .zfree = zlib_free,
                       .next_out = work->library_out,
                       .avail_out = (uInt)library_bound(work->size)};
    if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        return CELLTEX_NO_MEMORY;
    /* Level 9 with an eighth of its search: 2% larger, in under half the time. */
    if (level == Z_BEST_COMPRESSION)
        deflateTune(&stream, CT_LONGEST_RUN, CT_LONGEST_RUN, CT_LONGEST_RUN, 512);
    int result = deflate_slices(&stream, work->size, work->last ? Z_FINISH : Z_SYNC_FLUSH);
    deflateEnd(&stream);
    if (result == Z_MEM_ERROR)
        return CELLTEX_NO_MEMORY;
    *size = stream.total_out;
    return result == (work->last ? Z_STREAM_END : Z_OK) && stream.avail_out > 0 ? CELLTEX_OK
                                                                                : CELLTEX_FAILED;
}

#ifdef CT_HAVE_ISAL
/* ISA-L returns with the upper halves of the vector registers in use. Until they are cleared, code
 * built for plain SSE2 runs up to three times slower. */
static void clear_upper_halves(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx"))
        __asm__ volatile("vzeroupper" ::
                             : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",
                               "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14",
                               "xmm15");
#endif
}

static enum celltex_status deflate_matches(const struct work *work, size_t *size)
{
    /* At the start of a stream ISA-L (2.30 to 2.32 at least) hashes its own address in place of
     * data, so now and then equal input gives other bytes. A stream with a dictionary skips that
     * code. So the first byte goes in a stored block of our own, and serves as the dictionary. */
    const uint8_t stored[] = {0, 1, 0, 0xfe, 0xff, work->bytes[0]};
    memcpy(work->library_out, stored, sizeof stored);
    struct isal_zstream *stream = &work->state->stream;
    isal_deflate_init(stream);
    stream->level = 2;
    stream->level_buf = work->state->tables;
    stream->level_buf_size = sizeof work->state->tables;
    stream->flush = work->last ? NO_FLUSH : FULL_FLUSH;
    stream->end_of_stream = work->last;
    stream->next_in = work->bytes + 1;
    stream->avail_in = (uint32_t)(work->size - 1);
    stream->next_out = work->library_out + sizeof stored;
    stream->avail_out = (uint32_t)(library_bound(work->size) - sizeof stored);
    bool deflated =
        isal_deflate_set_dict(stream, work->bytes, 1) == COMP_OK && isal_deflate(stream) == COMP_OK;
    clear_upper_halves();
    if (!deflated || stream->avail_in > 0 || stream->avail_out == 0)
        return CELLTEX_FAILED;
    *size = sizeof stored + stream->total_out;
    return CELLTEX_OK;
}

uint32_t ct_crc32(uint32_t crc, const uint8_t *bytes, size_t size)
{
    crc = crc32_gzip_refl(crc, bytes, size);
    clear_upper_halves();
    return crc;
}
#else
static enum celltex_status deflate_matches(const struct work *work, size_t *size)
{
    return deflate_zlib(work, Z_BEST_SPEED, size);
}

uint32_t ct_crc32(uint32_t crc, const uint8_t *bytes, size_t size)
{
    return (uint32_t)crc32_z(crc, bytes, size);
}
#endif

static enum celltex_status deflate_hard(const struct work *work, size_t *size)
{
    return deflate_zlib(work, Z_BEST_COMPRESSION, size);
}

static void apply_filter(struct work *work, enum ct_filter filter)
{
    ct_filter_rows(work->kernels, work->rows, filter, work->bytes);
    work->adler = work->kernels->adler(work->bytes, work->size);
}

static enum celltex_status
keep_smaller(const struct work *work, enum celltex_status (*library)(const struct work *, size_t *),
             struct ct_deflated *best)
{
    size_t size = 0;
    enum celltex_status status = library(work, &size);
    if (status == CELLTEX_OK && size < best->size)
        *best = (struct ct_deflated){memcpy(work->best_out, work->library_out, size), size,
                                     work->adler};
    return status;
}

/* zlib takes 384 KiB at its highest memory level, and a few for its state. */
size_t ct_deflate_bytes(enum ct_compress effort)
{
#ifdef CT_HAVE_ISAL
    if (effort == CT_COMPRESS_FAST)
        return 0;
#endif
    (void)effort;
    return 448 * CT_KIB;
}

enum celltex_status ct_deflate_rows(enum ct_compress effort, const struct ct_pixel_rows *rows,
                                    bool last, struct ct_scratch *scratch, struct ct_deflated *out)
{
    struct work work = {.kernels = ct_coder_kernels_best(),
                        .rows = rows,
                        .size = ct_filtered_size(rows, rows->count),
                        .last = last};
    if (!make_room(&work, scratch))
        return CELLTEX_NO_MEMORY;
    struct ct_choice choice = ct_choose(work.kernels, rows, work.bytes, work.tokens);
    apply_filter(&work, choice.filter);
    *out = (struct ct_deflated){work.best_out, SIZE_MAX, work.adler};
    if (choice.coder != CT_CODER_MATCHES) {
        struct ct_coder_input block = {work.bytes, work.size, choice.runs, last};
        out->size = ct_block_write(work.kernels, &block, work.tokens, work.best_out);
    }
    enum celltex_status status =
        choice.coder == CT_CODER_RUNS ? CELLTEX_OK : keep_smaller(&work, deflate_matches, out);
    if (effort == CT_COMPRESS_FAST || status != CELLTEX_OK)
        return status;
    /* Up suits a long search best, but a flat band is quick enough to try its own filter too. */
    if (choice.coder == CT_CODER_BOTH && choice.filter != CT_FILTER_UP)
        status = keep_smaller(&work, deflate_hard, out);
    apply_filter(&work, CT_FILTER_UP);
    return status == CELLTEX_OK ? keep_smaller(&work, deflate_hard, out) : status;
}
