/* `warp` and `grain` move the samples, not the points. Each sample's place is written to two
 * planes, and the bounding box of each square of 8 x 8 is noted, from which a search makes its
 * boxes. */
#include "field/places.h"

#include <string.h>

void ct_shifts_init(struct ct_shifts *shifts, const struct celltex_spec *spec,
                    const struct ct_canvas *canvas)
{
    shifts->warps = spec->warp > 0;
    shifts->warp = ct_warp_make(spec, canvas);
    ct_grain_init(&shifts->grain, spec, canvas);
    shifts->reach = 0.2 * spec->grain * canvas->cell;
    for (int i = 0; i < CT_WARP_WAVES; i++)
        shifts->reach += CT_MAX(shifts->warp.waves[i].reach[0], shifts->warp.waves[i].reach[1]);
    /* Beside the shifts, shadows look at up to half a cell past the frame. */
    double extent = CT_MAX_SAMPLED_SIDE + 64 + 2.5 * fmax(canvas->cell_width, canvas->cell_height);
    shifts->step = ct_spec_is_endless(spec) ? ct_finest_step(extent) : 0;
}

static void measure_squares(const struct ct_cell_kernels *kernels, const struct ct_grid *grid,
                            const struct ct_block *rows, struct ct_extent *extents)
{
    for (int y = 0; y < grid->height; y += CT_MIN_BLOCK, extents += rows->stride / CT_MIN_BLOCK) {
        int down = CT_MIN(CT_MIN_BLOCK, grid->height - y);
        for (int x = 0; x < grid->width; x += CT_MIN_BLOCK) {
            size_t at = (size_t)y * rows->stride + (size_t)x;
            int across = CT_MIN(CT_MIN_BLOCK, grid->width - x);
            extents[x / CT_MIN_BLOCK] = (struct ct_extent){
                kernels->for_small_blocks->range(rows->at_x + at, rows->stride, across, down),
                kernels->for_small_blocks->range(rows->at_y + at, rows->stride, across, down)};
        }
    }
}

/* A place on the plane, from the canvas's corner. */
static float local(double place, int64_t corner, double step)
{
    if (step > 0)
        place = (double)ct_knot_before(place / step + 0.5) * step;
    return (float)(place - (double)corner);
}

bool ct_places_make(const struct ct_cell_kernels *kernels, const struct ct_shifts *shifts,
                    const struct ct_canvas *canvas, const struct ct_grid *grid, bool for_stroke,
                    struct ct_block *block, struct ct_scratch *scratch)
{
    struct ct_grid wider = *grid;
    wider.width += for_stroke;
    wider.height += for_stroke;
    size_t stride = block->stride;
    size_t plane_size = (size_t)wider.height * stride;
    size_t squares = (size_t)ct_divide_up(grid->height, CT_MIN_BLOCK) * (stride / CT_MIN_BLOCK);
    block->before_grain = for_stroke && shifts->grain.count > 0 ? 2 * plane_size : 0;
    float *columns =
        ct_scratch_get(scratch, CT_AREA_PLACES,
                       (2 * (stride + plane_size) + block->before_grain) * sizeof *columns);
    struct ct_extent *extents = ct_scratch_get(scratch, CT_AREA_EXTENTS, squares * sizeof *extents);
    if (!columns || !extents)
        return false;
    float *row = columns + stride;
    float *const at[CT_GRAIN_USES] = {row + stride, row + stride + plane_size};
    for (size_t x = 0; x < stride; x++)
        columns[x] = local(ct_grid_x(grid, (int)x), canvas->x, shifts->step);
    /* On the plane, the shifts are summed by themselves and rounded before the places are added. */
    bool endless = shifts->step > 0;
    if (endless)
        memset(at[0], 0, 2 * plane_size * sizeof *columns);
    for (int y = 0; !endless && y < wider.height; y++) {
        memcpy(at[0] + (size_t)y * stride, columns, stride * sizeof *columns);
        kernels->fill_row((float)ct_grid_y(grid, y), at[1] + (size_t)y * stride, (int)stride);
    }
    if (shifts->warps && !ct_warp_add(kernels, &shifts->warp, &wider, at, stride, scratch))
        return false;
    memcpy(at[0] + 2 * plane_size, at[0], block->before_grain * sizeof *columns);
    if (ct_stopped_after(plane_size) ||
        !ct_grain_add(kernels, &shifts->grain, &wider, at, stride, scratch))
        return false;
    for (int y = 0; endless && y < wider.height; y++) {
        kernels->fill_row(local(ct_grid_y(grid, y), canvas->y, shifts->step), row, (int)stride);
        for (size_t plane = 0; plane < (block->before_grain > 0 ? 4 : 2); plane++)
            kernels->snap_and_add(plane % 2 == 0 ? columns : row, (float)shifts->step,
                                  at[0] + plane * plane_size + (size_t)y * stride, wider.width);
    }
    block->at_x = at[0];
    block->at_y = at[1];
    block->extents = extents;
    measure_squares(kernels, grid, block, extents);
    return true;
}

double ct_places_bytes(const struct ct_grid *grid, size_t stride, bool for_stroke)
{
    /* The rows beyond the grid's are for the columns, the extents and the stroke's slopes. */
    double plane = (grid->height * 1.04 + 3) * (double)stride * sizeof(float);
    return (for_stroke ? 4 : 2) * plane + (double)ct_warp_bytes(grid->width + 1);
}
