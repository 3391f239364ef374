/* Textures made in this process. Each function exits if it fails. */
#ifndef TEST_TEXTURES_H
#define TEST_TEXTURES_H

#include "base/buffer.h"
#include "field/field.h"
#include "kernels/kernels.h"

/* The spec of a query, which is made as by printf. */
struct celltex_spec *spec_of(const char *format, ...) CT_PRINTF(1, 2);

/* The file, through the public interface. */
struct ct_buffer render_file(const char *query, int threads);

/* A planted field with room for all its values. */
struct whole_field {
    struct celltex_spec *spec;
    struct ct_field field;
    struct ct_scratch scratch;
    float *values;
};

/* Takes ownership of `spec`. */
struct whole_field *field_plant(struct celltex_spec *spec, const struct ct_kernels *kernels);
/* Fills `values` in bands of the given height. */
void field_fill(struct whole_field *whole, int band_rows);
void field_destroy(struct whole_field *whole);

#endif
