/* A direction laid over a box, which gives each place a position p from 0 to 1 as CSS does. */
#ifndef CT_COURSE_H
#define CT_COURSE_H

#include "points/canvas.h"

/* With u = (x - centre_x) * per_x, and v likewise, p is 1/2 + u + v, or if radial the length of
 * (u, v). */
struct ct_course {
    float centre_x, centre_y;
    float per_x, per_y;
    bool radial;
};

/* For a box with its corner at 0, 0, in any unit. */
struct ct_course ct_course_make(const struct ct_direction *direction, double width, double height);
/* For places on the canvas, such as those of the points in a tree. */
struct ct_course ct_course_on(const struct ct_direction *direction, const struct ct_canvas *canvas);
/* From 0 to 1, also outside the box. */
float ct_course_at(const struct ct_course *course, float x, float y);

/* `fade` and `fade_range`. With s = (p - from) * per_p, kept from 0 to 1, the picture's share is
 * 1 - s^2 (3 - 2s). */
struct ct_fade {
    struct ct_course course;
    float from, per_p;
};

/* `course` is that of the spec's `fade`. */
struct ct_fade ct_fade_make(const struct celltex_spec *spec, struct ct_course course);
/* How much of the picture is left at a position: 1 where it is whole, 0 where it is gone. */
float ct_fade_at(const struct ct_fade *fade, float p);

#endif
