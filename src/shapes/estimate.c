/* What making a field's shapes takes, for the limits. */
#include "shapes/tracer.h"

double ct_shapes_ns(const struct celltex_spec *spec)
{
    if (!spec->needs.outlines)
        return 0;
    struct ct_canvas canvas = ct_canvas_of(spec);
    double points = (double)ct_points_count(spec, 0);
    double ns = points * (spec->radius > 0 ? 4000 : 1500);
    /* A long cell is tried against every point within its reach. Sites may make all cells long;
     * otherwise only those at the frame are, which go on past it. */
    if (spec->sites.count > 0)
        return ns + points * points * 60;
    if (spec->tile || ct_spec_is_endless(spec))
        return ns;
    double reach = 2 * (1.5 * spec->stroke_width * canvas.scale / canvas.cell + 6);
    double at_frame = fmin(points, 2 * (canvas.width + canvas.height) / canvas.cell);
    return ns + at_frame * fmin(points, 2 * reach * reach) * 15;
}

double ct_shapes_bytes(const struct celltex_spec *spec)
{
    if (!spec->needs.outlines)
        return 0;
    /* Cells have six sides on average, and their array grows by a quarter at a time. */
    return (double)ct_points_count(spec, 0) *
           (1.5 * sizeof(struct ct_outline) + 6 * 1.25 * sizeof(struct ct_side));
}
