/* Kernels that fill a block with a mode of d1 and d2. Part of kernels/kernels_template.h. */

enum {
    STRIP_ROWS = 4,
    STACK_ROWS = LANES > 8 ? 4 : 2, /* as many as the registers hold */
    MAX_SPACED_POINTS = 32          /* spacing compares every pair */
};

/* The length of a difference along an axis, the shorter way round. */
CT_INLINE vf axis_length(vf difference, float period)
{
    vf direct = v_abs(difference);
    return v_min_positive(direct, v_abs(period - direct));
}

/* The mode's value, from the two smallest measures. */
CT_INLINE vf mode_value(enum ct_metric metric, enum ct_mode mode, vf first, vf second)
{
    switch (mode) {
    case CT_MODE_PRODUCT:
        return distance_of(metric, first * second);
    case CT_MODE_DISTANCE:
        return distance_of(metric, first);
    case CT_MODE_DIFFERENCE:
        return distance_of(metric, second) - distance_of(metric, first);
    case CT_MODE_SECOND:
        return distance_of(metric, second);
    case CT_MODE_SUM:
        return distance_of(metric, first) + distance_of(metric, second);
    case CT_MODE_RATIO:
        return distance_of(metric, first / v_max_positive(second, v_set(1e-30F)));
    default:
        return metric == CT_METRIC_EUCLIDEAN ? first : first * first;
    }
}

CT_INLINE void put(float weight, float *out, vf value)
{
    v_store(out, weight == 0 ? value : v_load(out) + value * weight);
}

CT_INLINE vf centres_from(int pixel)
{
    return v_lane_numbers() + ((float)pixel + 0.5F);
}

/* The terms of every point for a strip of one vector's width. */
struct terms {
    const float *across; /* a vector for each point */
    const float *down;   /* for each point, a float for each row */
    size_t down_stride, count;
};

/* Several rows at once share each load and keep the vector units busy. */
CT_INLINE void fill_strip_rows(enum ct_metric metric, enum ct_mode mode, float weight, int rows,
                               struct terms terms, float *out, size_t stride)
{
    vf first[STRIP_ROWS];
    vf second[STRIP_ROWS];
    for (int row = 0; row < rows; row++) {
        first[row] = join(metric, v_load(terms.across), v_set(terms.down[row]));
        second[row] = v_set(CT_FAR * CT_FAR);
    }
    for (size_t i = 1; i < terms.count; i++) {
        vf across = v_load(terms.across + i * LANES);
        const float *down = terms.down + i * terms.down_stride;
        for (int row = 0; row < rows; row++) {
            vf measured = join(metric, across, v_set(down[row]));
            second[row] = v_min_positive(second[row], v_max_positive(first[row], measured));
            first[row] = v_min_positive(first[row], measured);
        }
    }
    for (int row = 0; row < rows; row++, out += stride) {
        /* Strips run down the rows, which the CPU's own prefetching does not foresee. */
        __builtin_prefetch(out + 16, 1);
        put(weight, out, mode_value(metric, mode, first[row], second[row]));
    }
}

/* At pixel centres a term depends on the column or the row alone. So each is worked out once, and
 * wrap and stretch cost nothing in the innermost loop. */
CT_INLINE void fill_grid_as(enum ct_metric metric, enum ct_mode mode, const struct ct_layer *layer,
                            struct ct_block block, struct ct_list list, float *work)
{
    struct ct_space space = layer->tree->space;
    float weight = layer->weight;
    size_t down_stride = ct_round_up((size_t)block.height, CT_MAX_LANES);
    float *across = work;
    float *down = work + list.count * CT_MAX_LANES;
    for (int y = 0; y < block.height; y += LANES) {
        vf at = centres_from(block.y + y);
        for (size_t i = 0; i < list.count; i++)
            v_store(down + i * down_stride + y,
                    term(metric, axis_length(list.y[i] - at, space.period_y)));
    }
    for (int x = 0; x < block.width; x += LANES) {
        vf at = centres_from(block.x + x);
        for (size_t i = 0; i < list.count; i++)
            v_store(across + i * LANES,
                    term(metric, axis_length(list.x[i] - at, space.period_x) * space.scale_x));
        struct terms terms = {across, down, down_stride, list.count};
        float *out = block.out + x;
        int left = block.height;
        for (; left >= STRIP_ROWS; left -= STRIP_ROWS) {
            fill_strip_rows(metric, mode, weight, STRIP_ROWS, terms, out, block.stride);
            terms.down += STRIP_ROWS;
            out += STRIP_ROWS * block.stride;
        }
        for (; left > 0; left--, terms.down++, out += block.stride)
            fill_strip_rows(metric, mode, weight, 1, terms, out, block.stride);
    }
}

CT_INLINE void fill_grid_by(enum ct_metric metric, const struct ct_layer *layer,
                            const struct ct_block *block, const struct ct_list *list, float *work)
{
    /* The commonest modes get loops of their own, and those of d1 alone shed the work for d2. */
    if (IS_SPECIALISED(metric) && layer->mode == CT_MODE_SQUARED)
        fill_grid_as(metric, CT_MODE_SQUARED, layer, *block, *list, work);
    else if (IS_SPECIALISED(metric) && layer->mode == CT_MODE_DISTANCE)
        fill_grid_as(metric, CT_MODE_DISTANCE, layer, *block, *list, work);
    else if (IS_SPECIALISED(metric) && layer->mode == CT_MODE_PRODUCT)
        fill_grid_as(metric, CT_MODE_PRODUCT, layer, *block, *list, work);
    else
        fill_grid_as(metric, layer->mode, layer, *block, *list, work);
}

static void fill_grid(const struct ct_layer *layer, const struct ct_block *block,
                      const struct ct_list *list, float *work)
{
    WITH_METRIC(layer->tree->space.metric, fill_grid_by, layer, block, list, work);
}

CT_INLINE vf span(enum ct_metric metric, const struct ct_space *space, vf across, vf down)
{
    return distance_of(metric, measure(metric, across * space->scale_x, down));
}

/* No pixel centre of a box is nearer to a point than this, along one axis. */
CT_INLINE vf least_offset(vf at, vf offset, float half)
{
    vf within = v_max(v_min(at, v_set(CT_MAX_SIDE)), v_set(0)); /* a site may lie outside */
    vf whole = v_from_integer(v_to_integer(within));
    return v_max(offset - half, v_abs(v_min(at - whole, v_set(1)) - 0.5F));
}

/* For each point of a vector, the distance to the nearest other point of the list. */
CT_INLINE vf spacing(enum ct_metric metric, const struct ct_space *space, struct ct_list list, vf x,
                     vf y)
{
    vf itself = v_set(CT_FAR * CT_FAR);
    vf other = itself;
    for (size_t i = 0; i < list.count; i++) {
        vf measured = measure(metric, axis_length(list.x[i] - x, space->period_x) * space->scale_x,
                              axis_length(list.y[i] - y, space->period_y));
        other = v_min_positive(other, v_max_positive(itself, measured));
        itself = v_min_positive(itself, measured);
    }
    return distance_of(metric, other);
}

/* The modes that this serves rise with d1 and with d2. From below: a pixel at d1 from its nearest
 * point is at least that point's spacing less d1 from the second, and the value for such a pair
 * still rises with d1. From above: no point is farther than from the box's far corner. */
CT_INLINE struct ct_range bounds_by(enum ct_metric metric, const struct ct_layer *layer,
                                    struct ct_box box, struct ct_list list)
{
    const struct ct_space *space = &layer->tree->space;
    bool spaced = layer->rank == 2 && list.count <= MAX_SPACED_POINTS;
    vf low = v_set(INFINITY);
    vf first = v_set(CT_FAR);
    vf second = first;
    for (size_t i = 0; i < list.count; i += LANES) {
        vf x = v_load(list.x + i);
        vf y = v_load(list.y + i);
        vf across = axis_length(x - box.x, space->period_x);
        vf down = axis_length(y - box.y, space->period_y);
        vf near = span(metric, space, least_offset(x, across, box.half_width),
                       least_offset(y, down, box.half_height));
        vf next = spaced ? v_max(spacing(metric, space, list, x, y) - near, near) : near;
        low = v_min(low, mode_value(CT_METRIC_MANHATTAN, layer->mode, near, next));
        vf far = span(metric, space, across + box.half_width, down + box.half_height);
        second = v_min_positive(second, v_max_positive(first, far));
        first = v_min_positive(first, far);
    }
    vf nearest = v_least(first);
    vf runner_up = v_least(v_select(v_equal(first, nearest), second, first));
    vf high = mode_value(CT_METRIC_MANHATTAN, layer->mode, nearest, runner_up);
    return (struct ct_range){v_first(v_least(low)) * (1 - 0x1p-16F), ct_space_pad(v_first(high))};
}

/* One vector of a block's pixels: where they are sampled, and where their values go. */
struct spot {
    vf x, y;
    float *out;
};

CT_INLINE struct spot spot_at(const struct ct_block *block, int x, int y)
{
    size_t offset = (size_t)y * block->stride + (size_t)x;
    if (block->at_x)
        return (struct spot){v_load(block->at_x + offset), v_load(block->at_y + offset),
                             block->out + offset};
    return (struct spot){centres_from(block->x + x), v_set((float)(block->y + y) + 0.5F),
                         block->out + offset};
}

/* Spots that lie above each other. The work for one is a long chain of dependent steps, so kernels
 * take them side by side. Past the block's last row, that row is repeated. */
struct stack {
    struct spot spots[STACK_ROWS];
};

CT_INLINE struct stack stack_at(const struct ct_block *block, int x, int y)
{
    struct stack stack;
    for (int row = 0; row < STACK_ROWS; row++)
        stack.spots[row] = spot_at(block, x, CT_MIN(y + row, block->height - 1));
    return stack;
}

/* The four smallest values seen, in rising order. */
struct least_four {
    vf least[4];
};

CT_INLINE struct least_four no_values(void)
{
    vf none = v_set(CT_FAR * CT_FAR);
    return (struct least_four){{none, none, none, none}};
}

CT_INLINE void enter(struct least_four *four, vf value)
{
    for (int i = 0; i < 4; i++) {
        vf greater = v_max_positive(four->least[i], value);
        four->least[i] = v_min_positive(four->least[i], value);
        value = greater;
    }
}

/* How far the smooth minimum of four values lies below the least, given how far the others lie
 * above it, in rising order. For two values this is the usual quadratic smooth minimum; for more
 * it is its symmetric extension, so it has no creases of its own. A value `width` or more above
 * the least has no say at all, which is what lets searches stop. */
CT_INLINE vf dip(vf a, vf b, vf c, float width)
{
    vf full = v_set(width);
    a = v_min(a, full);
    b = v_min(b, full);
    c = v_min(c, full);
    /* The level at which `width` of water would stand over four columns of these heights. */
    vf level =
        v_min(v_min((full + a) * 0.5F, (full + a + b) * (1.0F / 3)), (full + a + b + c) * 0.25F);
    vf over_a = v_max(level - a, v_set(0));
    vf over_b = v_max(level - b, v_set(0));
    vf over_c = v_max(level - c, v_set(0));
    vf squares = level * level + over_a * over_a + over_b * over_b + over_c * over_c;
    return 0.5F * width + squares * (0.5F / width) - level;
}

CT_INLINE vf smooth_value(enum ct_metric metric, const struct ct_layer *layer,
                          struct least_four four)
{
    vf d1 = distance_of(metric, four.least[0]);
    vf d2 = distance_of(metric, four.least[1]);
    vf d3 = distance_of(metric, four.least[2]);
    vf d4 = distance_of(metric, four.least[3]);
    vf first_dip = dip(d2 - d1, d3 - d1, d4 - d1, layer->smooth);
    /* No dip is deeper than 3/8 of the width; lifting by that keeps distances positive. */
    float lift = 0.375F * layer->smooth;
    vf first = v_max(d1 + (lift - first_dip), v_set(0));
    vf second = first;
    if (layer->rank == 2) {
        /* d1 + d2 is the least sum of a pair, so it is smoothed against the next three sums. */
        vf pair_dip = dip(d3 - d2, v_min(d4 - d2, d3 - d1), v_max(d4 - d2, d3 - d1), layer->smooth);
        second = v_max(d2 + (lift + first_dip - pair_dip), first);
    }
    return mode_value(CT_METRIC_MANHATTAN, layer->mode, first, second); /* plain distances */
}

CT_INLINE void nearest_points(enum ct_metric metric, const struct ct_space *space,
                              struct ct_list list, const struct spot spots[STACK_ROWS], bool direct,
                              struct least_four fours[STACK_ROWS])
{
    for (int row = 0; row < STACK_ROWS; row++)
        fours[row] = no_values();
    for (size_t i = 0; i < list.count; i++) {
        for (int row = 0; row < STACK_ROWS; row++) {
            vf dx = list.x[i] - spots[row].x;
            vf dy = list.y[i] - spots[row].y;
            if (!direct) {
                dx = axis_length(dx, space->period_x);
                dy = axis_length(dy, space->period_y);
            }
            enter(&fours[row], measure(metric, dx * space->scale_x, dy));
        }
    }
}

CT_INLINE vf free_value(enum ct_metric metric, const struct ct_layer *layer, struct least_four four)
{
    return layer->smooth > 0 ? smooth_value(metric, layer, four)
                             : mode_value(metric, layer->mode, four.least[0], four.least[1]);
}

CT_INLINE void fill_free_by(enum ct_metric metric, const struct ct_layer *layer,
                            struct ct_block block, struct ct_list list)
{
    struct ct_space space = layer->tree->space;
    for (int y = 0; y < block.height; y += STACK_ROWS) {
        for (int x = 0; x < block.width; x += LANES) {
            struct stack stack = stack_at(&block, x, y);
            struct least_four fours[STACK_ROWS];
            if (block.direct)
                nearest_points(metric, &space, list, stack.spots, true, fours);
            else
                nearest_points(metric, &space, list, stack.spots, false, fours);
            for (int row = 0; row < STACK_ROWS; row++) {
                if (y + row < block.height)
                    put(layer->weight, stack.spots[row].out, free_value(metric, layer, fours[row]));
            }
        }
    }
}

static void fill_free(const struct ct_layer *layer, const struct ct_block *block,
                      const struct ct_list *list, float *work)
{
    (void)work;
    WITH_METRIC(layer->tree->space.metric, fill_free_by, layer, *block, *list);
}
