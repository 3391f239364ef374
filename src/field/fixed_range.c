/* The range of the endless plane: that of one small window, with a seed of its own, scaled to the
 * size of the cells. So it depends on the look alone, and is what an ordinary image would have. */
#include <string.h>

#include "field/field.h"
#include "points/random.h"
#include "spec/defaults.h"
#include "spec/params.h"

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

struct celltex_spec ct_field_range_sample(const struct celltex_spec *spec)
{
    struct celltex_spec sample = *ct_spec_defaults();
    sample.seed = SAMPLE_SEED;
    sample.size = (struct ct_size){SAMPLE_SIDE, SAMPLE_SIDE};
    sample.cell = SAMPLE_CELL;
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (param->acts == CT_ACTS_ON_VALUES)
            memcpy(ct_param_field(param, &sample), ct_param_value(param, spec), param->size);
    }
    sample.needs = ct_needs_of(&sample);
    return sample;
}

/* From every value that the sample takes from the look. */
static uint64_t key_of(const struct celltex_spec *sample)
{
    uint64_t key = 0;
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        const char *value = ct_param_value(param, sample);
        for (size_t at = 0; param->acts == CT_ACTS_ON_VALUES && at < param->size;
             at += sizeof key) {
            uint64_t bits = 0;
            memcpy(&bits, value + at, CT_MIN(sizeof bits, param->size - at));
            key ^= bits;
            key = ct_random_next(&key);
        }
    }
    return key;
}

/* The sample takes longer than a small window, so recent ranges are remembered. Threads share them
 * without a lock: an entry whose halves come from different writes matches no key. */
static struct {
    _Atomic uint64_t range, check; /* `check` is the range's bits XOR the key */
} remembered[64];

static enum celltex_status measure(struct ct_field *sample, struct ct_scratch *scratch,
                                   struct ct_range *range)
{
    uint64_t key = key_of(sample->spec);
    size_t slot = (size_t)(key % CT_COUNT(remembered));
    uint64_t bits = remembered[slot].range;
    if ((remembered[slot].check ^ bits) == key) {
        memcpy(range, &bits, sizeof *range);
        return CELLTEX_OK;
    }
    enum celltex_status status = CELLTEX_OK;
    for (int octave = 0; status == CELLTEX_OK && octave < sample->spec->octaves; octave++)
        status = ct_field_plant(sample, octave);
    if (status != CELLTEX_OK)
        return status;
    float *values =
        ct_scratch_get(scratch, CT_AREA_FIELD, SAMPLE_SIDE * sample->stride * sizeof *values);
    if (!values || !ct_field_rows(sample, 0, SAMPLE_SIDE, values, scratch))
        return CELLTEX_NO_MEMORY;
    *range = sample->kernels->range(values, sample->stride, SAMPLE_SIDE, SAMPLE_SIDE);
    memcpy(&bits, range, sizeof bits);
    remembered[slot].range = bits;
    remembered[slot].check = bits ^ key;
    return CELLTEX_OK;
}

enum celltex_status ct_field_fixed_range(const struct ct_field *field, struct ct_scratch *scratch,
                                         struct ct_range *range)
{
    if (ct_modes[field->spec->mode].is_flat) {
        *range = range_of_flat_cells(field);
        return CELLTEX_OK;
    }
    struct celltex_spec spec = ct_field_range_sample(field->spec);
    struct ct_field sample;
    ct_field_init(&sample, &spec, field->kernels);
    enum celltex_status status = measure(&sample, scratch, range);
    double scale = ct_field_unit(field) / ct_field_unit(&sample);
    if (status == CELLTEX_OK)
        *range = (struct ct_range){(float)(range->min * scale), (float)(range->max * scale)};
    ct_field_destroy(&sample);
    return status;
}
