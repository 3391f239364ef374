#include "cells/motion.h"

#include <math.h>

#include "base/exact.h"
#include "cells/random.h"

/* In cells at motion=1. Two waves at right angles and the circle reach 0.54 sqrt(2) + 0.23 = 1. */
#define WAVE_LENGTH 4.5
#define WAVE_REACH 0.54
#define CIRCLE_REACH 0.23

int ct_motion_tick(const struct celltex_spec *spec, int frame)
{
    double time = spec->frames > 1 ? (double)frame / spec->frames : spec->time;
    return spec->motion > 0 ? (int)(time * CT_LOOP_TICKS + 0.5) % CT_LOOP_TICKS : 0;
}

/* A shift is sin(a + 2b) - sin(a), for b half the time in turns, which is 2 sin(b) cos(a + b). */
struct ct_motion ct_motion_make(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                                int octave, int tick)
{
    double half_time = 0.5 * tick / CT_LOOP_TICKS;
    double swing = spec->motion * ct_sine(half_time);
    double circle = ldexp(swing * CIRCLE_REACH, -octave);
    struct ct_motion motion = {
        .circle_x = circle * canvas->cell_width,
        .circle_y = circle * canvas->cell_height,
        .circle_phase = half_time,
        .key = (uint32_t)ct_random_stream(spec->seed, CT_STREAM_MOTION + 1 + octave)};
    uint64_t state = ct_random_stream(spec->seed, CT_STREAM_MOTION);
    double angle = ct_random_unit(&state);
    for (int i = 0; i < 2; i++, angle += 0.25) {
        double along_x = ct_cosine(angle);
        double along_y = ct_sine(angle);
        double per_x = along_x / WAVE_LENGTH / canvas->cell_width;
        double per_y = along_y / WAVE_LENGTH / canvas->cell_height;
        if (spec->tile) { /* a whole number of waves each way */
            per_x = floor(per_x * canvas->width + 0.5) / canvas->width;
            per_y = floor(per_y * canvas->height + 0.5) / canvas->height;
        }
        double x = per_x * canvas->cell_width;
        double y = per_y * canvas->cell_height;
        double length = sqrt(x * x + y * y);
        /* Points move across the wave's direction, which changes no area. */
        motion.waves[i].x =
            -swing * WAVE_REACH * (length > 0 ? y / length : along_y) * canvas->cell_width;
        motion.waves[i].y =
            swing * WAVE_REACH * (length > 0 ? x / length : along_x) * canvas->cell_height;
        motion.waves[i].per_x = per_x;
        motion.waves[i].per_y = per_y;
        motion.waves[i].phase = ct_random_unit(&state) + half_time;
    }
    return motion;
}

void ct_motion_move(const struct ct_motion *motion, uint32_t id, double place[2])
{
    CT_RANDOM_HASH(id, motion->key);
    double turn = (id >> 8) * 0x1p-24 + (id & 1 ? motion->circle_phase : -motion->circle_phase);
    double x = motion->circle_x * ct_cosine(turn);
    double y = motion->circle_y * ct_sine(turn);
    for (int i = 0; i < 2; i++) {
        double height = ct_cosine(place[0] * motion->waves[i].per_x +
                                  place[1] * motion->waves[i].per_y + motion->waves[i].phase);
        x += motion->waves[i].x * height;
        y += motion->waves[i].y * height;
    }
    place[0] += x;
    place[1] += y;
}
