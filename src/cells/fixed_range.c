/* The range of the endless plane: that of one small window, with a seed of its own, scaled to the
 * size of the cells. So it depends on the look alone, and is what an ordinary image would have. */
#include "cells/field.h"

/* Seven cells a side. The size is no whole number, so samples fall all over a lattice's cells. */
#define SAMPLE_CELL 11.7
enum { SAMPLE_SIDE = 82, SAMPLE_SEED = 1 };

/* Flat cells are spread evenly over their whole range, so a sample would miss its ends. */
static struct ct_range range_of_flat_cells(const struct ct_field *field)
{
    struct ct_range range = {0, 1};
    for (int octave = 1; octave < field->spec->octaves; octave++)
        range.max += field->layers[octave].weight;
    return range;
}

enum celltex_status ct_field_fixed_range(const struct ct_field *field, const struct ct_stop *stop,
                                         struct ct_scratch *scratch, struct ct_range *range)
{
    if (field->spec->mode == CT_MODE_CELLS) {
        *range = range_of_flat_cells(field);
        return CELLTEX_OK;
    }
    struct celltex_spec spec = *field->spec;
    spec.seed = SAMPLE_SEED;
    spec.size = (struct ct_size){SAMPLE_SIDE, SAMPLE_SIDE};
    spec.cell = SAMPLE_CELL;
    spec.dpr = spec.stretch = 1;
    spec.samples = spec.frames = 1;
    spec.x = spec.y = 0;
    spec.warp = spec.grain = spec.shadow = spec.time = 0;
    spec.stroke.given = 0;
    spec.map = CT_MAP_COLOR;

    struct ct_field sample;
    ct_field_init(&sample, &spec, field->kernels);
    float *values =
        ct_scratch_get(scratch, CT_AREA_FIELD, SAMPLE_SIDE * sample.stride * sizeof *values);
    enum celltex_status status = values ? CELLTEX_OK : CELLTEX_NO_MEMORY;
    for (int octave = 0; status == CELLTEX_OK && octave < spec.octaves; octave++)
        status = ct_field_plant(&sample, octave, stop);
    if (status == CELLTEX_OK && !ct_field_rows(&sample, 0, SAMPLE_SIDE, values, scratch))
        status = CELLTEX_NO_MEMORY;
    if (status == CELLTEX_OK) {
        double scale = ct_field_unit(field) / ct_field_unit(&sample);
        *range = field->kernels->range(values, sample.stride, SAMPLE_SIDE, SAMPLE_SIDE);
        *range = (struct ct_range){(float)(range->min * scale), (float)(range->max * scale)};
    }
    ct_field_destroy(&sample);
    return status;
}
