/* How a picture is handed to a WebP encoder. Calls nothing of libwebp, so that WebAssembly, whose
 * encoder is another module, can share it. */
#ifndef CT_WEBP_CONFIG_H
#define CT_WEBP_CONFIG_H

#include <webp/encode.h>

#include "spec/spec.h"

/* Sets the fields of `config` that may differ from libwebp's defaults. `pixels` is the whole
 * picture, with alpha in the top byte and the colours in any order below it. For a lossy tile, its
 * outermost pixels are changed by a few levels. */
void ct_webp_prepare(WebPConfig *config, const struct celltex_spec *spec, uint32_t *pixels);

static inline bool ct_webp_is_lossless(const struct celltex_spec *spec)
{
    return spec->quality == 100;
}

#endif
