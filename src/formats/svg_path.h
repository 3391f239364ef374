/* The text of an SVG, kept short. Lengths are whole numbers of parts of a pixel, and corners are
 * rounded once, so that shapes which share a corner still share it. */
#ifndef CT_SVG_PATH_H
#define CT_SVG_PATH_H

#include "base/buffer.h"
#include "shapes/polygon.h"

struct ct_pen {
    struct ct_buffer text;
    int64_t per_pixel; /* parts; a power of ten */
    /* Polygons list their corners instead of the steps between them. Where six share each corner,
     * that compresses better. */
    bool absolute;
    char name[16]; /* every id starts with it */
    int64_t x, y;
};

void ct_pen_text(struct ct_pen *pen, const char *words);
/* The same, with the pen's name in place of each @. */
void ct_pen_named(struct ct_pen *pen, const char *words);
/* A number with up to so many decimals. */
void ct_pen_decimal(struct ct_pen *pen, double value, int decimals);

/* These append attributes. */
void ct_pen_number(struct ct_pen *pen, const char *name, double value, int decimals);
void ct_pen_length(struct ct_pen *pen, const char *name, double pixels);
/* Without its alpha: editors know no eight digits. */
void ct_pen_color(struct ct_pen *pen, const char *name, uint32_t rgba);
/* Nothing for 1. */
void ct_pen_opacity(struct ct_pen *pen, const char *name, double opacity);

/* These append subpaths. A polygon's are for its point at (x, y). */

/* A little more than a frame. */
void ct_pen_frame(struct ct_pen *pen, int width, int height);
/* Only a stroke needs it `closed`. */
void ct_pen_polygon(struct ct_pen *pen, const struct ct_polygon *polygon, bool closed, double x,
                    double y);
/* The polygon grown by `radius`, with arcs at its corners. */
void ct_pen_rounded(struct ct_pen *pen, const struct ct_polygon *polygon, double radius, double x,
                    double y);
/* The sides that face downwards or straight to the right. A neighbour draws each of the others. */
void ct_pen_lower_sides(struct ct_pen *pen, const struct ct_polygon *polygon, double x, double y);

#endif
