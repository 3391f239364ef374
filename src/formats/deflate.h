/* Raw deflate of one band by itself. The pieces of all bands, in order, form one stream. */
#ifndef CT_DEFLATE_H
#define CT_DEFLATE_H

#include "base/scratch.h"
#include "spec/spec.h"

struct ct_deflated {
    uint8_t *bytes; /* in CT_AREA_DEFLATE */
    size_t size;
    uint32_t adler; /* of the input */
};

/* Takes two bytes or more; `last` ends the stream. The output depends on nothing but the input. */
enum celltex_status ct_deflate(enum ct_compress effort, uint8_t *bytes, size_t size, bool last,
                               struct ct_scratch *scratch, struct ct_deflated *out);

#endif
