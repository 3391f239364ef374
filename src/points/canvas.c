#include "points/canvas.h"

#include <math.h>

struct ct_canvas ct_canvas_of(const struct celltex_spec *spec)
{
    struct ct_canvas canvas = {.width = celltex_spec_width(spec) * spec->samples,
                               .height = celltex_spec_height(spec) * spec->samples,
                               .scale = spec->dpr * spec->samples};
    if (ct_spec_is_endless(spec)) {
        canvas.cell = spec->cell * canvas.scale;
        canvas.border = spec->needs.slopes;
        canvas.width += 2 * canvas.border;
        canvas.x = (int64_t)floor(spec->x * spec->dpr + 0.5) * spec->samples - canvas.border;
        canvas.y = (int64_t)floor(spec->y * spec->dpr + 0.5) * spec->samples;
    } else {
        canvas.cell =
            sqrt((double)canvas.width * canvas.height / (double)ct_spec_framed_points(spec, 0));
    }
    canvas.cell_width = canvas.cell * sqrt(spec->stretch);
    canvas.cell_height = canvas.cell / sqrt(spec->stretch);
    return canvas;
}
