/* Filters and deflates one band of a PNG by itself. The pieces of all bands, in order, form one raw
 * deflate stream. */
#ifndef CT_DEFLATE_H
#define CT_DEFLATE_H

#include "base/scratch.h"
#include "deflate/rows.h"
#include "spec/spec.h"

struct ct_deflated {
    const uint8_t *bytes; /* in CT_AREA_DEFLATE */
    size_t size;
    uint32_t adler; /* of the ct_filtered_size bytes that it inflates to */
};

/* `last` ends the stream. The output depends on nothing but the pixels, and is never larger for
 * CT_COMPRESS_SMALL than for CT_COMPRESS_FAST. */
enum celltex_status ct_deflate_rows(enum ct_compress effort, const struct ct_pixel_rows *rows,
                                    bool last, struct ct_scratch *scratch, struct ct_deflated *out);

/* What ct_deflate_rows allocates beside the scratch. */
size_t ct_deflate_bytes(enum ct_compress effort);

/* Continues the CRC-32 of a PNG chunk, which starts from 0. */
uint32_t ct_crc32(uint32_t crc, const uint8_t *bytes, size_t size);

#endif
