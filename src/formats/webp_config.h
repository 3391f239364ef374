/* How a picture is handed to a WebP encoder. Calls nothing of libwebp, so that WebAssembly, whose
 * encoder is another module, can share it. Here a pixel starts with its three colours, green in the
 * middle, and takes `pixel_size` bytes. */
#ifndef CT_WEBP_CONFIG_H
#define CT_WEBP_CONFIG_H

#include <webp/encode.h>

#include "spec/spec.h"

/* How far a picture's colours spread, as far as it matters to the settings: the three channels, and
 * the difference of red and blue. */
struct ct_webp_spread {
    int low[4], high[4];
};

#define CT_WEBP_NO_SPREAD ((struct ct_webp_spread){{255, 255, 255, 255}, {0, 0, 0, -255}})

void ct_webp_spread_add(struct ct_webp_spread *spread, const uint8_t *pixels, size_t pixel_size,
                        size_t count);
void ct_webp_spread_join(struct ct_webp_spread *spread, const struct ct_webp_spread *other);

/* Sets the fields of `config` that may differ from libwebp's defaults. */
void ct_webp_configure(WebPConfig *config, const struct celltex_spec *spec,
                       const struct ct_webp_spread *spread);

/* For a lossy tile: moves the pixels on two opposite edges towards each other, by a few levels. The
 * `count` pixels of an edge are `step` bytes apart. First do left and right, then top and bottom.
 */
void ct_webp_hide_seam(uint8_t *first, uint8_t *last, size_t step, size_t count);

/* All of the above, for a whole picture with alpha in the top byte of each word. After a stop it
 * may leave the work undone. */
void ct_webp_prepare(WebPConfig *config, const struct celltex_spec *spec, uint32_t *pixels);

static inline bool ct_webp_is_lossless(const struct celltex_spec *spec)
{
    return spec->quality == 100;
}

#endif
