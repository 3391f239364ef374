/* What making a field's shapes takes, for the limits. */
#include "points/crowding.h"
#include "shapes/tracer.h"

double ct_tracer_ns(const struct celltex_spec *spec)
{
    double ns = (double)ct_points_count(spec, 0) * (spec->radius > 0 ? 4000 : 1500);
    /* Sites on one circle all have a say in each other's cells. Any that are not spread out may. */
    double crowd =
        fmax((double)spec->sites.count - 1.6 * (double)ct_sites_squares(&spec->sites), 0);
    return ns + crowd * crowd * 60;
}

double ct_tracer_bytes(const struct celltex_spec *spec)
{
    /* One site can have all the others as neighbours. Elsewhere a few hundred are listed at most.
     */
    double listed = 500 + (double)spec->sites.count;
    return listed * (CT_VORONOI_BYTES + 2 * 4 * sizeof(struct ct_corner));
}

double ct_shapes_ns(const struct celltex_spec *spec)
{
    return spec->needs.outlines ? ct_tracer_ns(spec) : 0;
}

double ct_shapes_bytes(const struct celltex_spec *spec)
{
    if (!spec->needs.outlines)
        return 0;
    /* Cells have six sides on average, and their array grows by a quarter at a time. */
    return ct_tracer_bytes(spec) +
           (double)ct_points_count(spec, 0) *
               (1.5 * sizeof(struct ct_outline) + 6 * 1.25 * sizeof(struct ct_side));
}
