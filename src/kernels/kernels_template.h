/* All kernels, for one instruction set. The file that includes this has included one header of
 * src/simd, and defines:
 *
 *   KERNELS, KERNELS_NAME      the table to define, and its name
 *   KERNELS_FOR_SMALL_BLOCKS   another table, if LANES is above CT_MIN_BLOCK
 *
 * Only correctly rounded operations are used, in a fixed order, so every variant agrees. */

#include "base/meter.h"
#include "points/random.h"

static struct ct_range range(const float *values, size_t stride, int width, int height)
{
    /* Two pairs, so that neighbouring vectors do not wait for each other. */
    vf min[2] = {v_set(values[0]), v_set(values[0])};
    vf max[2] = {min[0], min[0]};
    for (int y = 0; y < height; y++, values += stride) {
        int x = 0;
        for (; x + 2 * LANES <= width; x += 2 * LANES) {
            for (int i = 0; i < 2; i++) {
                vf value = v_load(values + x + (ptrdiff_t)i * LANES);
                min[i] = v_min(min[i], value);
                max[i] = v_max(max[i], value);
            }
        }
        if (x + LANES <= width) {
            min[1] = v_min(min[1], v_load(values + x));
            max[1] = v_max(max[1], v_load(values + x));
            x += LANES;
        }
        if (x < width) {
            vu inside = v_less(v_lane_numbers(), v_set((float)(width - x)));
            vf value = v_select(inside, v_load(values + x), v_set(values[x]));
            min[0] = v_min(min[0], value);
            max[0] = v_max(max[0], value);
        }
    }
    return (struct ct_range){v_first(v_least(v_min(min[0], min[1]))),
                             -v_first(v_least(-v_max(max[0], max[1])))};
}

#include "kernels/noise_template.h"

#include "kernels/repel_template.h"

#include "kernels/narrow_template.h"

#include "kernels/distance_template.h"

#include "kernels/border_template.h"

#include "kernels/stroke_template.h"

#include "kernels/triangle_template.h"

#include "kernels/shade_template.h"

#include "kernels/surface_template.h"

#include "kernels/direction_template.h"

#include "kernels/legible_template.h"

#include "kernels/blend_template.h"

static struct ct_range bounds(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *list)
{
    if (layer->fill == CT_FILL_CELLS)
        return cell_bounds(layer, list);
    return WITH_COMMON_METRIC(layer->tree->space.metric, bounds_by, layer, *box, *list);
}

#ifndef KERNELS_FOR_SMALL_BLOCKS
#define KERNELS_FOR_SMALL_BLOCKS KERNELS
#endif

const struct ct_kernels KERNELS = {
    .cells = {.name = KERNELS_NAME,
              .for_small_blocks = &KERNELS_FOR_SMALL_BLOCKS.cells,
              .narrow_points = narrow_points,
              .narrow_borders = narrow_borders,
              .fill = {[CT_FILL_GRID] = fill_grid,
                       [CT_FILL_FREE] = fill_free,
                       [CT_FILL_EDGE] = fill_edge,
                       [CT_FILL_CELLS] = fill_cells,
                       [CT_FILL_OWNERS] = fill_cells,
                       [CT_FILL_LINES] = fill_lines,
                       [CT_FILL_MITRED] = fill_mitred},
              .fill_triangles = fill_triangles,
              .bounds = bounds,
              .range = range,
              .blend = blend,
              .add_waves = add_waves,
              .add_noise = add_noise,
              .fill_row = fill_row,
              .snap_and_add = snap_and_add,
              .keep_least = keep_least,
              .repel = repel},
    .shade = {.tone = tone_floats,
              .tone_bytes = tone_bytes,
              .ramp = ramp,
              .cell_values = cell_values,
              .mix = mix,
              .tint = tint,
              .stroke = stroke,
              .finish = finish,
              .steer = steer,
              .steer_row = steer_row,
              .cell_positions = cell_positions,
              .fade = fade,
              .underlay = underlay,
              .compress = compress,
              .restrain = restrain,
              .to_cones = to_cones,
              .melt = melt,
              .from_cones = from_cones,
              .dither = dither,
              .accumulate = accumulate,
              .add_scaled = add_scaled,
              .heights = heights,
              .vary = vary,
              .mottle = mottle,
              .roughness = roughness,
              .complement = complement,
              .metalness = metalness,
              .glow = glow,
              .occlusion = occlusion,
              .darken = darken,
              .normals = normals,
              .relief = relief,
              .quantize = quantize,
              .pack = pack},
};
