#include "points/layout.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "points/random.h"

static double jittered(double place, int cells, double jitter, uint64_t *state)
{
    double unit = (place + (ct_random_unit(state) - 0.5) * jitter) / cells;
    return unit - floor(unit);
}

/* This and the next return false if stopped. */
static bool place_rows(const struct celltex_spec *spec, int octave, uint64_t state, double *uv)
{
    struct ct_lattice lattice =
        ct_spec_lattice(spec, (enum ct_layout)spec->layout, (double)ct_spec_points(spec, octave));
    size_t done = 0;
    for (int row = 0; row < lattice.rows; row++) {
        double shift = spec->layout == CT_LAYOUT_HEX ? 0.25 + 0.5 * (row % 2) : 0.5;
        for (int column = 0; column < lattice.columns; column++) {
            if (ct_stopped_at(done++))
                return false;
            *uv++ = jittered(column + shift, lattice.columns, spec->jitter, &state);
            *uv++ = jittered(row + 0.5, lattice.rows, spec->jitter, &state);
        }
    }
    return true;
}

static bool place_at_random(uint64_t state, const struct ct_sites *points)
{
    enum { RUN = 16384 };
    for (size_t first = 0; first < points->count * 2; first += RUN) {
        for (size_t i = first; i < CT_MIN(first + RUN, points->count * 2); i++)
            points->uv[i] = ct_random_unit(&state);
        if (ct_stopped_after(RUN / 2))
            return false;
    }
    return true;
}

enum celltex_status ct_layout_place(const struct celltex_spec *spec, int octave,
                                    struct ct_sites *points)
{
    points->count = ct_spec_placed_points(spec, octave);
    points->uv = ct_alloc(points->count * 2 * sizeof *points->uv);
    if (!points->uv)
        return CELLTEX_NO_MEMORY;

    uint64_t state =
        octave == 0 ? spec->seed : ct_random_stream(spec->seed, CT_STREAM_POINTS + octave);
    if (octave == 0 && spec->sites.count > 0) {
        memcpy(points->uv, spec->sites.uv, points->count * 2 * sizeof *points->uv);
        return CELLTEX_OK;
    }
    if (spec->layout == CT_LAYOUT_EVEN)
        return ct_layout_even(state, ct_spec_aspect(spec), points);
    bool placed = spec->layout == CT_LAYOUT_RANDOM ? place_at_random(state, points)
                                                   : place_rows(spec, octave, state, points->uv);
    return placed ? CELLTEX_OK : CELLTEX_CANCELLED;
}

struct ct_bytes ct_layout_bytes(const struct celltex_spec *spec, double count)
{
    return (struct ct_bytes){.held = count * sizeof(double[2]),
                             .passing =
                                 spec->layout == CT_LAYOUT_EVEN ? ct_layout_even_bytes(count) : 0};
}
