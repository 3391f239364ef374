#include "support/textures.h"

#include "shapes/tracer.h"
#include "support/format.h"

struct celltex_spec *spec_of(const char *format, ...)
{
    FORMAT_INTO(query, format);
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    if (celltex_spec_parse(query, NULL, 0, &spec, &error) != CELLTEX_OK)
        fprintf(stderr, "%.200s: %s\n", query, error.detail);
    REQUIRE(spec);
    free(query);
    return spec;
}

struct ct_buffer render_file(const char *query, int threads)
{
    struct celltex_spec *spec = spec_of("%s", query);
    struct celltex_pool *pool = NULL;
    struct celltex_error error;
    void *bytes = NULL;
    size_t size = 0;
    REQUIRE(celltex_pool_create(threads, &pool, &error) == CELLTEX_OK);
    REQUIRE(celltex_render_memory(pool, spec, &bytes, &size, &error) == CELLTEX_OK);
    celltex_pool_destroy(pool);
    celltex_spec_destroy(spec);
    return (struct ct_buffer){.data = bytes, .size = size, .capacity = size};
}

struct whole_field *field_plant(struct celltex_spec *spec, const struct ct_kernels *kernels)
{
    struct whole_field *whole = calloc(1, sizeof *whole);
    REQUIRE(whole);
    whole->spec = spec;
    ct_field_init(&whole->field, spec, &kernels->cells);
    for (int octave = 0; octave < spec->octaves; octave++)
        REQUIRE(ct_field_plant(&whole->field, octave) == CELLTEX_OK);
    REQUIRE(!spec->needs.triangles || ct_shapes_make(&whole->field) == CELLTEX_OK);
    whole->values =
        aligned_alloc(64, whole->field.stride * (size_t)whole->field.height * sizeof(float));
    REQUIRE(whole->values);
    return whole;
}

void field_fill(struct whole_field *whole, int band_rows)
{
    const struct ct_field *field = &whole->field;
    for (int y = 0; y < field->height; y += band_rows)
        REQUIRE(ct_field_rows(field, y, CT_MIN(band_rows, field->height - y),
                              whole->values + (size_t)y * field->stride, &whole->scratch));
}

void field_destroy(struct whole_field *whole)
{
    ct_field_destroy(&whole->field);
    ct_scratch_trim(&whole->scratch, 0);
    celltex_spec_destroy(whole->spec);
    free(whole->values);
    free(whole);
}
