/* `time` and `frames`. */
#include <math.h>
#include <stdlib.h>

#include "points/motion.h"
#include "render/serial.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

static struct picture frame_of(const struct picture *loop, int frame)
{
    struct picture one = *loop;
    one.height /= loop->frames;
    one.rgba += (size_t)(frame % loop->frames) * (size_t)one.width * (size_t)one.height * 4;
    return one;
}

static const char *const looks[] = {
    "size=40x150&mode=product",
    "size=64&preset=lava&points=9",
    "size=64&preset=flagstone&points=5&depth=16&dither=1",
    "size=50&preset=pebbles&cell=20&x=1000000000&samples=2",
    "size=64&colors=f000,00f&compress=small&motion=1",
    "size=64&colors=f000,00f&format=webp&quality=100",
    "size=64&preset=water-caustics&points=9&format=webp",
};

TEST_EACH(each_frame_is_the_still_at_its_time, CT_COUNT(looks))
{
    struct picture loop = picture_of("%s&frames=7&duration=1.234", looks[_i]);
    ck_assert(loop.frames == 7 && loop.duration_ms == 1234);
    for (int k = 0; k <= 7; k++) {
        struct picture still = picture_of("%s&time=%.7f", looks[_i], k / 7.0);
        struct picture frame = frame_of(&loop, k);
        struct picture next = frame_of(&loop, k + 1);
        ck_assert_int_eq(picture_distance(&still, &frame), 0);
        ck_assert_int_gt(picture_distance(&still, &next), 0);
        picture_free(&still);
    }
    picture_free(&loop);
}

TEST(seven_decimals_name_any_frame)
{
    for (int frames = 2; frames <= CT_MAX_FRAMES; frames++) {
        for (int k = 0; k < frames; k++) {
            struct celltex_spec loop = {.frames = frames, .motion = 1};
            struct celltex_spec still = {
                .frames = 1, .motion = 1, .time = round(1e7 * k / frames) / 1e7};
            if (ct_motion_tick(&loop, k) != ct_motion_tick(&still, 0))
                ck_abort_msg("frame %d of %d", k, frames);
        }
    }
}

/* The mean of green in a frame, or with `other` of the change in green between the two. */
static double mean_of(struct picture frame, const struct picture *other)
{
    size_t count = (size_t)frame.width * (size_t)frame.height;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += abs(frame.rgba[4 * i + 1] - (other ? other->rgba[4 * i + 1] : 0));
    return sum / (double)count;
}

static const char *const steady[] = {"preset=water-caustics",
                                     "preset=lava",
                                     "tile=1&mode=product",
                                     "mode=distance",
                                     "tile=1&mode=distance&layout=hex&jitter=0",
                                     "cell=24&mode=edge&layout=even"};

TEST_EACH(a_loop_has_no_jump_and_keeps_its_brightness, CT_COUNT(steady))
{
    enum { FRAMES = 16 };
    struct picture loop = picture_of("%s&size=192&frames=%d", steady[_i], FRAMES);
    struct ct_range brightness = CT_EMPTY_RANGE;
    struct ct_range steps = CT_EMPTY_RANGE;
    float last_step = 0;
    for (int k = 0; k < FRAMES; k++) {
        struct picture next = frame_of(&loop, k + 1);
        float mean = (float)mean_of(frame_of(&loop, k), NULL);
        last_step = (float)mean_of(frame_of(&loop, k), &next);
        brightness = ct_range_join(brightness, (struct ct_range){mean, mean});
        if (k + 1 < FRAMES)
            steps = ct_range_join(steps, (struct ct_range){last_step, last_step});
    }
    /* No points lie as near to all pixels as perfect hexagons, so any motion brightens those. */
    float allowed = strstr(steady[_i], "jitter=0") ? 6 : 3;
    ck_assert_msg(brightness.max - brightness.min < allowed, "%g to %g", brightness.min,
                  brightness.max);
    ck_assert_msg(steps.min > 1 && last_step > 0.9 * steps.min && last_step < 1.1 * steps.max,
                  "%g, against %g to %g", last_step, steps.min, steps.max);
    picture_free(&loop);
}

TEST_EACH(a_cell_keeps_its_colour_and_stays_within_motion, 2)
{
    const char *look =
        "size=300&points=49&layout=grid&mode=cells&colors=f00,0f0,00f&tint=0.5&vary=0.5&motion=0.8";
    struct whole_field *rest =
        field_plant(spec_of("%s&tile=%d&time=0.5", look, _i), ct_kernels_best());
    const struct ct_field *field = &rest->field;
    struct picture before = picture_of("%s&tile=%d", look, _i);
    struct picture after = picture_of("%s", rest->spec->canonical);
    struct ct_motion motion = ct_motion_make(rest->spec, &field->canvas, 0, CT_LOOP_TICKS / 2);
    double farthest = 0;
    for (uint32_t id = 0; id < 49; id++) {
        const double *uv = field->resting[0].sites.uv + 2 * (size_t)id;
        double place[2] = {uv[0] * 300, uv[1] * 300};
        ct_motion_move(&motion, id, place);
        farthest = fmax(farthest, hypot(place[0] - uv[0] * 300, place[1] - uv[1] * 300));
        if (_i == 1 || (fabs(place[0] - 150) < 149 && fabs(place[1] - 150) < 149))
            ck_assert(memcmp(picture_at(&before, (int)(uv[0] * 300), (int)(uv[1] * 300)),
                             picture_at(&after, (int)floor(place[0]), (int)floor(place[1])),
                             8) == 0);
    }
    ck_assert_double_gt(farthest / field->canvas.cell, 0.5);
    ck_assert_double_le(farthest / field->canvas.cell, 0.8);
    picture_free(&before);
    picture_free(&after);
    field_destroy(rest);
}

static enum celltex_status check(const char *query, struct ct_limits limits, struct ct_plan *plan)
{
    struct celltex_spec *spec = spec_of("%s", query);
    struct celltex_error error;
    *plan = ct_plan_make(spec, ct_format_of(spec));
    enum celltex_status status = ct_plan_check(plan, spec, &limits, &error);
    celltex_spec_destroy(spec);
    return status;
}

TEST(all_frames_count_towards_the_limits_but_few_are_held)
{
    struct ct_plan still;
    struct ct_plan loop;
    struct ct_limits limits = ct_widest_limits;
    limits.pixels = 100000;
    limits.webp_pixels = 50000;
    ck_assert(check("size=100&frames=10", limits, &loop) == CELLTEX_OK);
    ck_assert(check("size=100&frames=11", limits, &loop) == CELLTEX_OVER_LIMIT);
    ck_assert(check("size=100&frames=5&format=webp", limits, &loop) == CELLTEX_OK);
    ck_assert(check("size=100&frames=6&format=webp", limits, &loop) == CELLTEX_OVER_LIMIT);
    check("size=1024&preset=lava", limits, &still);
    check("size=1024&preset=lava&frames=120", limits, &loop);
    ck_assert(loop.streams && loop.working_bytes < 64 * CT_MIB &&
              loop.cost_ms > 80 * still.cost_ms);
}
