/* The pixels at which a field is worked out: `samples` times the image's each way. Lengths in
 * src/field and src/shade are in these pixels. */
#ifndef CT_CANVAS_H
#define CT_CANVAS_H

#include "spec/spec.h"

struct ct_canvas {
    int width, height;
    int border; /* columns at each side that are not in the image: they give slopes at its frame */
    int64_t x, y; /* where its corner lies on the endless plane; otherwise 0 */
    double scale; /* its pixels for each pixel before `dpr` */
    double cell;  /* the side of a square with the mean area of a cell of the first octave */
    double cell_width, cell_height; /* the same after `stretch` */
};

struct ct_canvas ct_canvas_of(const struct celltex_spec *spec);

/* Evenly spaced samples, counted from the origin of the plane: the one in column i is at
 * (column + i + 1/2) * step_x. */
struct ct_grid {
    int64_t column, row;
    int width, height;
    double step_x, step_y;
    bool sparse; /* it is anything but whole rows of the canvas */
};

static inline struct ct_grid ct_canvas_rows(const struct ct_canvas *canvas, int y, int count)
{
    return (struct ct_grid){canvas->x, canvas->y + y, canvas->width, count, 1, 1, false};
}

static inline double ct_grid_x(const struct ct_grid *grid, int column)
{
    return ((double)(grid->column + column) + 0.5) * grid->step_x;
}

static inline double ct_grid_y(const struct ct_grid *grid, int row)
{
    return ((double)(grid->row + row) + 0.5) * grid->step_y;
}

/* The finest power of two whose multiples up to `extent` are all exact in a float. */
static inline double ct_finest_step(double extent)
{
    double step = 0x1p-24;
    while (step * 0x1p24 < extent)
        step *= 2;
    return step;
}

#endif
