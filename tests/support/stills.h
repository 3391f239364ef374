/* An APNG or an animated WebP taken apart. */
#ifndef TEST_STILLS_H
#define TEST_STILLS_H

#include "base/buffer.h"
#include "spec/spec.h"

struct stills {
    struct ct_buffer files[CT_MAX_FRAMES]; /* the caller frees them */
    int count;                             /* 0 unless it is an animation */
    int duration_ms;
};

/* Exits unless an animation is whole, loops for ever, and each frame replaces the one before. */
struct stills stills_of(const struct ct_buffer *file);

#endif
