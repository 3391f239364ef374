#include "support/pins.h"

#include <string.h>

#include "render/render.h"
#include "spec/reader.h"
#include "support/hash.h"
#include "support/require.h"

/* Unlike any that a render uses, since pixels must not depend on it. */
enum { BAND_ROWS = 24 };

const struct pin *pins_read(void)
{
    static struct pin pins[512];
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

static uint64_t running_hash;

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    (void)spec;
    return (struct ct_estimate){.output_bytes = 1};
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)scratch;
    (void)piece;
    const uint8_t *row = painted->pixels;
    for (int left = painted->rows; left > 0; left--, row += painted->stride) {
        for (int i = 0; i < encoding->shader->raster.width * CT_CHANNELS; i++)
            running_hash = hash_add(
                running_hash, sample_of(encoding->shader, row, i / CT_CHANNELS, i % CT_CHANNELS));
    }
    return CELLTEX_OK;
}

static const struct ct_format hashing = {
    .has_pixels = true, .estimate = estimate, .add_band = add_band};

uint64_t unencoded_hash(const char *query, const struct ct_kernels *kernels)
{
    struct celltex_error error;
    struct celltex_spec *spec = NULL;
    struct ct_reader reader;
    ct_reader_begin(&reader, &error);
    ct_reader_query(&reader, query);
    REQUIRE(ct_reader_finish(&reader, &spec) == CELLTEX_OK);
    struct ct_plan plan = ct_plan_make(spec, &hashing);
    plan.kept_planes = 0;
    plan.band_rows = BAND_ROWS;
    plan.frame_bands = ct_divide_up(celltex_spec_height(spec), BAND_ROWS);
    plan.bands = spec->frames > 1 ? spec->frames : plan.frame_bands;
    struct ct_render *render = ct_render_create(
        spec, &plan, &(struct ct_host){.kernels = kernels, .bounds.bytes = SIZE_MAX});
    REQUIRE(render);
    struct ct_scratch scratch = {0};
    running_hash = HASH_START;
    for (enum ct_phase phase = CT_PHASE_PLANT; phase < CT_PHASE_COUNT; phase++) {
        ct_render_enter(render, phase);
        for (int step = 0; step < ct_render_steps(render, phase); step++) {
            struct ct_chunk *piece = NULL;
            REQUIRE(ct_render_step(render, phase, step, &scratch, &piece) == CELLTEX_OK);
        }
    }
    ct_render_destroy(render);
    ct_scratch_trim(&scratch, 0);
    celltex_spec_destroy(spec);
    return running_hash;
}
