/* Joins still WebP files into one that loops for ever. */
#ifndef CT_WEBP_ANIMATION_H
#define CT_WEBP_ANIMATION_H

#include "base/chunk.h"
#include "spec/spec.h"

/* Takes a file for each of the spec's frames, and frees each and sets it to NULL, so that no more
 * than two copies are held at once. The caller frees *file. */
enum celltex_status ct_webp_animate(const struct celltex_spec *spec, struct ct_chunk **stills,
                                    struct ct_chunk **file);

#endif
