#include "points/motion.h"

#include <math.h>

#include "base/exact.h"
#include "points/random.h"

/* Evenly spread points that stir among each other leave gaps, which changes the brightness. So a
 * large `motion` goes mostly into longer and higher waves, and little into the circles. These two
 * are in cells. */
static double wave_length(const struct celltex_spec *spec)
{
    return 2.5 + 4 * spec->motion;
}

static double circle_reach(const struct celltex_spec *spec)
{
    return 0.2 * spec->motion / (0.5 + spec->motion);
}

int ct_motion_tick(const struct celltex_spec *spec, int frame)
{
    double time = spec->frames > 1 ? (double)frame / spec->frames : spec->time;
    return spec->motion > 0 ? (int)(time * CT_LOOP_TICKS + 0.5) % CT_LOOP_TICKS : 0;
}

/* Aims a wave along `angle`, and sets `across` to the unit vector at right angles, in cells. */
static void aim(struct ct_shear *wave, const struct celltex_spec *spec,
                const struct ct_canvas *canvas, double angle, double across[2])
{
    double along_x = ct_cosine(angle);
    double along_y = ct_sine(angle);
    wave->per_x = along_x / wave_length(spec) / canvas->cell_width;
    wave->per_y = along_y / wave_length(spec) / canvas->cell_height;
    if (spec->tile) { /* a whole number of waves each way */
        wave->per_x = floor(wave->per_x * canvas->width + 0.5) / canvas->width;
        wave->per_y = floor(wave->per_y * canvas->height + 0.5) / canvas->height;
    }
    double x = wave->per_x * canvas->cell_width;
    double y = wave->per_y * canvas->cell_height;
    double length = sqrt(x * x + y * y);
    across[0] = length > 0 ? -y / length : -along_y;
    across[1] = length > 0 ? x / length : along_x;
}

/* A shift is sin(a + 2b) - sin(a), for b half the time in turns, which is 2 sin(b) cos(a + b). */
struct ct_motion ct_motion_make(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                                int octave, int tick)
{
    double half_time = 0.5 * tick / CT_LOOP_TICKS;
    double swing = ct_sine(half_time);
    double circle = ldexp(swing * circle_reach(spec), -octave);
    struct ct_motion motion = {
        .circle_x = circle * canvas->cell_width,
        .circle_y = circle * canvas->cell_height,
        .circle_phase = half_time,
        .key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_MOTION + 1 + octave)};
    uint64_t state = ct_random_stream(spec->seed, CT_STREAM_MOTION);
    double angle = ct_random_unit(&state);
    double across[2][2];
    for (int i = 0; i < 2; i++)
        aim(&motion.waves[i], spec, canvas, angle + 0.25 * i, across[i]);
    /* On a tile the waves may not cross at right angles. This is the longest sum of the two. */
    double sum = sqrt(2 + 2 * fabs(across[0][0] * across[1][0] + across[0][1] * across[1][1]));
    double reach = swing * (spec->motion - circle_reach(spec)) / sum;
    for (int i = 0; i < 2; i++) {
        motion.waves[i].x = reach * across[i][0] * canvas->cell_width;
        motion.waves[i].y = reach * across[i][1] * canvas->cell_height;
        motion.waves[i].phase = ct_random_unit(&state) + half_time;
    }
    return motion;
}

void ct_motion_move(const struct ct_motion *motion, uint32_t id, double place[2])
{
    /* Each wave shears what the one before has moved, so together they change no area. */
    for (const struct ct_shear *wave = motion->waves; wave < motion->waves + 2; wave++) {
        double height = ct_cosine(place[0] * wave->per_x + place[1] * wave->per_y + wave->phase);
        place[0] += wave->x * height;
        place[1] += wave->y * height;
    }
    CT_RANDOM_HASH(id, motion->key);
    double turn = (id >> 8) * 0x1p-24 + (id & 1 ? motion->circle_phase : -motion->circle_phase);
    place[0] += motion->circle_x * ct_cosine(turn);
    place[1] += motion->circle_y * ct_sine(turn);
}
