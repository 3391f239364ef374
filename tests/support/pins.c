#include "support/pins.h"

#include <string.h>

#include "render/bands.h"
#include "spec/reader.h"
#include "support/hash.h"
#include "support/require.h"

/* Unlike any that a render uses, since pixels must not depend on it. */
enum { BAND_ROWS = 24 };

const struct pin *pins_read(void)
{
    static struct pin pins[256];
    if (pins[0].query[0] != '\0')
        return pins;
    FILE *file = fopen("tests/data/pins.txt", "re");
    REQUIRE(file);
    char line[sizeof pins->query];
    for (struct pin *pin = pins; fgets(line, sizeof line, file);) {
        if (*line == '#' || *line == '\n')
            continue;
        char *rest = NULL;
        pin->hash = strtoull(line, &rest, 16);
        snprintf(pin->query, sizeof pin->query, "%.*s", (int)strcspn(rest + 1, "\n"), rest + 1);
        REQUIRE(++pin < pins + CT_COUNT(pins));
    }
    fclose(file);
    REQUIRE(pins[0].query[0] != '\0');
    return pins;
}

static unsigned sample_of(const struct ct_shader *shader, const uint8_t *row, int x, int channel)
{
    const struct ct_raster *raster = &shader->raster;
    if (raster->indexed)
        return shader->palette[row[x]][channel];
    if (channel == CT_ALPHA && raster->channels < CT_CHANNELS)
        return (1U << raster->depth) - 1;
    size_t at = (size_t)(x * raster->channels) + (size_t)(raster->channels == 1 ? 0 : channel);
    return raster->depth == 8 ? row[at] : (unsigned)(row[2 * at] << 8 | row[2 * at + 1]);
}

static struct ct_rows band_at(const struct ct_field *field, int y)
{
    return (struct ct_rows){field, NULL, y, CT_MIN(BAND_ROWS, field->height - y)};
}

static uint64_t hash_field(const struct ct_field *field, const struct ct_kernels *kernels,
                           struct ct_scratch *scratch)
{
    struct ct_range range = CT_EMPTY_RANGE;
    for (int y = 0; y < field->height; y += BAND_ROWS) {
        struct ct_rows rows = band_at(field, y);
        REQUIRE(ct_band_measure(&rows, scratch, &range));
    }
    struct ct_shader shader;
    ct_shader_init(&shader, field->spec, &kernels->shade, range);
    uint64_t hash = HASH_START;
    for (int y = 0; y < field->height; y += BAND_ROWS) {
        struct ct_rows rows = band_at(field, y);
        size_t stride = 0;
        const uint8_t *row = ct_band_paint(&rows, &shader, scratch, &stride);
        REQUIRE(row);
        for (int left = rows.count; left > 0; left--, row += stride) {
            for (int i = 0; i < field->width * CT_CHANNELS; i++)
                hash = hash_add(hash, sample_of(&shader, row, i / CT_CHANNELS, i % CT_CHANNELS));
        }
    }
    return hash;
}

uint64_t unencoded_hash(const char *query, const struct ct_kernels *kernels)
{
    struct celltex_error error;
    struct celltex_spec *spec = NULL;
    struct ct_reader reader;
    ct_reader_begin(&reader, &error);
    ct_reader_query(&reader, query);
    REQUIRE(ct_reader_finish(&reader, &spec) == CELLTEX_OK);
    struct ct_field field;
    struct ct_scratch scratch = {0};
    ct_field_init(&field, spec, &kernels->cells);
    for (int octave = 0; octave < spec->octaves; octave++)
        REQUIRE(ct_field_plant(&field, octave, NULL) == CELLTEX_OK);
    uint64_t hash = hash_field(&field, kernels, &scratch);
    ct_field_destroy(&field);
    ct_scratch_trim(&scratch, 0);
    celltex_spec_destroy(spec);
    return hash;
}
