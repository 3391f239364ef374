#include "formats/svg_fade.h"

#include <math.h>

/* Straight pieces miss the curve by 0.75 / PIECES^2 at most, which is under one level of 255. */
enum { PIECES = 16 };

static void open_gradient(struct ct_pen *pen, const struct ct_course *course)
{
    double parts = (double)pen->per_pixel;
    ct_pen_named(pen, course->radial ? "<radialGradient id=\"@f\"" : "<linearGradient id=\"@f\"");
    ct_pen_text(pen, " gradientUnits=\"userSpaceOnUse\"");
    if (course->radial) {
        /* A circle as wide as the ellipse, pressed to its height. */
        double height = (double)course->per_x / course->per_y;
        ct_pen_number(pen, "cx", course->centre_x * parts, 1);
        ct_pen_number(pen, "cy", course->centre_y * parts / height, 1);
        ct_pen_number(pen, "r", parts / course->per_x, 1);
        ct_pen_text(pen, " gradientTransform=\"scale(1 ");
        ct_pen_decimal(pen, height, 8);
        ct_pen_text(pen, ")\">");
        return;
    }
    double half =
        0.5 / ((double)course->per_x * course->per_x + (double)course->per_y * course->per_y);
    ct_pen_number(pen, "x1", (course->centre_x - half * course->per_x) * parts, 1);
    ct_pen_number(pen, "y1", (course->centre_y - half * course->per_y) * parts, 1);
    ct_pen_number(pen, "x2", (course->centre_x + half * course->per_x) * parts, 1);
    ct_pen_number(pen, "y2", (course->centre_y + half * course->per_y) * parts, 1);
    ct_pen_text(pen, ">");
}

void ct_svg_fade(struct ct_pen *pen, const struct ct_fade *fade, uint32_t rgba, double whole,
                 double gone)
{
    open_gradient(pen, &fade->course);
    const struct ct_fade curve = {.per_p = 1};
    for (int i = 0; i <= PIECES; i++) {
        float along = (float)(fade->per_p > 0 ? i : PIECES - i) / PIECES;
        ct_pen_text(pen, "<stop");
        ct_pen_number(pen, "offset", fade->from + (double)along / fade->per_p, 4);
        ct_pen_color(pen, "stop-color", rgba);
        ct_pen_opacity(pen, "stop-opacity", gone + (whole - gone) * ct_fade_at(&curve, along));
        ct_pen_text(pen, "/>");
    }
    ct_pen_text(pen, fade->course.radial ? "</radialGradient>" : "</linearGradient>");
}
