#include "field/grain.h"

/* Knots for each cell in the first octave, and the factor from one octave to the next, which is
 * short of 2 so that their lattices do not line up. */
#define FIRST_FREQUENCY 1.6
#define LACUNARITY 1.93

/* At grain=1, for each octave. Shifts are in cells. */
static const double shifts[CT_GRAIN_OCTAVES] = {0, 0.034, 0.022, 0.014, 0.0085, 0.005};
static const double bumps[CT_GRAIN_OCTAVES] = {0.13,  0.1,    0.072,  0.052,  0.039, 0.03,
                                               0.022, 0.0145, 0.0078, 0.0036, 0.0015};
static const double mottle[CT_GRAIN_OCTAVES] = {0.09,  0.08,  0.07, 0.06, 0.06, 0.065,
                                                0.075, 0.085, 0.07, 0.05, 0.03};

void ct_grain_init(struct ct_grain *grain, const struct celltex_spec *spec,
                   const struct ct_canvas *canvas)
{
    bool endless = ct_spec_is_endless(spec);
    /* Counted before `dpr` has rounded the shape. */
    double aspect = (double)spec->size.width / spec->size.height;
    double rows = sqrt((double)ct_spec_framed_points(spec, 0) / aspect);
    double across = endless ? canvas->cell : fmin(canvas->cell, canvas->width / 4.0);
    double down = endless ? canvas->cell : fmin(canvas->cell, canvas->height / 4.0);
    double frequency = FIRST_FREQUENCY;
    grain->count = 0;
    for (int i = 0; spec->grain > 0 && i < CT_GRAIN_OCTAVES && frequency < canvas->cell; i++) {
        struct ct_knots knots = {.per_x = frequency / canvas->cell,
                                 .per_y = frequency / canvas->cell,
                                 .key =
                                     (uint32_t)ct_random_stream(spec->seed, CT_STREAM_GRAIN + i)};
        if (!endless) {
            knots.period = (struct ct_lattice){(int)fmax(rows * aspect * frequency + 0.5, 1),
                                               (int)fmax(rows * frequency + 0.5, 1)};
            knots.per_x = (double)knots.period.columns / canvas->width;
            knots.per_y = (double)knots.period.rows / canvas->height;
        }
        double amount = spec->grain;
        grain->octaves[grain->count++] = (struct ct_grain_octave){
            knots,
            {(float)(amount * shifts[i] * across), (float)(amount * shifts[i] * down),
             (float)(amount * bumps[i]), (float)(amount * mottle[i])}};
        frequency *= LACUNARITY;
    }
}

static float eased(float past)
{
    return past * past * (3 - 2 * past);
}

/* Each octave's lattice is moved by a random part of a step. */
static double offset_of(uint32_t bits)
{
    return (bits & 0xffff) * 0x1p-16;
}

static void fill_tables(const struct ct_knots *knots, const struct ct_grid *grid, size_t room,
                        const struct ct_noise *noise)
{
    int64_t held = INT64_MIN;
    uint32_t sides[2] = {0, 0};
    for (size_t x = 0; x < room; x++) {
        double place = ct_grid_x(grid, (int)x) * knots->per_x + offset_of(knots->key);
        int64_t line = ct_knot_before(place);
        if (line != held) {
            sides[0] = line == held + 1 ? sides[1] : ct_knots_column(knots, line);
            sides[1] = sides[0] + 1 == (uint32_t)knots->period.columns ? 0 : sides[0] + 1;
            held = line;
        }
        noise->left[x] = sides[0];
        noise->right[x] = sides[1];
        noise->past[x] = (float)(place - (double)line);
    }
    for (int y = 0; y < grid->height; y++) {
        double place = ct_grid_y(grid, y) * knots->per_y + offset_of(knots->key >> 16);
        int64_t line = ct_knot_before(place);
        float past = (float)(place - (double)line);
        float ease = eased(past);
        noise->rows[y] =
            (struct ct_noise_row){ct_knots_row(knots, line),
                                  ct_knots_row(knots, line + 1),
                                  {1 - ease, (1 - ease) * past, ease, ease * (past - 1)}};
    }
}

bool ct_grain_add(const struct ct_cell_kernels *kernels, const struct ct_grain *grain,
                  const struct ct_grid *grid, float *const planes[CT_GRAIN_USES], size_t stride,
                  struct ct_scratch *scratch)
{
    size_t room = ct_round_up((size_t)grid->width, CT_MAX_LANES);
    uint32_t *memory = ct_scratch_get(scratch, CT_AREA_NOISE,
                                      3 * room * sizeof *memory +
                                          (size_t)grid->height * sizeof(struct ct_noise_row));
    if (!memory)
        return false;
    struct ct_noise noise = {memory,
                             memory + room,
                             (float *)(memory + 2 * room),
                             (struct ct_noise_row *)(memory + 3 * room),
                             grid->width,
                             grid->height};
    for (const struct ct_grain_octave *octave = grain->octaves;
         octave < grain->octaves + grain->count; octave++) {
        /* An octave fades out as its knots close in from two samples apart to one. */
        double density =
            fmax(octave->knots.per_x * grid->step_x, octave->knots.per_y * grid->step_y);
        float fade = (float)fmin(1 / density - 1, 1);
        bool has_tables = false;
        for (uint32_t use = 0; fade > 0 && use < CT_GRAIN_USES; use++) {
            if (!planes[use] || octave->amplitude[use] == 0)
                continue;
            if (!has_tables)
                fill_tables(&octave->knots, grid, room, &noise);
            has_tables = true;
            kernels->add_noise(&noise, octave->knots.key + use * 0x632be5abU,
                               octave->amplitude[use] * fade, planes[use], stride);
        }
    }
    return true;
}
