/* An opaque picture as the Y, U and V planes that lossy WebP is made from. Each band is converted
 * by the worker that paints it, while it is in the cache. The planes equal those that libwebp would
 * make from the whole picture after ct_webp_prepare. */
#ifndef CT_WEBP_PLANES_H
#define CT_WEBP_PLANES_H

#include "formats/format.h"
#include "formats/webp_config.h"

struct ct_webp_planes;

size_t ct_webp_planes_bytes(const struct celltex_spec *spec);
/* Free it with ct_free. NULL if out of memory. */
struct ct_webp_planes *ct_webp_planes_create(const struct ct_encoding *encoding);

/* May run for several bands at once. Every band but the last must have an even number of rows.
 * This and the next return false if out of memory. */
bool ct_webp_planes_add(struct ct_webp_planes *planes, const struct ct_shader *shader,
                        const struct ct_painted *painted, struct ct_scratch *scratch);
/* After the last band: sets the settings, and points `picture` at the planes. */
bool ct_webp_planes_finish(struct ct_webp_planes *planes, WebPConfig *config, WebPPicture *picture);

#endif
