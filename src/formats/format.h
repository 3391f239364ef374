/* What a render needs to know of the file it makes. Each format fills in one struct ct_format, in a
 * file of its own. Code that uses a format asks its row, and never tests which one it is. */
#ifndef CT_FORMAT_H
#define CT_FORMAT_H

#include "base/chunk.h"
#include "base/memory.h"
#include "shade/shader.h"

/* What a format adds to the cost of one frame. Times are for one core. */
struct ct_estimate {
    size_t output_bytes;  /* of the file, before compression */
    size_t working_bytes; /* held while it runs, beside its output */
    size_t held_bytes;    /* in an animation, held for each frame until the file is finished */
    double bands_ms;      /* of every `add_band` together */
    double finish_ms;
    int bands;    /* for a format without pixels: how often `add_band` is called */
    int row_step; /* unless 0, every band but the last has a multiple of this many rows */
};

/* One file in the making. */
struct ct_encoding {
    const struct celltex_spec *spec;
    const struct ct_shade_kernels *kernels;
    const struct ct_shader *shader; /* for a format with pixels, from `add_band` on */
    int bands;                      /* of one frame */
    void *state;                    /* the format's own */
};

/* A band of the file. A format without pixels gets only its number. */
struct ct_painted {
    int band;
    int y, rows;
    uint8_t *pixels; /* as the shader's raster says; the format may change them */
    size_t stride;
    int frame; /* a frame's bands come in order, on one thread; frames may run at once */
};

struct ct_format {
    const char *name, *media_type;
    const char *policy; /* the Content-Security-Policy to serve it with, or NULL */
    bool has_pixels;    /* otherwise it is made from the first octave's points alone */
    bool can_stream;    /* its first pieces exist before the last band is painted */
    bool holds_image;   /* it keeps every pixel in memory, so max-webp-pixels applies */
    bool pads_pixels;   /* its raster goes through ct_raster_pad */
    unsigned key_seed;  /* tells apart the cache keys and ETags of answers to one spec; permanent */

    struct ct_estimate (*estimate)(const struct celltex_spec *spec);
    /* Optional: fails with CELLTEX_OVER_LIMIT if the spec is past a limit of the format itself. */
    enum celltex_status (*check)(const struct celltex_spec *spec, struct celltex_error *error);
    /* Optional: sets `state`. */
    enum celltex_status (*begin)(struct ct_encoding *encoding);
    /* May run for several bands at once, in any order. This and the next may set *piece. */
    enum celltex_status (*add_band)(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece);
    /* Optional: runs after the last band. */
    enum celltex_status (*finish)(const struct ct_encoding *encoding, struct ct_chunk **piece);
    /* Frees a `state` that is not NULL, also after a failure. */
    void (*destroy)(void *state);
};

extern const struct ct_format ct_format_png, ct_format_webp, ct_format_svg, ct_format_jpeg;
/* The first octave's points as JSON. */
extern const struct ct_format ct_format_points;

/* The row that the spec's `format` names. */
const struct ct_format *ct_format_of(const struct celltex_spec *spec);

#endif
