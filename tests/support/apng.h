/* Takes an APNG apart into still PNGs, since libpng reads only the first frame. */
#ifndef TEST_APNG_H
#define TEST_APNG_H

#include "base/buffer.h"
#include "spec/spec.h"

struct apng {
    int frames; /* 0 for a still */
    int delays_ms[CT_MAX_FRAMES];
    struct ct_buffer stills[CT_MAX_FRAMES];
};

/* False for a broken file, one that does not loop for ever, or one with a frame that does not
 * replace the whole picture. Free `apng` either way. */
bool apng_split(const struct ct_buffer *file, struct apng *apng);
void apng_free(struct apng *apng);

#endif
