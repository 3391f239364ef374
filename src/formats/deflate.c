#include "formats/deflate.h"

#include <string.h>
#include <zlib.h>

#ifdef CT_HAVE_ISAL
#include <isa-l/igzip_lib.h>
#endif

enum { LONGEST_MATCH = 258 };

/* Stored blocks are the worst case, at 5 bytes for each 16 KiB or more; this is ample. */
static size_t bound(size_t size)
{
    return size + size / 8 + 512;
}

static enum celltex_status deflate_zlib(enum ct_compress effort, uint8_t *bytes, size_t size,
                                        bool last, struct ct_scratch *scratch,
                                        struct ct_deflated *out)
{
    out->bytes = ct_scratch_get(scratch, CT_AREA_DEFLATE, bound(size));
    z_stream stream = {.next_in = bytes,
                       .avail_in = (uInt)size,
                       .next_out = out->bytes,
                       .avail_out = (uInt)bound(size)};
    bool small = effort == CT_COMPRESS_SMALL;
    if (!out->bytes || deflateInit2(&stream, small ? 9 : 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL,
                                    small ? Z_DEFAULT_STRATEGY : Z_RLE) != Z_OK)
        return CELLTEX_NO_MEMORY;
    /* Level 9 with an eighth of its search: 2% larger, in under half the time. */
    if (small)
        deflateTune(&stream, LONGEST_MATCH, LONGEST_MATCH, LONGEST_MATCH, 512);
    int result = deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    deflateEnd(&stream);
    out->size = stream.total_out;
    out->adler = (uint32_t)adler32(1, bytes, (uInt)size);
    return result == (last ? Z_STREAM_END : Z_OK) && stream.avail_out > 0 ? CELLTEX_OK
                                                                          : CELLTEX_FAILED;
}

#ifdef CT_HAVE_ISAL
static enum celltex_status deflate_isal(uint8_t *bytes, size_t size, bool last,
                                        struct ct_scratch *scratch, struct ct_deflated *out)
{
    struct state {
        struct isal_zstream stream;
        _Alignas(64) uint8_t tables[ISAL_DEF_LVL1_MEDIUM];
        uint8_t bytes[];
    } *state = ct_scratch_get(scratch, CT_AREA_DEFLATE, sizeof *state + bound(size));
    if (!state)
        return CELLTEX_NO_MEMORY;
    /* At the start of a stream ISA-L (2.30 to 2.32 at least) hashes its own address in place of
     * data, so now and then equal input gives other bytes. A stream with a dictionary skips that
     * code. So the first byte goes in a stored block of our own, and serves as the dictionary. */
    const uint8_t stored[] = {0, 1, 0, 0xfe, 0xff, bytes[0]};
    memcpy(state->bytes, stored, sizeof stored);
    struct isal_zstream *stream = &state->stream;
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = state->tables;
    stream->level_buf_size = sizeof state->tables;
    stream->flush = last ? NO_FLUSH : FULL_FLUSH;
    stream->end_of_stream = last;
    stream->next_in = bytes + 1;
    stream->avail_in = (uint32_t)(size - 1);
    stream->next_out = state->bytes + sizeof stored;
    stream->avail_out = (uint32_t)(bound(size) - sizeof stored);
    if (isal_deflate_set_dict(stream, bytes, 1) != COMP_OK || isal_deflate(stream) != COMP_OK ||
        stream->avail_in > 0 || stream->avail_out == 0)
        return CELLTEX_FAILED;
    *out = (struct ct_deflated){state->bytes, sizeof stored + stream->total_out,
                                isal_adler32(1, bytes, size)};
    return CELLTEX_OK;
}
#endif

enum celltex_status ct_deflate(enum ct_compress effort, uint8_t *bytes, size_t size, bool last,
                               struct ct_scratch *scratch, struct ct_deflated *out)
{
#ifdef CT_HAVE_ISAL
    if (effort == CT_COMPRESS_FAST)
        return deflate_isal(bytes, size, last, scratch, out);
#endif
    return deflate_zlib(effort, bytes, size, last, scratch, out);
}
