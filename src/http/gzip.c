#include "http/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include "base/text.h"

/* A render's estimate leaves gzip out, so the effort falls as files grow, and then ends. */
#define THOROUGH_BYTES (256 * CT_KIB)
#define MOST_BYTES (32 * CT_MIB)

enum { GZIP_WRAPPER = 16 /* added to zlib's window bits */, MEMORY_LEVEL = 8 };
enum { UNLISTED = -1, FULL_WEIGHT = 1000 };

bool ct_gzip_suits(const char *media_type)
{
    return ct_text_after(media_type, "text/") || strstr(media_type, "json") ||
           strstr(media_type, "xml");
}

/* In thousandths. */
struct weights {
    int gzip, identity, others;
};

/* The q-value among the parameters at `at`. One that cannot be read counts as 0. */
static int read_weight(const char *at)
{
    at += strspn(at, "; \t");
    const char *digits = ct_text_after(at, "q");
    if (!digits)
        return FULL_WEIGHT;
    digits += strspn(digits, "= \t");
    if (*digits == '1')
        return FULL_WEIGHT;
    digits += *digits == '0';
    size_t count = *digits == '.' ? strspn(++digits, CT_DIGITS) : 0;
    int weight = 0;
    for (size_t i = 0; i < 3; i++)
        weight = weight * 10 + (i < count ? digits[i] - '0' : 0);
    return weight;
}

static bool is_name(const char *at, size_t length, const char *name)
{
    return ct_text_after(at, name) == at + length;
}

static enum MHD_Result weigh(void *context, enum MHD_ValueKind kind, const char *name,
                             const char *value)
{
    (void)kind;
    struct weights *weights = context;
    if (!value || !ct_text_equal(name, MHD_HTTP_HEADER_ACCEPT_ENCODING))
        return MHD_YES;
    for (const char *at = value; *(at += strspn(at, ", \t")) != '\0'; at += strcspn(at, ",")) {
        size_t length = strcspn(at, ",; \t");
        if (is_name(at, length, "gzip") || is_name(at, length, "x-gzip"))
            weights->gzip = read_weight(at + length);
        else if (is_name(at, length, "identity"))
            weights->identity = read_weight(at + length);
        else if (is_name(at, length, "*"))
            weights->others = read_weight(at + length);
    }
    return MHD_YES;
}

bool ct_gzip_is_wanted(const struct ct_request *request)
{
    struct weights weights = {UNLISTED, UNLISTED, UNLISTED};
    MHD_get_connection_values(request->mhd, MHD_HEADER_KIND, weigh, &weights);
    int gzip = weights.gzip != UNLISTED ? weights.gzip : weights.others;
    int identity = weights.identity != UNLISTED ? weights.identity : weights.others;
    return gzip > 0 && gzip >= identity;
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
