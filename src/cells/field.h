/* The field: the mode's value at every pixel, summed over the octaves, before any shading. */
#ifndef CT_FIELD_H
#define CT_FIELD_H

#include "base/stop.h"
#include "cells/kernels.h"
#include "cells/warp.h"

/* Once every octave is planted it is read-only, and any thread may ask it for rows. It points
 * into itself, so it must not be copied. */
struct ct_field {
    const struct celltex_spec *spec;
    const struct ct_cell_kernels *kernels;
    int width, height;
    size_t stride; /* floats from one row of output to the next */
    struct ct_tree trees[CT_MAX_OCTAVES];
    struct ct_layer layers[CT_MAX_OCTAVES];
    struct ct_layer owners;
    struct ct_warp warp;
};

/* `spec` must outlive the field. */
void ct_field_init(struct ct_field *field, const struct celltex_spec *spec,
                   const struct ct_cell_kernels *kernels);
void ct_field_destroy(struct ct_field *field);

/* Places an octave's points and builds its tree. Different octaves may be planted at once. */
enum celltex_status ct_field_plant(struct ct_field *field, int octave, const struct ct_stop *stop);

/* Writes `count` rows from row `y` on. These two return false if out of memory. */
bool ct_field_rows(const struct ct_field *field, int y, int count, float *out,
                   struct ct_scratch *scratch);
/* The same for the first octave's cells: a plane for each member of struct ct_owners. */
bool ct_field_owners(const struct ct_field *field, int y, int count, float *out,
                     struct ct_scratch *scratch);

/* Whether the field's range can be found without making all of it. */
bool ct_field_has_bounds(const struct celltex_spec *spec);
/* For such a field, widens *known to hold the values of these rows. The wider it is already, the
 * less there is to do. It scribbles on `room`, which is as `out` above. */
bool ct_field_widen(const struct ct_field *field, int y, int count, float *room,
                    struct ct_range *known, struct ct_scratch *scratch);

size_t ct_field_stride(int width);

#endif
