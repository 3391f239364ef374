/* Kernels that find how much of each pixel `stroke` covers. Part of kernels/kernels_template.h. */

enum { MAX_NEAR_SIDES = 16 };

/* How the place that is sampled changes with a step to the right, and a step down. Only `warp`
 * counts: grain is meant to make a line ragged. */
struct distortion {
    vf right_x, right_y, down_x, down_y;
};

CT_INLINE struct distortion distortion_at(const struct ct_block *block, int x, int y, bool shifted)
{
    if (!shifted)
        return (struct distortion){v_set(1), v_set(0), v_set(0), v_set(1)};
    size_t at = block->before_grain + (size_t)y * block->stride + (size_t)x;
    const float *at_x = block->at_x + at;
    const float *at_y = block->at_y + at;
    return (struct distortion){v_load(at_x + 1) - v_load(at_x), v_load(at_y + 1) - v_load(at_y),
                               v_load(at_x + block->stride) - v_load(at_x),
                               v_load(at_y + block->stride) - v_load(at_y)};
}

/* The pixels on the screen for each pixel of the field, across a line with this normal. */
CT_INLINE vf magnification(const struct distortion *by, vf normal_x, vf normal_y)
{
    vf right = normal_x * by->right_x + normal_y * by->right_y;
    vf down = normal_x * by->down_x + normal_y * by->down_y;
    vf squared =
        (normal_x * normal_x + normal_y * normal_y) / (right * right + down * down + 1e-30F);
    return v_min(v_max(v_sqrt(squared), v_set(1 / CT_MAX_DISTORTION)), v_set(CT_MAX_DISTORTION));
}

/* The sides of an outline that matter in a block. */
struct near_sides {
    const struct ct_side *sides;
    size_t count;
    float reach; /* from the core to the middle of the stroke */
};

/* How a spot lies to the sides seen so far. */
struct bearing {
    vf inside;         /* its depth within the middle of the stroke, if it is within every side */
    vf nearest;        /* the squared distance to the nearest side that it lies outside of */
    vf away_x, away_y; /* the direction from that side */
};

/* The spot is given from the cell's point. */
CT_INLINE void take_side(struct bearing *bearing, struct ct_side side, float reach, vf x, vf y,
                         const struct distortion *by, bool shifted)
{
    vf dx = x - side.x;
    vf dy = y - side.y;
    vf out = dx * side.along_y - dy * side.along_x;
    vf along = dx * side.along_x + dy * side.along_y;
    vf past = along - v_min(v_max(along, v_set(0)), v_set(side.length));
    vf squared = v_select(v_less(v_set(0), out), out * out + past * past, v_set(CT_FAR * CT_FAR));
    vf depth = reach - out;
    if (shifted) {
        vu nearer = v_less(squared, bearing->nearest);
        bearing->away_x =
            v_select(nearer, out * side.along_y + past * side.along_x, bearing->away_x);
        bearing->away_y =
            v_select(nearer, past * side.along_y - out * side.along_x, bearing->away_y);
        depth *= magnification(by, v_set(side.along_y), v_set(-side.along_x));
    }
    bearing->inside = v_min(bearing->inside, depth);
    bearing->nearest = v_min_positive(bearing->nearest, squared);
}

/* How far the spot lies inside the middle of the stroke. */
CT_INLINE vf depth_of(const struct bearing *bearing, float reach, const struct distortion *by,
                      bool shifted)
{
    vf outside = reach - v_sqrt(bearing->nearest);
    if (shifted)
        outside *= magnification(by, bearing->away_x, bearing->away_y);
    return v_select(v_less(bearing->nearest, v_set(CT_FAR * CT_FAR)), outside, bearing->inside);
}

CT_INLINE void uncover(const struct ct_layer *layer, struct ct_block block,
                       const struct ct_outline *outline, struct near_sides near, bool shifted)
{
    const struct ct_space space = layer->tree->space;
    float edge = layer->half_stroke - 0.5F;
    const struct ct_outline cell = *outline;
    if (!shifted)
        block.at_x = NULL;
    /* Down the columns, so that without shifts what depends on x is worked out once. */
    int rows = shifted ? 1 : STACK_ROWS;
    for (int x = 0; x < block.width; x += LANES) {
        for (int y = 0; y < block.height; y += rows) {
            struct distortion by = distortion_at(&block, x, y, shifted);
            vf across = shorter_way(spot_at(&block, x, y).x - cell.x, space.period_x);
            vf down[STACK_ROWS];
            struct bearing bearings[STACK_ROWS];
            for (int row = 0; row < rows; row++) {
                down[row] = spot_at(&block, x, y + row).y - cell.y;
                if (!block.direct)
                    down[row] = shorter_way(down[row], space.period_y);
                bearings[row] =
                    (struct bearing){v_set(CT_FAR), v_set(CT_FAR * CT_FAR), v_set(0), v_set(0)};
            }
            for (size_t i = 0; i < near.count; i++) {
                for (int row = 0; row < rows; row++)
                    take_side(&bearings[row], near.sides[i], near.reach, across, down[row], &by,
                              shifted);
            }
            for (int row = 0; row < rows; row++) {
                float *out = block.out + (size_t)(y + row) * block.stride + x;
                vf depth = depth_of(&bearings[row], near.reach, &by, shifted);
                /* Such shares add up exactly, so the order of the cells cannot change a pixel. */
                if (y + row < block.height)
                    v_store(out, v_load(out) - snapped(v_clamp_unit(depth - edge), 0x1p-16F));
            }
        }
    }
}

/* The samples' range along an axis, from a point; everywhere if it spans the far side of a torus.
 */
static struct ct_range offsets_from(float point, struct ct_range samples, float period)
{
    float shift = -point;
    if (samples.min + shift > 0.5F * period)
        shift -= period;
    else if (samples.max + shift < -0.5F * period)
        shift += period;
    struct ct_range offsets = {samples.min + shift, samples.max + shift};
    bool wraps = offsets.min < -0.499F * period || offsets.max > 0.499F * period;
    return wraps ? (struct ct_range){-period, period} : offsets;
}

/* Leaves out the sides that every sample is well within. */
static struct near_sides sides_near(const struct ct_layer *layer, const struct ct_outline *outline,
                                    const struct ct_extent *samples, bool shifted,
                                    struct ct_side room[MAX_NEAR_SIDES])
{
    const struct ct_space *space = &layer->tree->space;
    const struct ct_side *sides = layer->outlines->sides + outline->first;
    struct near_sides near = {room, 0, outline->radius + layer->half_stroke};
    struct ct_range x = offsets_from(outline->x, samples->x, space->period_x);
    struct ct_range y = offsets_from(outline->y, samples->y, space->period_y);
    float clear = near.reach - (layer->half_stroke + 0.5F) * (shifted ? CT_MAX_DISTORTION : 1);
    clear = CT_MIN(clear, 0.0F) - 0.25F;
    for (const struct ct_side *side = sides; side < sides + outline->count; side++) {
        float out = ((side->along_y > 0 ? x.max : x.min) - side->x) * side->along_y -
                    ((side->along_x > 0 ? y.min : y.max) - side->y) * side->along_x;
        if (out < clear)
            continue;
        if (near.count == MAX_NEAR_SIDES)
            return (struct near_sides){sides, outline->count, near.reach};
        room[near.count++] = *side;
    }
    return near;
}

/* Starts from all stroke, and takes away what each cell covers. */
static void fill_lines(const struct ct_layer *layer, const struct ct_block *block,
                       const struct ct_list *list, float *work)
{
    (void)work;
    bool shifted = block->at_x != NULL;
    struct ct_extent samples = {{(float)block->x, (float)(block->x + block->width)},
                                {(float)block->y, (float)(block->y + block->height)}};
    if (shifted)
        samples =
            (struct ct_extent){range(block->at_x, block->stride, block->width, block->height),
                               range(block->at_y, block->stride, block->width, block->height)};
    for (size_t y = 0; y < (size_t)block->height; y++)
        fill_row(1, block->out + y * block->stride, block->width);
    for (size_t i = 0; i < list->count; i++) {
        /* Each look-up in a large table may be the first to touch its page. */
        if (i % 256 == 255 && ct_stopped())
            return;
        const struct ct_outline *outline =
            ct_outlines_find(layer->outlines, list->x[i], list->y[i], list->id[i]);
        if (outline->count == 0)
            continue;
        struct ct_side room[MAX_NEAR_SIDES];
        struct near_sides near = sides_near(layer, outline, &samples, shifted, room);
        if (near.count == 0) {
            for (size_t y = 0; y < (size_t)block->height; y++)
                fill_row(0, block->out + y * block->stride, block->width);
            return;
        }
        if (shifted)
            uncover(layer, *block, outline, near, true);
        else if (near.count == 1) /* the commonest case gets a loop of its own */
            uncover(layer, *block, outline,
                    (struct near_sides){(struct ct_side[]){*near.sides}, 1, near.reach}, false);
        else
            uncover(layer, *block, outline, near, false);
    }
}

/* A Manhattan or Chebyshev distance is the larger of two lengths, along axes of its own. */
struct pair {
    vf at[2];
};

CT_INLINE struct pair lengths_of(enum ct_metric metric, vf dx, vf dy)
{
    return metric == CT_METRIC_MANHATTAN ? (struct pair){{dx + dy, dx - dy}}
                                         : (struct pair){{dx, dy}};
}

/* The pixels for each unit by which a mix of the two lengths changes. */
CT_INLINE vf pixels_per(enum ct_metric metric, float scale_x, float first, float second,
                        const struct distortion *by, bool shifted)
{
    float x = (metric == CT_METRIC_MANHATTAN ? first + second : first) * scale_x;
    float y = metric == CT_METRIC_MANHATTAN ? first - second : second;
    vf plain = v_set(1 / sqrtf(x * x + y * y));
    return shifted ? plain * magnification(by, v_set(x), v_set(y)) : plain;
}

/* The border between two cells has up to three straight pieces, and this is the distance to them
 * with mitred joins. Along each axis, the owner is the nearer on one side of the pair and the
 * other point on the opposite side. The owner wins where the other's length along some axis, taken
 * towards the owner's side, exceeds both its own lengths, taken towards the other's side. */
CT_INLINE vf mitred_distance(struct pair own, struct pair other, vu wins_ties, const vf scales[4])
{
    vf signs[2];
    vu never_own[2];
    vu never_other[2];
    for (int axis = 0; axis < 2; axis++) {
        /* Where the two are level, both sides go to the lower id. */
        vu tied = v_equal(other.at[axis], own.at[axis]);
        vf level = v_select(wins_ties, own.at[axis], -own.at[axis]);
        signs[axis] = v_copy_sign(v_set(1), v_select(tied, level, other.at[axis] - own.at[axis]));
        never_own[axis] = tied & wins_ties;
        never_other[axis] = tied & ~wins_ties;
    }
    vf mixed = v_select(v_equal(signs[0], signs[1]), scales[3], scales[2]);
    vf distance = v_set(0);
    for (int axis = 0; axis < 2; axis++) {
        vf lead = signs[axis] * other.at[axis];
        vf along = (lead + signs[axis] * own.at[axis]) * scales[axis];
        vf across = (lead + signs[1 - axis] * own.at[1 - axis]) * mixed;
        vf least = v_min(v_select(never_own[axis], v_set(CT_FAR), along),
                         v_select(never_own[1 - axis], v_set(CT_FAR), across));
        distance = v_select(never_other[axis], distance, v_max(distance, least));
    }
    return distance;
}

CT_INLINE void fill_mitred_vector(enum ct_metric metric, const struct ct_layer *layer,
                                  struct ct_list list, struct spot spot, const vf scales[4],
                                  float *offsets)
{
    struct winner owner = find_owner(metric, &layer->tree->space, list, spot, false, offsets);
    struct pair own = lengths_of(metric, owner.x, owner.y);
    vf border = v_set(CT_FAR);
    for (size_t i = 0; i < list.count; i++) {
        vf dx = v_load(offsets + 2 * i * LANES);
        vf dy = v_load(offsets + (2 * i + 1) * LANES);
        vf distance = mitred_distance(own, lengths_of(metric, dx, dy),
                                      v_less(owner.id, v_set(list.id[i])), scales);
        vu coincides = v_equal(dx, owner.x) & v_equal(dy, owner.y);
        border = v_select(coincides, border, v_min(border, distance));
    }
    v_store(spot.out, v_clamp_unit(0.5F + layer->half_stroke - border) -
                          v_clamp_unit(0.5F - layer->half_stroke - border));
}

static void fill_mitred(const struct ct_layer *layer, const struct ct_block *block,
                        const struct ct_list *list, float *work)
{
    static const float mixes[4][2] = {{2, 0}, {0, 2}, {1, -1}, {1, 1}};
    const struct ct_space *space = &layer->tree->space;
    bool shifted = block->at_x != NULL;
    vf scales[4] = {0};
    for (int y = 0; y < block->height; y++) {
        for (int x = 0; x < block->width; x += LANES) {
            struct spot spot = spot_at(block, x, y);
            struct distortion by = distortion_at(block, x, y, shifted);
            for (int i = 0; i < 4 && (shifted || x + y == 0); i++)
                scales[i] = pixels_per(space->metric, space->scale_x, mixes[i][0], mixes[i][1], &by,
                                       shifted);
            if (space->metric == CT_METRIC_MANHATTAN)
                fill_mitred_vector(CT_METRIC_MANHATTAN, layer, *list, spot, scales, work);
            else
                fill_mitred_vector(CT_METRIC_CHEBYSHEV, layer, *list, spot, scales, work);
        }
    }
}
