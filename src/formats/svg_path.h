/* The text of SVG paths, kept short: relative steps between corners that are rounded once, so that
 * cells which share a corner still share it. */
#ifndef CT_SVG_PATH_H
#define CT_SVG_PATH_H

#include "base/buffer.h"
#include "shapes/polygon.h"

struct ct_pen {
    struct ct_buffer text;
    int64_t per_pixel; /* a power of ten: coordinates are whole numbers of such parts */
    int64_t x, y;
};

/* Appends a length for an attribute. */
void ct_pen_length(struct ct_pen *pen, double pixels);

/* Each appends a subpath for a polygon whose point is at (x, y). */
void ct_pen_polygon(struct ct_pen *pen, const struct ct_polygon *polygon, double x, double y);
/* The polygon grown by `radius`, with arcs at its corners. */
void ct_pen_rounded(struct ct_pen *pen, const struct ct_polygon *polygon, double radius, double x,
                    double y);
/* The sides that face downwards or straight to the right. A neighbour draws each of the others. */
void ct_pen_lower_sides(struct ct_pen *pen, const struct ct_polygon *polygon, double x, double y);

#endif
