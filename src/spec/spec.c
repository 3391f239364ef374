/* What follows from a spec's values. */
#include "spec/spec.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void celltex_spec_destroy(struct celltex_spec *spec)
{
    if (!spec)
        return;
    free(spec->sites.uv);
    free(spec->canonical);
    free(spec);
}

struct celltex_spec *ct_spec_copy(const struct celltex_spec *spec)
{
    struct celltex_spec *copy = malloc(sizeof *copy);
    if (!copy)
        return NULL;
    size_t size = spec->sites.count * 2 * sizeof *spec->sites.uv;
    *copy = *spec;
    copy->canonical = strdup(spec->canonical);
    copy->sites.uv = size > 0 ? malloc(size) : NULL;
    if (copy->sites.uv)
        memcpy(copy->sites.uv, spec->sites.uv, size);
    if (copy->canonical && (copy->sites.uv || size == 0))
        return copy;
    celltex_spec_destroy(copy);
    return NULL;
}

const char *celltex_spec_canonical(const struct celltex_spec *spec)
{
    return spec->canonical;
}

static int nearest(double value)
{
    return (int)(value + 0.5);
}

int celltex_spec_width(const struct celltex_spec *spec)
{
    return CT_MAX(nearest(spec->size.width * spec->dpr), 1);
}

int celltex_spec_height(const struct celltex_spec *spec)
{
    return CT_MAX(nearest(spec->size.height * spec->dpr), 1);
}

bool ct_paints_are_opaque(const struct celltex_spec *spec)
{
    return ct_ramp_is_opaque(&spec->colors) && !ct_paint_is_translucent(spec->color) &&
           !ct_paint_is_translucent(spec->stroke);
}

bool ct_spec_covers(const struct celltex_spec *spec)
{
    return ct_paints_are_opaque(spec) && spec->opacity == 1 && !ct_direction_given(&spec->fade);
}

bool ct_spec_is_opaque(const struct celltex_spec *spec)
{
    return ct_spec_covers(spec) ||
           (spec->background.given && !ct_paint_is_translucent(spec->background));
}

struct ct_coloring ct_spec_coloring(const struct celltex_spec *spec)
{
    const struct ct_mode_traits *mode = &ct_modes[spec->mode];
    /* Evenly spread points leave no large holes, so high values are less rare. */
    int fall = spec->layout == CT_LAYOUT_RANDOM ? mode->fall : mode->fall / 2;
    struct ct_coloring coloring = {.colors = &spec->colors,
                                   .color = spec->color,
                                   .stroke = spec->stroke,
                                   .interpolate = (enum ct_interpolate)spec->interpolate,
                                   .invert = spec->invert,
                                   .levels = spec->levels,
                                   .bias = spec->bias,
                                   .rise = mode->rise,
                                   .fall = fall};
    /* A gradient spreads t evenly, whatever the pattern. */
    if (ct_direction_given(&spec->gradient) && spec->scatter < 0.5) {
        coloring.levels = (struct ct_levels){0, 1};
        coloring.bias = 0.5;
        coloring.rise = coloring.fall = 0;
    }
    return coloring;
}

size_t ct_spec_points(const struct celltex_spec *spec, int octave)
{
    if (ct_spec_is_endless(spec))
        return (size_t)fmin(
            ceil(ldexp(spec->size.width / spec->cell * spec->size.height / spec->cell, 2 * octave)),
            1e8);
    if (spec->sites.count > 0)
        return octave == 0 ? spec->sites.count : spec->framed_sites << (2 * octave);
    return (size_t)spec->points << (2 * octave);
}

double ct_spec_aspect(const struct celltex_spec *spec)
{
    return (double)spec->size.width / spec->size.height / spec->stretch;
}

struct ct_lattice ct_spec_lattice(const struct celltex_spec *spec, enum ct_layout layout,
                                  double count)
{
    /* Rows of regular hexagons stand sqrt(3)/2 of a column apart, and tile only in pairs. */
    bool hex = layout == CT_LAYOUT_HEX;
    double columns_per_row = ct_spec_aspect(spec) * (hex ? 0.8660254037844386 : 1.0);
    int step = hex ? 2 : 1;
    int rows = step * nearest(fmin(sqrt(count / columns_per_row), count) / step);
    rows = CT_MAX(rows, step);
    /* Regular cells matter more than the exact count, up to a quarter of it. */
    double exact = count / rows;
    int columns = nearest(fmax(0.75 * exact, fmin(rows * columns_per_row, 1.25 * exact)));
    return (struct ct_lattice){.columns = CT_MAX(columns, 1), .rows = rows};
}

size_t ct_spec_placed_points(const struct celltex_spec *spec, int octave)
{
    size_t asked = ct_spec_points(spec, octave);
    if ((spec->layout != CT_LAYOUT_GRID && spec->layout != CT_LAYOUT_HEX) ||
        ct_spec_is_endless(spec))
        return asked;
    struct ct_lattice lattice = ct_spec_lattice(spec, (enum ct_layout)spec->layout, (double)asked);
    return (size_t)lattice.columns * (size_t)lattice.rows;
}

size_t ct_spec_framed_points(const struct celltex_spec *spec, int octave)
{
    return octave == 0 && spec->sites.count > 0 ? spec->framed_sites
                                                : ct_spec_placed_points(spec, octave);
}
