#include "points/points.h"

#include <math.h>

#include "base/memory.h"

enum celltex_status ct_points_place(ct_repel_kernel *repel, const struct celltex_spec *spec,
                                    int octave, struct ct_points *points)
{
    *points = (struct ct_points){0};
    return ct_spec_is_endless(spec) ? ct_plane_place(repel, spec, octave, points)
                                    : ct_layout_place(spec, octave, &points->sites);
}

size_t ct_points_count(const struct celltex_spec *spec, int octave)
{
    /* Far past every limit, and five times it still fits in 32 bits. */
    const double most = 5e8;
    return ct_spec_is_endless(spec) ? (size_t)fmin(ct_plane_count(spec, octave), most)
                                    : ct_spec_placed_points(spec, octave);
}

struct ct_bytes ct_points_bytes(const struct celltex_spec *spec, int octave)
{
    return (ct_spec_is_endless(spec) ? ct_plane_bytes : ct_layout_bytes)(
        spec, (double)ct_points_count(spec, octave));
}

void ct_points_free(struct ct_points *points)
{
    ct_free(points->sites.uv);
    ct_free(points->ids);
    *points = (struct ct_points){0};
}
