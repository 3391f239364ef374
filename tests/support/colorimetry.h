/* WCAG's luminance and OKLab, by way of XYZ and the C library, unlike src/color. */
#ifndef TEST_COLORIMETRY_H
#define TEST_COLORIMETRY_H

#include "support/picture.h"

struct oklab {
    double l, a, b;
};

/* Levels are sRGB, from 0 to 1. */
double linear_of(double level);
double wcag_luminance(const double levels[3]);
struct oklab oklab_of(const double levels[3]);
struct oklab oklab_of_hex(unsigned rgb);
struct oklab oklab_at(const struct picture *picture, int x, int y);

/* From 0 to 360. */
double hue_degrees(struct oklab color);
double oklab_distance(struct oklab one, struct oklab other);

#endif
