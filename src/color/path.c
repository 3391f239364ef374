/* The way is halved again and again, until the middle of each stretch is where a straight blend in
 * sRGB would put it. So the kernels need only one kind of ramp. Halving also needs no angles: the
 * hue halfway along the shorter arc is the direction of the sum of two hues' unit vectors. As in
 * CSS, alpha is premultiplied, a grey takes the other colour's hue, and sRGB clips. */
#include "color/path.h"

#include <math.h>

#define TOLERANCE (0.25 / 255)
/* Rounding gives greys a chroma far below this, and no other 8-bit colour has so little. */
#define GREY_CHROMA 1e-4
/* A longer stretch may bend both ways, and still pass through its middle. */
#define LONGEST 0.25

struct knot {
    struct ct_waypoint point;
    double lightness, chroma;
    double hue[2]; /* of length 1 in OKLCH. In OKLab it is a and b, and the chroma is 1. */
};

static struct knot knot_of(uint32_t rgba, double along)
{
    struct ct_triple oklab = ct_oklab_from_srgb(ct_rgba_color(rgba));
    return (struct knot){{along, ct_rgba_color(rgba), ct_rgba_alpha(rgba)},
                         oklab.at[0],
                         1,
                         {oklab.at[1], oklab.at[2]}};
}

/* Scales a hue to length 1, and returns its length before. */
static double normalize(double hue[2])
{
    double length = sqrt(hue[0] * hue[0] + hue[1] * hue[1]);
    for (int i = 0; i < 2; i++)
        hue[i] = length > 0 ? hue[i] / length : 0;
    return length;
}

static void make_polar(struct knot knots[2])
{
    for (int i = 0; i < 2; i++)
        knots[i].chroma = normalize(knots[i].hue);
    for (int i = 0; i < 2; i++) {
        for (int axis = 0; axis < 2 && knots[i].chroma < GREY_CHROMA; axis++)
            knots[i].hue[axis] = knots[1 - i].hue[axis];
    }
}

/* Sets *middle, and returns how far it lies from the straight blend. */
static double halve(const struct knot *from, const struct knot *to, bool polar, struct knot *middle)
{
    double alphas = from->point.alpha + to->point.alpha;
    double weight = alphas > 0 ? to->point.alpha / alphas : 0.5;
    *middle = (struct knot){
        .point = {.along = 0.5 * (from->point.along + to->point.along), .alpha = 0.5 * alphas},
        .lightness = from->lightness + (to->lightness - from->lightness) * weight,
        .chroma = from->chroma + (to->chroma - from->chroma) * weight};
    for (int i = 0; i < 2; i++)
        middle->hue[i] = from->hue[i] + (to->hue[i] - from->hue[i]) * (polar ? 0.5 : weight);
    if (polar)
        normalize(middle->hue);
    struct ct_triple srgb = ct_srgb_from_oklab((struct ct_triple){
        {middle->lightness, middle->chroma * middle->hue[0], middle->chroma * middle->hue[1]}});
    double error = 0;
    for (int i = 0; i < 3; i++) {
        double start = from->point.srgb.at[i];
        middle->point.srgb.at[i] = fmin(fmax(srgb.at[i], 0), 1);
        error = fmax(error, fabs(start + (to->point.srgb.at[i] - start) * weight -
                                 middle->point.srgb.at[i]));
    }
    return error;
}

/* Appends the points after `from`, up to `to`. */
static void follow(struct ct_color_path *path, const struct knot *from, const struct knot *to,
                   bool polar, size_t most)
{
    struct knot middle;
    if (most >= 2 && (halve(from, to, polar, &middle) > TOLERANCE ||
                      to->point.along - from->point.along > LONGEST)) {
        follow(path, from, &middle, polar, most / 2);
        follow(path, &middle, to, polar, most / 2);
    } else {
        path->points[path->count++] = to->point;
    }
}

void ct_color_path_make(struct ct_color_path *path, const uint32_t ends[2],
                        enum ct_interpolate space, size_t most)
{
    struct knot knots[2] = {knot_of(ends[0], 0), knot_of(ends[1], 1)};
    bool polar = space == CT_INTERPOLATE_OKLCH;
    if (polar)
        make_polar(knots);
    path->points[0] = knots[0].point;
    path->count = 1;
    follow(path, &knots[0], &knots[1], polar, CT_MIN(most, (size_t)CT_MAX_WAYPOINTS - 1));
}
