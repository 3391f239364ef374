/* Kernels that narrow a list to the points that can matter somewhere in a box. They may keep too
 * many, never too few. Part of kernels/kernels_template.h. */

/* A difference along an axis, signed, the shorter way round; positive where both are as long. */
CT_INLINE vf shorter_way(vf difference, float period)
{
    vf around = difference - v_copy_sign(v_set(period), difference);
    vu wraps =
        v_less(v_set(0.5F * period), difference) | v_at_most(difference, v_set(-0.5F * period));
    return v_select(wraps, around, difference);
}

/* Kernels compare "measures": the squared distance if Euclidean, otherwise the distance. A
 * measure joins one term for each axis. */
CT_INLINE vf term(enum ct_metric metric, vf length)
{
    return metric == CT_METRIC_EUCLIDEAN ? length * length : length;
}

CT_INLINE vf join(enum ct_metric metric, vf across, vf down)
{
    return metric == CT_METRIC_CHEBYSHEV ? v_max_positive(across, down) : across + down;
}

CT_INLINE vf measure(enum ct_metric metric, vf dx, vf dy)
{
    if (metric == CT_METRIC_EUCLIDEAN)
        return dx * dx + dy * dy;
    return join(metric, v_abs(dx), v_abs(dy));
}

CT_INLINE vf distance_of(enum ct_metric metric, vf measured)
{
    return metric == CT_METRIC_EUCLIDEAN ? v_sqrt(measured) : measured;
}

/* Calls an inline function with the metric as a constant, which gives each metric its own loops. */
#define WITH_METRIC(metric, function, ...)                                          \
    ((metric) == CT_METRIC_EUCLIDEAN   ? function(CT_METRIC_EUCLIDEAN, __VA_ARGS__) \
     : (metric) == CT_METRIC_MANHATTAN ? function(CT_METRIC_MANHATTAN, __VA_ARGS__) \
                                       : function(CT_METRIC_CHEBYSHEV, __VA_ARGS__))

/* WebAssembly is downloaded, so there the rarer metrics share their less busy loops. */
#ifdef __wasm__
#define IS_SPECIALISED(metric) ((metric) == CT_METRIC_EUCLIDEAN)
#define WITH_COMMON_METRIC(metric, function, ...)                        \
    (IS_SPECIALISED(metric) ? function(CT_METRIC_EUCLIDEAN, __VA_ARGS__) \
                            : function(metric, __VA_ARGS__))
#else
#define IS_SPECIALISED(metric) true
#define WITH_COMMON_METRIC WITH_METRIC
#endif

/* Each point of a list as seen from the centre of a box, stretch applied. */
struct survey {
    float *dx, *dy, *measured;
    size_t nearest[2];
};

CT_INLINE struct survey take_survey(enum ct_metric metric, const struct ct_space *space,
                                    const struct ct_box *box, const struct ct_list *list,
                                    float *work)
{
    size_t room = ct_list_room(list->count);
    struct survey survey = {work, work + room, work + 2 * room, {0, 0}};
    /* The low bits of each measure give way to its index, so a plain minimum finds both. That
     * blurs near ties, which is harmless: any two points give valid bounds. */
    uint32_t index_mask = UINT32_MAX >> __builtin_clz((uint32_t)room);
    vu index = v_to_integer(v_lane_numbers());
    vf first = v_set(INFINITY);
    vf second = first;
    for (size_t i = 0; i < list->count; i += LANES, index += LANES) {
        vf dx = shorter_way(v_load(list->x + i) - box->x, space->period_x) * space->scale_x;
        vf dy = shorter_way(v_load(list->y + i) - box->y, space->period_y);
        vf measured = measure(metric, dx, dy);
        v_store(survey.dx + i, dx);
        v_store(survey.dy + i, dy);
        v_store(survey.measured + i, measured);
        vf tagged = v_from_bits((v_bits(measured + 1e-30F) & ~index_mask) | index);
        second = v_min_positive(second, v_max_positive(first, tagged));
        first = v_min_positive(first, tagged);
    }
    vf least = v_least(first);
    vf runner_up = v_least(v_select(v_equal(first, least), second, first));
    survey.nearest[0] = v_first_bits(least) & index_mask;
    survey.nearest[1] = list->count > 1 ? v_first_bits(runner_up) & index_mask : survey.nearest[0];
    return survey;
}

CT_INLINE size_t keep_lanes(vu keep, const struct ct_list *from, size_t at, struct ct_list *to,
                            size_t count)
{
    v_store_kept(to->x + count, v_load(from->x + at), keep);
    v_store_kept(to->y + count, v_load(from->y + at), keep);
    return count + v_store_kept(to->id + count, v_load(from->id + at), keep);
}

/* A point near the centre of the box, against which the others are judged. */
struct rival {
    float dx, dy, measured;
};

/* How far the difference of two squared offsets along one axis can fall, between the centre of a
 * box and its side. It is linear, but for a steep ramp between the two points' antipodes. */
CT_INLINE vf fall(vf offset, float rival_offset, float half, float period, bool may_wrap)
{
    vf apart = v_abs(offset - rival_offset);
    if (!may_wrap)
        return apart * (2 * half);
    vf around = v_min(apart, v_abs(period - apart));
    vf farther = v_max(v_abs(offset), v_set(fabsf(rival_offset)));
    vf with_ramp = around * (2 * half) + v_min(around, v_set(half)) * (2 * period);
    return v_select(v_less(farther, v_set(0.499F * period - half)), apart * (2 * half), with_ramp);
}

/* What the narrowing of one list for one box goes by; lengths have stretch applied. */
struct judge {
    struct rival rivals[2];
    float half_width, half_height, period_x, period_y;
    float reach; /* the measure past which a point matters to no pixel of the box */
    float slack; /* how much greater than a rival's a squared distance that matters can be */
};

/* (distance + margin)^2 - distance^2, and more than the rounding of such squares. */
CT_INLINE float slack_of(float distance, float margin)
{
    float reach = distance + margin;
    return margin * (distance + reach) + reach * reach * 0x1p-18F;
}

/* Whether each point comes close enough to the rival's distance anywhere in the box. Far sharper
 * than circles for points in a line or a cluster, but it holds for the Euclidean metric only. */
CT_INLINE vu challenges(const struct judge *judge, int rival_number, vf dx, vf dy, vf measured,
                        bool may_wrap)
{
    const struct rival *rival = &judge->rivals[rival_number];
    vf lead = fall(dx, rival->dx, judge->half_width, judge->period_x, may_wrap) +
              fall(dy, rival->dy, judge->half_height, judge->period_y, may_wrap);
    return v_at_most(measured - lead, v_set(rival->measured + judge->slack));
}

CT_INLINE size_t sift(enum ct_metric metric, bool may_wrap, const struct judge *judge,
                      const struct survey *survey, const struct ct_list *from, struct ct_list *to)
{
    size_t count = 0;
    for (size_t i = 0; i < from->count; i += LANES) {
        vf dx = v_load(survey->dx + i);
        vf dy = v_load(survey->dy + i);
        vf across = v_max(v_abs(dx) - judge->half_width, v_set(0));
        vf down = v_max(v_abs(dy) - judge->half_height, v_set(0));
        vu keep = v_at_most(measure(metric, across, down), v_set(judge->reach));
        if (metric == CT_METRIC_EUCLIDEAN) {
            vf measured = v_load(survey->measured + i);
            vu challenging = challenges(judge, 0, dx, dy, measured, may_wrap) |
                             challenges(judge, 1, dx, dy, measured, may_wrap);
            keep = may_wrap ? keep & challenging : challenging;
        }
        count = keep_lanes(keep, from, i, to, count);
    }
    return count;
}

CT_INLINE size_t narrow_by(enum ct_metric metric, const struct ct_layer *layer,
                           const struct ct_box *box, const struct ct_list *from, struct ct_list *to,
                           float *work)
{
    struct ct_space space = layer->tree->space;
    space.metric = metric;
    struct survey survey = take_survey(metric, &space, box, from, work);
    struct judge judge = {.half_width = box->half_width * space.scale_x,
                          .half_height = box->half_height,
                          .period_x = space.period_x * space.scale_x,
                          .period_y = space.period_y};
    space.scale_x = 1;
    float farthest = 0;
    for (int i = 0; i < 2; i++) {
        size_t at = survey.nearest[layer->rank == 2 ? i : 0];
        judge.rivals[i] = (struct rival){survey.dx[at], survey.dy[at], survey.measured[at]};
        float corner = ct_space_span(&space, fabsf(survey.dx[at]) + judge.half_width,
                                     fabsf(survey.dy[at]) + judge.half_height);
        farthest = CT_MAX(farthest, corner);
    }
    float reach = ct_space_pad(farthest + layer->margin);
    judge.reach = metric == CT_METRIC_EUCLIDEAN ? reach * reach : reach;
    judge.slack = slack_of(farthest, layer->margin);

    if (reach + 2 * judge.half_width < 0.499F * judge.period_x &&
        reach + 2 * judge.half_height < 0.499F * judge.period_y)
        return sift(metric, false, &judge, &survey, from, to);
    return sift(metric, true, &judge, &survey, from, to);
}

static void narrow_points(const struct ct_layer *layer, const struct ct_box *box,
                          const struct ct_list *from, struct ct_list *to, float *work)
{
    struct ct_list source = *from;
    struct ct_list target = *to;
    to->count = WITH_COMMON_METRIC(layer->tree->space.metric, narrow_by, layer, box, &source,
                                   &target, work);
    ct_list_pad(to);
}

/* The squared distance from a spot to the bisector of two points, given the sum of their offsets
 * from it and their difference; CT_FAR squared if they coincide. Unlike the difference of two
 * squared distances, this stays accurate for points that almost coincide. */
CT_INLINE vf bisector_squared(vf sum_x, vf sum_y, vf apart_x, vf apart_y, vf slope_squared)
{
    vf along = 0.5F * (sum_x * apart_x + sum_y * apart_y);
    vu distinct = v_less(v_set(0), slope_squared);
    return v_select(distinct, along * along / v_select(distinct, slope_squared, v_set(1)),
                    v_set(CT_FAR * CT_FAR));
}

/* Sets the squared distance from the box's centre to the bisector of each point and one at (x, y),
 * and returns the least distance. */
CT_INLINE float measure_bisectors(const struct ct_list *list, const struct survey *survey,
                                  const struct ct_box *box, float scale_x, float x, float y,
                                  float *bisectors)
{
    vf least = v_set(CT_FAR * CT_FAR);
    for (size_t i = 0; i < list->count; i += LANES) {
        /* Padding counts as coinciding with that point: its products would overflow. */
        vu real = v_less(v_load(list->x + i), v_set(CT_FAR));
        vf apart_x = v_select(real, (v_load(list->x + i) - x) * scale_x, v_set(0));
        vf apart_y = v_select(real, v_load(list->y + i) - y, v_set(0));
        vf squared = bisector_squared(v_load(survey->dx + i) + (x - box->x) * scale_x,
                                      v_load(survey->dy + i) + (y - box->y), apart_x, apart_y,
                                      apart_x * apart_x + apart_y * apart_y);
        v_store(bisectors + i, squared);
        least = v_min_positive(least, squared);
    }
    return sqrtf(v_first(v_least(least)));
}

/* The very nearest point, which a near tie may have hidden from the survey. */
CT_INLINE size_t owner_of_centre(const struct survey *survey, size_t count)
{
    size_t owner = survey->nearest[0];
    bool blurred = survey->measured[survey->nearest[1]] <=
                   survey->measured[owner] * (1 + (float)count * 0x1p-18F) + 1e-29F;
    for (size_t i = 0; blurred && i < count; i++)
        owner = survey->measured[i] < survey->measured[owner] ? i : owner;
    return owner;
}

/* Each owner has bisectors of its own. With more owners than this, distance alone decides. */
enum { MAX_JUDGED_OWNERS = 4 };

/* For CT_FILL_EDGE, whose lists hold each copy of a point by itself, in the plane. First come the
 * points that may own a pixel, then those that may only border one.
 *
 * A bisector at distance e from a pixel belongs to a point at most 2e farther than the nearest.
 * The distance to a bisector changes by no more than the pixel moves. */
static void narrow_borders(const struct ct_layer *layer, const struct ct_box *box,
                           const struct ct_list *source, struct ct_list *target, float *work)
{
    struct ct_list from = *source;
    struct ct_list to = *target;
    float scale_x = layer->tree->space.scale_x;
    struct ct_space plane = {CT_ENDLESS, CT_ENDLESS, scale_x, CT_METRIC_EUCLIDEAN};
    struct survey survey = take_survey(CT_METRIC_EUCLIDEAN, &plane, box, &from, work);
    size_t owner = owner_of_centre(&survey, from.count);
    float *bisectors = work + 3 * ct_list_room(from.count);
    float *excess = work + 4 * ct_list_room(from.count); /* not positive for a bisector in reach */
    float border =
        measure_bisectors(&from, &survey, box, scale_x, from.x[owner], from.y[owner], bisectors);
    float nearest = sqrtf(survey.measured[owner]);
    float radius = ct_space_span(&plane, box->half_width, box->half_height);
    float leeway = ct_space_pad(layer->margin + 2 * radius) + (nearest + radius) * 0x1p-16F;
    float bisector_reach = ct_space_pad(border) + leeway;
    float reach = CT_MIN(ct_space_pad(nearest + 2 * bisector_reach), 0.5F * CT_FAR);
    struct judge judge = {.rivals = {{survey.dx[owner], survey.dy[owner], survey.measured[owner]}},
                          .half_width = box->half_width * scale_x,
                          .half_height = box->half_height,
                          .slack = slack_of(nearest + radius, layer->margin - layer->smooth)};
    size_t count = 0;
    for (size_t i = 0; i < from.count; i += LANES) {
        vf measured = v_load(survey.measured + i);
        vu owns =
            challenges(&judge, 0, v_load(survey.dx + i), v_load(survey.dy + i), measured, false);
        count = keep_lanes(owns, &from, i, &to, count);
        v_store(survey.measured + i, v_select(owns, v_set(INFINITY), measured));
        v_store(excess + i, v_load(bisectors + i) - bisector_reach * bisector_reach);
    }
    target->owners = count;
    bool judged = count <= MAX_JUDGED_OWNERS;
    for (size_t other = 0; judged && count > 1 && other < count; other++) {
        border =
            measure_bisectors(&from, &survey, box, scale_x, to.x[other], to.y[other], bisectors);
        float limit = ct_space_pad(border) + leeway;
        for (size_t i = 0; i < from.count; i += LANES)
            v_store(excess + i, v_min(v_load(excess + i), v_load(bisectors + i) - limit * limit));
    }
    for (size_t i = 0; i < from.count; i += LANES) {
        vu borders = v_at_most(v_load(survey.measured + i), v_set(reach * reach)) &
                     v_at_most(v_load(excess + i), v_set(judged ? 0 : INFINITY));
        count = keep_lanes(borders, &from, i, &to, count);
    }
    target->count = count;
    ct_list_pad(target);
}
