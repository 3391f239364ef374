#include "support/colorimetry.h"

#include <math.h>

double linear_of(double level)
{
    return level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4);
}

double wcag_luminance(const double levels[3])
{
    return 0.2126 * linear_of(levels[0]) + 0.7152 * linear_of(levels[1]) +
           0.0722 * linear_of(levels[2]);
}

struct oklab oklab_of(const double levels[3])
{
    double red = linear_of(levels[0]);
    double green = linear_of(levels[1]);
    double blue = linear_of(levels[2]);
    double x = 0.4123908 * red + 0.3575843 * green + 0.1804808 * blue;
    double y = 0.2126390 * red + 0.7151687 * green + 0.0721923 * blue;
    double z = 0.0193308 * red + 0.1191948 * green + 0.9505322 * blue;
    double l = cbrt(0.8190224 * x + 0.3619063 * y - 0.1288738 * z);
    double m = cbrt(0.0329837 * x + 0.9292869 * y + 0.0361447 * z);
    double s = cbrt(0.0481772 * x + 0.2642395 * y + 0.6335478 * z);
    return (struct oklab){0.2104543 * l + 0.7936178 * m - 0.0040720 * s,
                          1.9779985 * l - 2.4285922 * m + 0.4505937 * s,
                          0.0259040 * l + 0.7827717 * m - 0.8086758 * s};
}

struct oklab oklab_of_hex(unsigned rgb)
{
    return oklab_of(
        (double[]){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0});
}

struct oklab oklab_at(const struct picture *picture, int x, int y)
{
    const uint16_t *pixel = picture_at(picture, x, y);
    double top = (1 << picture->depth) - 1;
    return oklab_of((double[]){pixel[0] / top, pixel[1] / top, pixel[2] / top});
}

double hue_degrees(struct oklab color)
{
    return 180 + atan2(-color.b, -color.a) * 180 / M_PI;
}

double oklab_distance(struct oklab one, struct oklab other)
{
    return hypot(one.l - other.l, hypot(one.a - other.a, one.b - other.b));
}
