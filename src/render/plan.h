/* What a render will take, worked out from its spec before anything is allocated. */
#ifndef CT_PLAN_H
#define CT_PLAN_H

#include "formats/format.h"

/* Ids are floats, exact up to 2^24; this also bounds a library user's memory. */
enum { CT_MAX_TOTAL_POINTS = 16000000 };

/* How far a stream may run ahead of its reader. */
#define CT_STREAM_WINDOW_BYTES (2 * CT_MIB)

struct ct_plan {
    const struct ct_format *format;
    /* Bands depend on the spec alone, so the bytes do not depend on the number of workers. */
    int band_rows, frame_bands;
    int bands;     /* steps of painting: the bands of a still, or the frames of an animation */
    int max_ahead; /* how many of those may be begun and not yet delivered */
    /* How many planes of the field are kept between finding its range and shading it. With 0 it is
     * made twice. */
    int kept_planes;
    bool streams;         /* its pieces are worth sending before the last is made */
    size_t points;        /* in all octaves, and round a window too */
    size_t output_bytes;  /* before compression */
    size_t working_bytes; /* held while it runs, beside its output */
    size_t queued_bytes;  /* of its output, waiting to be sent */
    /* Estimated time on one core: in all, and of the steps that cannot be split. */
    double cost_ms, plant_ms, band_ms, finish_ms;
};

struct ct_plan ct_plan_make(const struct celltex_spec *spec, const struct ct_format *format);

struct ct_limits {
    int side, pixels, webp_pixels, points, cost_ms;
};

/* Fails with CELLTEX_OVER_LIMIT, naming the limit's flag. */
enum celltex_status ct_plan_check(const struct ct_plan *plan, const struct celltex_spec *spec,
                                  const struct ct_limits *limits, struct celltex_error *error);

#endif
