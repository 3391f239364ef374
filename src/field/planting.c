/* Each point is moved to its place at one moment, and snapped to a grid. */
#include "field/planting.h"

#include "base/memory.h"
#include "field/knots.h"
#include "points/crowding.h"
#include "points/motion.h"
#include "spec/sites.h"

/* Points are snapped to the finest power-of-two grid on which every difference between a point
 * and a pixel centre, either way round, is exact in a float. That is what makes tiling exact.
 * Borders on a torus involve copies up to three periods away, which takes two more bits. */
static double grid_step(const struct celltex_spec *spec, const struct ct_canvas *canvas, int side,
                        int tick)
{
    if (ct_spec_is_endless(spec))
        return ct_finest_step(ct_plane_extent(canvas));
    /* Without `tile`, moving points leave the frame, and sites may lie outside it. */
    double beyond = tick > 0 && !spec->tile ? 4 * fmax(canvas->cell_width, canvas->cell_height) : 0;
    beyond += ct_sites_leave_frame(&spec->sites) ? (CT_MAX_SITE - CT_MIN_SITE - 1) * side : 0;
    return ct_finest_step(side + beyond) * (spec->mode == CT_MODE_EDGE && spec->tile ? 4 : 1);
}

static void snap_at_rest(const struct celltex_spec *spec, const struct ct_sites *sites, size_t axis,
                         int side, double step, float *out)
{
    double steps = side / step;
    int wraps_at = spec->tile ? (int)steps : 0;
    for (size_t i = 0; i < sites->count; i++) {
        int place = (int)ct_knot_before(sites->uv[2 * i + axis] * steps + 0.5);
        out[i] = place == wraps_at ? 0 : (float)(place * step);
    }
}

static float snap(double place, int64_t corner, double step, double period)
{
    place = (double)ct_knot_before(place / step + 0.5) * step - (double)corner;
    return (float)(period > 0 ? place - period * (double)ct_knot_before(place / period) : place);
}

/* False if stopped. It asks between runs, so that the loop within stays vectorised. */
static bool number_points(const struct ct_points *points, float *ids)
{
    enum { RUN = 16384 };
    for (size_t first = 0; first < points->sites.count; first += RUN) {
        size_t end = CT_MIN(first + RUN, points->sites.count);
        for (size_t i = first; i < end; i++)
            ids[i] = (float)(points->ids ? (int)points->ids[i] : (int)i);
        if (ct_stopped_after(end - first))
            return false;
    }
    return true;
}

bool ct_points_plant(const struct celltex_spec *spec, const struct ct_points *points, int octave,
                     int tick, struct ct_tree *tree)
{
    const struct ct_sites *sites = &points->sites;
    size_t room = sites->count + CT_LEAF_POINTS;
    float *memory = ct_calloc(3 * room, sizeof *memory);
    if (!memory)
        return false;
    struct ct_list list = ct_list_at(memory, room);
    list.count = sites->count;
    tree->points = list;
    struct ct_canvas canvas = ct_canvas_of(spec);
    double step_x = grid_step(spec, &canvas, canvas.width, tick);
    double step_y = grid_step(spec, &canvas, canvas.height, tick);
    tree->grid_step = ct_space_span(&tree->space, (float)step_x, (float)step_y);
    if (!number_points(points, list.id))
        return false;

    bool endless = ct_spec_is_endless(spec);
    if (tick == 0 && !endless) {
        snap_at_rest(spec, sites, 0, canvas.width, step_x, list.x);
        if (ct_stopped_after(sites->count))
            return false;
        snap_at_rest(spec, sites, 1, canvas.height, step_y, list.y);
        return !ct_stopped_after(sites->count);
    }
    struct ct_motion motion = ct_motion_make(spec, &canvas, octave, tick);
    for (size_t i = 0; i < sites->count; i++) {
        if (ct_stopped_at(i))
            return false;
        double place[2] = {sites->uv[2 * i] * (endless ? 1 : canvas.width),
                           sites->uv[2 * i + 1] * (endless ? 1 : canvas.height)};
        if (tick > 0)
            ct_motion_move(&motion, (uint32_t)list.id[i], place);
        list.x[i] = snap(place[0], canvas.x, step_x, spec->tile ? canvas.width : 0);
        list.y[i] = snap(place[1], canvas.y, step_y, spec->tile ? canvas.height : 0);
    }
    return true;
}
