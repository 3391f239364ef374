/* A texture's parameters. Values are canonical once ct_reader_finish has made a spec of them. */
#ifndef CT_SPEC_H
#define CT_SPEC_H

#include "base/error.h"
#include "color/recolor.h"
#include "spec/direction.h"
#include "spec/modes.h"
#include "spec/needs.h"

enum {
    CT_MAX_SIDE = 8192,
    CT_MAX_POINTS = 1000000,
    CT_MAX_SITES = 4096,
    CT_MAX_SEED_BYTES = 256,
    CT_MAX_OCTAVES = 5,
    CT_MAX_SAMPLED_SIDE = 16384, /* a side times `samples` */
    CT_MAX_FRAMES = 120
};

/* Each enum is in the order of its keywords in params.c. */
enum ct_metric { CT_METRIC_EUCLIDEAN, CT_METRIC_MANHATTAN, CT_METRIC_CHEBYSHEV };
enum ct_layout { CT_LAYOUT_RANDOM, CT_LAYOUT_EVEN, CT_LAYOUT_GRID, CT_LAYOUT_HEX };
enum ct_map {
    CT_MAP_COLOR,
    CT_MAP_NORMAL,
    CT_MAP_RELIEF,
    CT_MAP_HEIGHT,
    CT_MAP_AO,
    CT_MAP_ROUGHNESS,
    CT_MAP_METALNESS,
    CT_MAP_SMOOTHNESS,
    CT_MAP_EMISSIVE,
    CT_MAP_ORM
};
enum ct_site_units { CT_SITE_UNITS_FRACTION, CT_SITE_UNITS_PX };
enum ct_fade_by { CT_FADE_BY_OPACITY, CT_FADE_BY_SIZE };
enum ct_combine { CT_COMBINE_ADD, CT_COMBINE_MIN };
enum ct_normal { CT_NORMAL_OPENGL, CT_NORMAL_DIRECTX };
enum ct_depth { CT_DEPTH_8, CT_DEPTH_16 };
enum ct_image_format { CT_FORMAT_PNG, CT_FORMAT_WEBP, CT_FORMAT_SVG, CT_FORMAT_JPEG };
enum ct_compress { CT_COMPRESS_FAST, CT_COMPRESS_SMALL };

/* Values are compared with memcmp, so these structs have no padding. */
struct ct_size {
    int width, height;
};

/* Two different numbers, in either order. */
struct ct_span {
    double from, to;
};

struct ct_sites {
    double *uv; /* owned; u and v of each site in turn */
    size_t count;
};

struct celltex_spec {
    const struct ct_preset *preset; /* NULL in a finished spec: its values are filled in */
    uint64_t seed;
    struct ct_size size; /* before `dpr` */
    int width, height;   /* 0 in a finished spec: they are folded into `size` */
    double dpr;
    bool tile, invert, dither;

    int points;
    double cell; /* in a finished spec, 0 unless it is a window on the endless plane */
    int x, y;
    struct ct_sites sites;
    size_t framed_sites; /* how many cells they give the frame, in a finished spec */
    int site_units;      /* enum ct_site_units; fractions in a finished spec */
    int layout;          /* enum ct_layout */
    double jitter;

    int mode;   /* enum ct_mode */
    int metric; /* enum ct_metric */
    double stretch, smooth, warp;
    int octaves;
    double gain;
    int combine; /* enum ct_combine */

    struct ct_levels levels;
    double bias;
    struct ct_ramp colors;
    struct ct_paint color;
    double tint, contrast, opacity;
    int interpolate; /* enum ct_interpolate */
    struct ct_paint background, legible;
    int samples;

    struct ct_direction gradient, fade;
    double scatter;
    struct ct_span fade_range;
    int fade_by; /* enum ct_fade_by */

    struct ct_paint stroke;
    double stroke_width, radius;

    double grain, vary, shadow, gloss, light, strength, metal, emission;
    int map;    /* enum ct_map */
    int normal; /* enum ct_normal */

    double time, motion, duration;
    int frames;

    int format; /* enum ct_image_format */
    int depth;  /* enum ct_depth */
    int quality;
    int compress; /* enum ct_compress */

    struct ct_needs needs;
    char *canonical; /* owned */
};

/* A copy that owns its memory; NULL if out of memory. */
struct celltex_spec *ct_spec_copy(const struct celltex_spec *spec);

static inline bool ct_spec_is_endless(const struct celltex_spec *spec)
{
    return spec->cell > 0;
}

/* Whether its pixels are colours to be seen, rather than data about the surface. */
static inline bool ct_spec_has_colors(const struct celltex_spec *spec)
{
    return spec->map == CT_MAP_COLOR || spec->map == CT_MAP_RELIEF || spec->map == CT_MAP_EMISSIVE;
}

/* Whether all that `contrast` and `opacity` start from is opaque. */
bool ct_paints_are_opaque(const struct celltex_spec *spec);
/* Whether the picture hides all that is under it, such as `background`. */
bool ct_spec_covers(const struct celltex_spec *spec);
/* Whether it does so together with its `background`. */
bool ct_spec_is_opaque(const struct celltex_spec *spec);

/* What src/color works from. It points into the spec. */
struct ct_coloring ct_spec_coloring(const struct celltex_spec *spec);

/* The points asked of an octave, counted from 0; `grid` and `hex` round it. On the endless plane:
 * about as many as the window holds. */
size_t ct_spec_points(const struct celltex_spec *spec, int octave);

/* Columns and rows that share out about `count` squarish cells over the image. */
struct ct_lattice {
    int columns, rows;
};
struct ct_lattice ct_spec_lattice(const struct celltex_spec *spec, enum ct_layout layout,
                                  double count);

/* The points an octave really has. */
size_t ct_spec_placed_points(const struct celltex_spec *spec, int octave);

/* How many of those share the frame's area, which gives a cell its size. */
size_t ct_spec_framed_points(const struct celltex_spec *spec, int octave);

/* Width over height as distances see it: after `stretch`, before `dpr` has rounded anything. */
double ct_spec_aspect(const struct celltex_spec *spec);

#endif
