#include "points/course.h"

#include <math.h>

#include "base/exact.h"

struct ct_course ct_course_make(const struct ct_direction *direction, double width, double height)
{
    double u = direction->u;
    double v = direction->v;
    /* The ellipse has the shape of the one that touches the farthest sides, and passes through the
     * farthest corner. */
    if (direction->heading == CT_HEADING_RADIAL)
        return (struct ct_course){(float)(u * width), (float)(v * height),
                                  (float)(sqrt(0.5) / (fmax(u, 1 - u) * width)),
                                  (float)(sqrt(0.5) / (fmax(v, 1 - v) * height)), true};
    /* Towards a corner, the two corners beside it lie at 1/2. */
    double right = (2 * u - 1) / width;
    double down = (2 * v - 1) / height;
    if (direction->heading != CT_HEADING_CORNER) {
        right = ct_sine(direction->degrees / 360);
        down = -ct_cosine(direction->degrees / 360);
    }
    double length = fabs(right) * width + fabs(down) * height;
    return (struct ct_course){(float)(0.5 * width), (float)(0.5 * height), (float)(right / length),
                              (float)(down / length), false};
}

struct ct_course ct_course_on(const struct ct_direction *direction, const struct ct_canvas *canvas)
{
    struct ct_course course =
        ct_course_make(direction, canvas->width - 2 * canvas->border, canvas->height);
    course.centre_x += (float)canvas->border;
    return course;
}

static float within_unit(float value)
{
    return value < 0 ? 0 : CT_MIN(value, 1.0F);
}

float ct_course_at(const struct ct_course *course, float x, float y)
{
    float u = (x - course->centre_x) * course->per_x;
    float v = (y - course->centre_y) * course->per_y;
    return within_unit(course->radial ? sqrtf(u * u + v * v) : u + (v + 0.5F));
}

struct ct_fade ct_fade_make(const struct celltex_spec *spec, struct ct_course course)
{
    double length = spec->fade_range.to - spec->fade_range.from;
    return (struct ct_fade){course, (float)spec->fade_range.from,
                            (float)copysign(1 / fmax(fabs(length), 1e-30), length)};
}

float ct_fade_at(const struct ct_fade *fade, float p)
{
    float along = within_unit((p - fade->from) * fade->per_p);
    return 1.0F - along * along * (3.0F - 2.0F * along);
}
