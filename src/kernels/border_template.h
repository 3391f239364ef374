/* Kernels that fill a block from the borders between cells. Part of kernels/kernels_template.h. */

/* The point that wins each lane so far. */
struct winner {
    vf score, id, x, y;
};

CT_INLINE struct winner no_winner(void)
{
    return (struct winner){v_set(CT_FAR * CT_FAR), v_set(0), v_set(0), v_set(0)};
}

/* The lower id wins a tie, so the order of a list cannot change a pixel. */
CT_INLINE void compete(struct winner *winner, vf score, float id, vf x, vf y)
{
    vu wins = v_less(score, winner->score) |
              (v_equal(score, winner->score) & v_less(v_set(id), winner->id));
    winner->score = v_min_positive(score, winner->score);
    winner->id = v_select(wins, v_set(id), winner->id);
    winner->x = v_select(wins, x, winner->x);
    winner->y = v_select(wins, y, winner->y);
}

/* Distances reach 2^16, where their squares are rounded to 2^9. On a torus thinner than this, that
 * can hide which copy of a point is the nearest by more than a small part of a pixel. */
#define THIN_PERIOD 256.0F

CT_INLINE vf nearest_copy(vf place, vf spot, float period)
{
    const float whole = 0x1.8p23F; /* adding it rounds to a whole number */
    return place - ((place - spot) / period + whole - whole) * period;
}

CT_INLINE void find_owners(const struct ct_space *space, struct ct_list list,
                           const struct spot spots[STACK_ROWS], struct winner owners[STACK_ROWS])
{
    float scale_x = space->scale_x;
    for (int row = 0; row < STACK_ROWS; row++)
        owners[row] = no_winner();
    for (size_t i = 0; i < list.owners; i++) {
        for (int row = 0; row < STACK_ROWS; row++) {
            vf measured = measure(CT_METRIC_EUCLIDEAN, (list.x[i] - spots[row].x) * scale_x,
                                  list.y[i] - spots[row].y);
            compete(&owners[row], measured, list.id[i], v_set(list.x[i]), v_set(list.y[i]));
        }
    }
    if (list.owners == 1 || CT_MIN(space->period_x * scale_x, space->period_y) >= THIN_PERIOD)
        return;
    for (int row = 0; row < STACK_ROWS; row++) {
        owners[row].x = nearest_copy(owners[row].x, spots[row].x, space->period_x);
        owners[row].y = nearest_copy(owners[row].y, spots[row].y, space->period_y);
    }
}

CT_INLINE void enter_border(struct least_four *four, vf squared, bool smooth)
{
    if (smooth)
        enter(four, squared);
    else
        four->least[0] = v_min_positive(four->least[0], squared);
}

/* The squared distances to the nearest borders; without `smooth`, to the nearest alone. */
CT_INLINE void nearest_borders(const struct ct_space *space, struct ct_list list,
                               const struct spot spots[STACK_ROWS], bool smooth, bool far_copies,
                               struct least_four fours[STACK_ROWS])
{
    float scale_x = space->scale_x;
    struct winner owners[STACK_ROWS];
    find_owners(space, list, spots, owners);
    for (size_t i = 0; i < list.count; i++) {
        for (int row = 0; row < STACK_ROWS; row++) {
            vf dx = list.x[i] - spots[row].x;
            vf dy = list.y[i] - spots[row].y;
            vf apart_x = (list.x[i] - owners[row].x) * scale_x;
            vf apart_y = list.y[i] - owners[row].y;
            vf squared = bisector_squared((dx + (owners[row].x - spots[row].x)) * scale_x,
                                          dy + (owners[row].y - spots[row].y), apart_x, apart_y,
                                          apart_x * apart_x + apart_y * apart_y);
            if (far_copies) {
                /* Copies that only some blocks list must have no say in any. */
                vu counts = v_less(v_abs(dx), v_set(CT_COPY_PERIODS * space->period_x)) &
                            v_less(v_abs(dy), v_set(CT_COPY_PERIODS * space->period_y));
                squared = v_select(counts, squared, v_set(CT_FAR * CT_FAR));
            }
            enter_border(&fours[row], squared, smooth);
        }
    }
}

/* What is the same for every pixel of a block with one owner, for each of its borders. */
enum { SIDE_X, SIDE_Y, SIDE_APART_X, SIDE_APART_Y, SIDE_SLOPE_SQUARED, SIDE_FLOATS };

static size_t list_sides(float scale_x, const struct ct_list *list, float *sides)
{
    size_t count = 0;
    for (size_t i = 1; i < list->count; i++) {
        float *side = sides + count * SIDE_FLOATS;
        float apart_x = (list->x[i] - list->x[0]) * scale_x;
        float apart_y = list->y[i] - list->y[0];
        side[SIDE_X] = list->x[i];
        side[SIDE_Y] = list->y[i];
        side[SIDE_APART_X] = apart_x;
        side[SIDE_APART_Y] = apart_y;
        side[SIDE_SLOPE_SQUARED] = apart_x * apart_x + apart_y * apart_y;
        count += side[SIDE_SLOPE_SQUARED] > 0;
    }
    return count;
}

/* nearest_borders in a block with one owner, point 0, for the `count` borders that list_sides
 * found. */
CT_INLINE void nearest_sides(float scale_x, struct ct_list list, const float *sides, size_t count,
                             const struct spot spots[STACK_ROWS], bool smooth,
                             struct least_four fours[STACK_ROWS])
{
    for (const float *side = sides; side < sides + count * SIDE_FLOATS; side += SIDE_FLOATS) {
        for (int row = 0; row < STACK_ROWS; row++) {
            vf sum_x = (side[SIDE_X] - spots[row].x + (list.x[0] - spots[row].x)) * scale_x;
            vf sum_y = side[SIDE_Y] - spots[row].y + (list.y[0] - spots[row].y);
            vf along = 0.5F * (sum_x * side[SIDE_APART_X] + sum_y * side[SIDE_APART_Y]);
            enter_border(&fours[row], along * along / side[SIDE_SLOPE_SQUARED], smooth);
        }
    }
}

CT_INLINE vf edge_value(const struct ct_layer *layer, struct least_four four, bool smooth)
{
    vf edge = v_sqrt(four.least[0]);
    if (smooth) {
        edge -= dip(v_sqrt(four.least[1]) - edge, v_sqrt(four.least[2]) - edge,
                    v_sqrt(four.least[3]) - edge, layer->smooth);
        edge = v_max(edge, v_set(0));
    }
    /* Sites that all coincide have no border. */
    return v_select(v_less(four.least[0], v_set(CT_FAR * CT_FAR)), edge, v_set(0));
}

CT_INLINE void fill_edge_as(const struct ct_layer *layer, struct ct_block block,
                            struct ct_list list, bool smooth, bool far_copies, float *sides)
{
    const struct ct_space space = layer->tree->space;
    bool one_owner = list.owners == 1 && !far_copies;
    size_t count = one_owner ? list_sides(space.scale_x, &list, sides) : 0;
    for (int y = 0; y < block.height; y += STACK_ROWS) {
        for (int x = 0; x < block.width; x += LANES) {
            struct stack stack = stack_at(&block, x, y);
            struct least_four fours[STACK_ROWS];
            for (int row = 0; row < STACK_ROWS; row++)
                fours[row] = no_values();
            if (one_owner)
                nearest_sides(space.scale_x, list, sides, count, stack.spots, smooth, fours);
            else
                nearest_borders(&space, list, stack.spots, smooth, far_copies, fours);
            for (int row = 0; row < STACK_ROWS; row++) {
                if (y + row < block.height)
                    put(layer->weight, stack.spots[row].out, edge_value(layer, fours[row], smooth));
            }
        }
    }
}

/* Whether a point may lie CT_COPY_PERIODS from a sample, which `warp` moves by under half one. */
static bool has_far_copies(const struct ct_space *space, const struct ct_block *block,
                           const struct ct_list *list)
{
    bool far = block->sparse;
    for (size_t i = 0; i < list->count; i++)
        far |= fabsf(list->x[i] - (float)block->x) + (float)block->width > space->period_x ||
               fabsf(list->y[i] - (float)block->y) + (float)block->height > space->period_y;
    return far;
}

static void fill_edge(const struct ct_layer *layer, const struct ct_block *block,
                      const struct ct_list *list, float *work)
{
    if (layer->smooth == 0)
        fill_edge_as(layer, *block, *list, false, false, work);
    else if (has_far_copies(&layer->tree->space, block, list))
        fill_edge_as(layer, *block, *list, true, true, work);
    else
        fill_edge_as(layer, *block, *list, true, false, work);
}

/* How a Manhattan or Chebyshev distance grows along one axis, given the offsets on both. */
CT_INLINE vf slope_along(enum ct_metric metric, vf offset, vu is_longer)
{
    vf sign = v_copy_sign(v_set(1), offset);
    return metric == CT_METRIC_MANHATTAN ? sign : v_select(is_longer, sign, v_set(0));
}

/* The squared distance in pixels to where a point at (dx, dy) gets as near as the owner. */
CT_INLINE vf border_squared(enum ct_metric metric, float scale_x, const struct winner *owner, vf dx,
                            vf dy)
{
    if (metric == CT_METRIC_EUCLIDEAN) {
        vf apart_x = dx - owner->x;
        vf apart_y = dy - owner->y;
        return bisector_squared(dx + owner->x, dy + owner->y, apart_x, apart_y,
                                measure(metric, apart_x * scale_x, apart_y));
    }
    vu wide = v_less(v_abs(dy), v_abs(dx));
    vu owner_wide = v_less(v_abs(owner->y), v_abs(owner->x));
    vf slope_x = (slope_along(metric, dx, wide) - slope_along(metric, owner->x, owner_wide));
    vf slope_y = slope_along(metric, dy, ~wide) - slope_along(metric, owner->y, ~owner_wide);
    vf lead = measure(metric, dx, dy) - owner->score;
    return bisector_squared(lead, v_set(0), v_set(2), v_set(0),
                            measure(CT_METRIC_EUCLIDEAN, slope_x * scale_x, slope_y));
}

CT_INLINE vf cell_value(vf id, uint32_t key)
{
    vu bits = v_to_integer(id);
    CT_RANDOM_HASH(bits, key);
    return v_from_integer(bits >> 8) * 0x1p-24F;
}

/* The nearest point, with its offset from the spot. Leaves every point's offset in `offsets`. */
CT_INLINE struct winner find_owner(enum ct_metric metric, const struct ct_space *space,
                                   struct ct_list list, struct spot spot, bool direct,
                                   float *offsets)
{
    struct winner owner = no_winner();
    for (size_t i = 0; i < list.count; i++) {
        vf dx = list.x[i] - spot.x;
        vf dy = list.y[i] - spot.y;
        if (!direct) {
            dx = shorter_way(dx, space->period_x);
            dy = shorter_way(dy, space->period_y);
        }
        dx *= space->scale_x;
        v_store(offsets + 2 * i * LANES, dx);
        v_store(offsets + (2 * i + 1) * LANES, dy);
        compete(&owner, measure(metric, dx, dy), list.id[i], dx, dy);
    }
    return owner;
}

/* As ct_course_at. */
CT_INLINE vf position_of(struct ct_course course, vf x, vf y)
{
    vf u = (x - course.centre_x) * course.per_x;
    vf v = (y - course.centre_y) * course.per_y;
    return v_clamp_unit(course.radial ? v_sqrt(u * u + v * v) : u + (v + 0.5F));
}

/* Blends the owner of each pixel with the cell across its nearest border, by the share of the
 * pixel that lies beyond it. */
CT_INLINE void fill_cell_vector(enum ct_metric metric, const struct ct_layer *layer,
                                struct ct_list list, struct spot spot, const struct ct_block *block,
                                bool positions, float *offsets)
{
    const struct ct_space *space = &layer->tree->space;
    struct winner owner = find_owner(metric, space, list, spot, block->direct, offsets);
    struct winner beyond = no_winner();
    struct winner point = no_winner(); /* where the owner's lies */
    for (size_t i = 0; i < list.count; i++) {
        vf dx = v_load(offsets + 2 * i * LANES);
        vf dy = v_load(offsets + (2 * i + 1) * LANES);
        compete(&beyond, border_squared(metric, space->scale_x, &owner, dx, dy), list.id[i],
                v_set(list.x[i]), v_set(list.y[i]));
        if (positions) {
            vu owns = v_equal(dx, owner.x) & v_equal(dy, owner.y);
            point.x = v_select(owns, v_set(list.x[i]), point.x);
            point.y = v_select(owns, v_set(list.y[i]), point.y);
        }
    }
    vf share = v_max(0.5F - v_sqrt(beyond.score), v_set(0));
    if (layer->fill == CT_FILL_CELLS) {
        vf own = cell_value(owner.id, layer->key);
        put(layer->weight, spot.out, own + (cell_value(beyond.id, layer->key) - own) * share);
    } else {
        v_store(spot.out, owner.id);
        v_store(spot.out + block->plane_size, beyond.id);
        v_store(spot.out + 2 * block->plane_size, share);
    }
    if (positions) {
        v_store(spot.out + 3 * block->plane_size, position_of(*layer->course, point.x, point.y));
        v_store(spot.out + 4 * block->plane_size, position_of(*layer->course, beyond.x, beyond.y));
    }
}

CT_INLINE void fill_cells_by(enum ct_metric metric, const struct ct_layer *layer,
                             struct ct_block block, struct ct_list list, bool positions,
                             float *work)
{
    for (int y = 0; y < block.height; y++) {
        for (int x = 0; x < block.width; x += LANES)
            fill_cell_vector(metric, layer, list, spot_at(&block, x, y), &block, positions, work);
    }
}

static void fill_cells(const struct ct_layer *layer, const struct ct_block *block,
                       const struct ct_list *list, float *work)
{
    if (list->count > 1) {
        enum ct_metric metric = layer->tree->space.metric;
        if (layer->course)
            WITH_COMMON_METRIC(metric, fill_cells_by, layer, *block, *list, true, work);
        else
            WITH_COMMON_METRIC(metric, fill_cells_by, layer, *block, *list, false, work);
        return;
    }
    vf id = v_set(list->id[0]);
    vf value = cell_value(id, layer->key);
    vf position = v_set(layer->course ? ct_course_at(layer->course, list->x[0], list->y[0]) : 0);
    for (size_t y = 0; y < (size_t)block->height; y++) {
        for (float *out = block->out + y * block->stride, *end = out + block->width; out < end;
             out += LANES) {
            if (layer->fill == CT_FILL_CELLS) {
                put(layer->weight, out, value);
            } else {
                v_store(out, id);
                v_store(out + block->plane_size, id);
                v_store(out + 2 * block->plane_size, v_set(0));
            }
            for (size_t plane = 3; layer->course && plane < 5; plane++)
                v_store(out + plane * block->plane_size, position);
        }
    }
}

/* Each pixel is a blend of two listed cells. */
static struct ct_range cell_bounds(const struct ct_layer *layer, const struct ct_list *list)
{
    struct ct_range range = CT_EMPTY_RANGE;
    for (size_t i = 0; i < list->count; i++) {
        float value = v_first(cell_value(v_set(list->id[i]), layer->key));
        range = ct_range_join(range, (struct ct_range){value, value});
    }
    return range;
}
