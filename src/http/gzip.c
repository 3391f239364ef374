#include "http/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include "base/text.h"

/* A render's estimate leaves gzip out, so the effort falls as files grow, and then ends. */
#define THOROUGH_BYTES (256 * CT_KIB)
#define MOST_BYTES (32 * CT_MIB)

enum { GZIP_WRAPPER = 16 /* added to zlib's window bits */, MEMORY_LEVEL = 8 };

static enum MHD_Result weigh(void *codings, enum MHD_ValueKind kind, const char *name,
                             const char *value)
{
    (void)kind;
    if (value && ct_text_equal(name, MHD_HTTP_HEADER_ACCEPT_ENCODING))
        ct_codings_read(codings, value);
    return MHD_YES;
}

bool ct_gzip_is_wanted(const struct ct_request *request)
{
    struct ct_codings codings = CT_NO_CODINGS;
    MHD_get_connection_values(request->mhd, MHD_HEADER_KIND, weigh, &codings);
    return ct_codings_want_gzip(&codings);
}

struct ct_chunk *ct_gzip(const void *bytes, size_t size)
{
    if (size > MOST_BYTES)
        return ct_chunk_create(0);
    struct ct_chunk *room = ct_chunk_create(size);
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size, .avail_out = (uInt)size};
    int level = size <= THOROUGH_BYTES ? Z_DEFAULT_COMPRESSION : Z_BEST_SPEED;
    if (!room || deflateInit2(&stream, level, Z_DEFLATED, GZIP_WRAPPER + MAX_WBITS, MEMORY_LEVEL,
                              Z_DEFAULT_STRATEGY) != Z_OK) {
        free(room);
        return NULL;
    }
    stream.next_out = room->bytes;
    bool saves = deflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out > 0;
    deflateEnd(&stream);
    room->size = saves ? stream.total_out : 0;
    struct ct_chunk *fitted = realloc(room, sizeof *room + room->size);
    if (!fitted)
        free(room);
    return fitted;
}
