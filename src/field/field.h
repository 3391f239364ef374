/* The field: the mode's value at every pixel, summed over the octaves, before any shading. */
#ifndef CT_FIELD_H
#define CT_FIELD_H

#include "field/kernels.h"
#include "field/places.h"
#include "field/planting.h"

/* Once every octave is planted it is read-only, and any thread may ask it for rows. It points
 * into itself, so it must not be copied. */
struct ct_field {
    const struct celltex_spec *spec;
    const struct ct_cell_kernels *kernels;
    struct ct_canvas canvas;
    int width, height; /* the canvas's */
    int tick;          /* the moment that it shows */
    size_t stride;     /* floats from one row of output to the next */
    struct ct_tree trees[CT_MAX_OCTAVES];
    struct ct_layer layers[CT_MAX_OCTAVES];
    struct ct_layer owners, stroke;
    struct ct_mesh mesh;
    struct ct_outlines outlines;
    struct ct_fade fade; /* on the canvas, for needs.shrinks */
    struct ct_shifts shifts;
    struct ct_points resting[CT_MAX_OCTAVES]; /* kept only if the spec has other moments */
};

/* A field at rest. `spec` must outlive it. */
void ct_field_init(struct ct_field *field, const struct celltex_spec *spec,
                   const struct ct_cell_kernels *kernels);
void ct_field_destroy(struct ct_field *field);

/* Places an octave's points and builds its tree. Different octaves may be planted at once. */
enum celltex_status ct_field_plant(struct ct_field *field, int octave);

/* The same for a field whose `tick` has been set, from the planted octave of the field at rest. */
enum celltex_status ct_field_move(struct ct_field *field, const struct ct_field *rest, int octave);

/* Where ct_field_fill writes. Each pointer may be NULL. */
struct ct_planes {
    size_t stride; /* floats from a row to the next, from ct_field_stride */
    float *values;
    float *owners;     /* the first octave's cells: a plane for each member of struct ct_owners */
    size_t plane_size; /* floats from one of those to the next */
    bool positions;    /* whether `owners` has the last two of them */
    float *stroke;     /* the share of each pixel that it covers, or less than 0 for none */
    float *bumps, *mottle; /* see enum ct_grain_use */
};

/* The same planes from a later row on, or an earlier one. */
struct ct_planes ct_planes_from(struct ct_planes planes, int row);

/* These two return false if out of memory. On the endless plane the grid may reach past the frame
 * by as much as shadows need. */
bool ct_field_fill(const struct ct_field *field, const struct ct_grid *grid,
                   const struct ct_planes *planes, struct ct_scratch *scratch);
/* The values of `count` rows from row `y` on. */
bool ct_field_rows(const struct ct_field *field, int y, int count, float *out,
                   struct ct_scratch *scratch);

/* The range by which a window on the endless plane is shaded. It needs no planting. */
enum celltex_status ct_field_fixed_range(const struct ct_field *field, struct ct_scratch *scratch,
                                         struct ct_range *range);
/* The spec of the small window that it measures. It owns no memory. */
struct celltex_spec ct_field_range_sample(const struct celltex_spec *spec);
/* How much the values grow with the cells: 1, their size or their area, by the mode. */
double ct_field_unit(const struct ct_field *field);

/* With needs.has_bounds, widens *known to hold the values of these rows. The wider it is already,
 * the less there is to do. It scribbles on `room`, which is as `out` above. */
bool ct_field_widen(const struct ct_field *field, int y, int count, float *room,
                    struct ct_range *known, struct ct_scratch *scratch);

size_t ct_field_stride(int width);

/* The memory of a field, which need not be planted. */
struct ct_field_bytes {
    double planting; /* the most while all octaves are planted at once */
    double planted;  /* afterwards */
    double moved;    /* the most for each further moment */
};

struct ct_field_bytes ct_field_bytes(const struct ct_field *field);
/* The most scratch memory that ct_field_fill takes. */
double ct_field_fill_bytes(const struct ct_field *field, const struct ct_grid *grid);

#endif
