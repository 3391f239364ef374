/* How points move with `time`: on two crossing waves that carry neighbours along together, which
 * keeps cells at their size and so the picture at its brightness, and each on a small circle. */
#ifndef CT_MOTION_H
#define CT_MOTION_H

#include "points/canvas.h"

/* Time is counted in this many ticks for a loop, so that k / frames, typed with seven decimals or
 * more, is the same moment as frame k. */
enum { CT_LOOP_TICKS = 20160 };

/* The moment of a frame, or of a still if there is one frame. At tick 0 every point is at rest. */
int ct_motion_tick(const struct celltex_spec *spec, int frame);

struct ct_shear {
    double per_x, per_y; /* turns for each pixel */
    double phase;        /* in turns */
    double x, y;         /* the greatest shift at this moment, in pixels */
};

struct ct_motion {
    struct ct_shear waves[2];
    double circle_x, circle_y, circle_phase;
    uint32_t key;
};

struct ct_motion ct_motion_make(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                                int octave, int tick);
/* Moves a point, given in pixels, by at most `motion` cells. */
void ct_motion_move(const struct ct_motion *motion, uint32_t id, double place[2]);

#endif
