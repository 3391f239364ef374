/* What making a field's shapes takes, for the limits. */
#include "points/crowding.h"
#include "shapes/tracer.h"
#include "shapes/triangles.h"

static double count_of(const struct celltex_spec *spec)
{
    if (!spec->needs.triangles)
        return (double)ct_points_count(spec, 0);
    struct ct_field field;
    ct_field_init(&field, spec, NULL);
    return ct_triangles_count(spec, ct_shapes_margin(&field));
}

double ct_tracer_ns(const struct celltex_spec *spec)
{
    if (spec->needs.triangles)
        return count_of(spec) * (spec->radius > 0 ? 1200 : 300);
    /* Sites on one circle all have a say in each other's cells. */
    double crowd = ct_sites_crowd(&spec->sites);
    /* On a thin image, a cell looks at whole rows of sites. */
    double each = (spec->radius > 0 ? 4000 : 1500) + (spec->sites.count > 0 ? 3000 : 0);
    return count_of(spec) * each + crowd * crowd * 60;
}

double ct_tracer_bytes(const struct celltex_spec *spec)
{
    /* One site can have all the others as neighbours. Otherwise a few hundred are listed. */
    double listed = 500 + (double)spec->sites.count;
    return listed * (CT_VORONOI_BYTES + sizeof(struct ct_corner[3][4]));
}

double ct_shapes_ns(const struct celltex_spec *spec)
{
    return (spec->needs.triangles ? ct_triangles_ns(spec, count_of(spec)) : 0) +
           (spec->needs.outlines ? ct_tracer_ns(spec) : 0);
}

double ct_shapes_bytes(const struct celltex_spec *spec)
{
    if (!spec->needs.triangles && !spec->needs.outlines)
        return 0;
    double count = count_of(spec);
    /* Cells have six sides on average, and their array grows by a quarter at a time. */
    double sides = spec->needs.triangles ? 3 : 6 * 1.25;
    double outlines = ct_tracer_bytes(spec) +
                      count * (1.5 * sizeof(struct ct_outline) + sides * sizeof(struct ct_side));
    return (spec->needs.triangles ? ct_triangles_bytes(spec, count) : 0) +
           (spec->needs.outlines ? outlines : 0);
}
