#include "color/space.h"

#include <math.h>

#include "base/exact.h"

/* The matrices are those of Björn Ottosson's OKLab and of CSS Color 4. */

struct ct_triple ct_triple_times(const double matrix[3][3], struct ct_triple in)
{
    struct ct_triple out;
    for (int i = 0; i < 3; i++)
        out.at[i] = matrix[i][0] * in.at[0] + matrix[i][1] * in.at[1] + matrix[i][2] * in.at[2];
    return out;
}

/* Cramer's rule: each unknown's column of the inverse is a cross product of the other two rows. */
struct ct_triple ct_triple_solve(const double matrix[3][3], struct ct_triple product)
{
    struct ct_triple out = {{0}};
    double determinant = 0;
    for (int row = 0; row < 3; row++) {
        const double *a = matrix[(row + 1) % 3];
        const double *b = matrix[(row + 2) % 3];
        for (int i = 0; i < 3; i++) {
            double minor = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
            out.at[i] += minor * product.at[row];
            determinant += row == 0 ? minor * matrix[0][i] : 0;
        }
    }
    for (int i = 0; i < 3; i++)
        out.at[i] /= determinant;
    return out;
}

struct ct_triple ct_linear_from_srgb(struct ct_triple srgb)
{
    for (double *level = srgb.at; level < srgb.at + 3; level++) {
        double square = ct_power((fabs(*level) + 0.055) / 1.055, 2); /* 2.4 is 2 + 2/5 */
        *level = fabs(*level) <= 0.04045 ? *level / 12.92
                                         : copysign(square * ct_root(square, 5), *level);
    }
    return srgb;
}

struct ct_triple ct_srgb_from_linear(struct ct_triple linear)
{
    for (double *level = linear.at; level < linear.at + 3; level++) {
        double third = ct_root(fabs(*level), 3); /* 1 / 2.4 is 1/3 + 1/12 */
        *level = fabs(*level) <= 0.0031308
                     ? 12.92 * *level
                     : copysign(1.055 * third * sqrt(sqrt(third)) - 0.055, *level);
    }
    return linear;
}

static struct ct_triple linear_from_oklab(struct ct_triple oklab)
{
    static const double to_cones[3][3] = {{1, 0.3963377774, 0.2158037573},
                                          {1, -0.1055613458, -0.0638541728},
                                          {1, -0.0894841775, -1.2914855480}};
    static const double to_linear[3][3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                           {-1.2684380046, 2.6097574011, -0.3413193965},
                                           {-0.0041960863, -0.7034186147, 1.7076147010}};
    struct ct_triple cones = ct_triple_times(to_cones, oklab);
    for (int i = 0; i < 3; i++)
        cones.at[i] = ct_power(cones.at[i], 3);
    return ct_triple_times(to_linear, cones);
}

struct ct_triple ct_srgb_from_oklab(struct ct_triple oklab)
{
    return ct_srgb_from_linear(linear_from_oklab(oklab));
}

static bool is_shown(struct ct_triple oklab, double chroma_share)
{
    struct ct_triple linear = linear_from_oklab(
        (struct ct_triple){{oklab.at[0], oklab.at[1] * chroma_share, oklab.at[2] * chroma_share}});
    bool shown = true;
    for (int i = 0; i < 3; i++)
        shown &= linear.at[i] > -1e-4 && linear.at[i] < 1 + 1e-4;
    return shown;
}

struct ct_triple ct_srgb_fitted(struct ct_triple oklab)
{
    double share = is_shown(oklab, 1) ? 1 : 0;
    for (int bit = 1; share < 1 && bit <= 10; bit++)
        share += is_shown(oklab, share + ldexp(1, -bit)) ? ldexp(1, -bit) : 0;
    oklab.at[1] *= share;
    oklab.at[2] *= share;
    return ct_srgb_from_oklab(oklab);
}

struct ct_triple ct_oklab_from_srgb(struct ct_triple srgb)
{
    static const double to_cones[3][3] = {{0.4122214708, 0.5363325363, 0.0514459929},
                                          {0.2119034982, 0.6806995451, 0.1073969566},
                                          {0.0883024619, 0.2817188376, 0.6299787005}};
    static const double to_oklab[3][3] = {{0.2104542553, 0.7936177850, -0.0040720468},
                                          {1.9779984951, -2.4285922050, 0.4505937099},
                                          {0.0259040371, 0.7827717662, -0.8086757660}};
    struct ct_triple cones = ct_triple_times(to_cones, ct_linear_from_srgb(srgb));
    for (int i = 0; i < 3; i++)
        cones.at[i] = copysign(ct_root(fabs(cones.at[i]), 3), cones.at[i]);
    return ct_triple_times(to_oklab, cones);
}

static const double d50[3] = {0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585};
/* By the Bradford adaptation. */
const double ct_xyz_d50_to_linear[3][3] = {{3.1341358530, -1.6173859980, -0.4906622179},
                                           {-0.9787954766, 1.9162543774, 0.0334428734},
                                           {0.0719553926, -0.2289767598, 1.4053860351}};

struct ct_triple ct_lab_from_srgb(struct ct_triple srgb)
{
    struct ct_triple roots = ct_triple_solve(ct_xyz_d50_to_linear, ct_linear_from_srgb(srgb));
    for (int i = 0; i < 3; i++) {
        double share = roots.at[i] / d50[i];
        roots.at[i] = share > 216.0 / 24389 ? ct_root(share, 3) : (share * 24389 / 27 + 16) / 116;
    }
    return (struct ct_triple){{116 * roots.at[1] - 16, 500 * (roots.at[0] - roots.at[1]),
                               200 * (roots.at[1] - roots.at[2])}};
}

struct ct_triple ct_srgb_from_lab(struct ct_triple lab)
{
    double middle = (lab.at[0] + 16) / 116;
    struct ct_triple xyz = {{middle + lab.at[1] / 500, middle, middle - lab.at[2] / 200}};
    for (int i = 0; i < 3; i++) {
        double root = xyz.at[i];
        xyz.at[i] = d50[i] * (root > 6.0 / 29 ? ct_power(root, 3) : (116 * root - 16) * 27 / 24389);
    }
    return ct_srgb_from_linear(ct_triple_times(ct_xyz_d50_to_linear, xyz));
}

/* The small addition rounds a half up even when it was reached inexactly, as by hsl(). */
static uint32_t level_of(double value)
{
    return (uint32_t)(fmin(fmax(value, 0), 1) * 255 + (0.5 + 1e-9));
}

uint32_t ct_rgba_pack(struct ct_triple srgb, double alpha)
{
    return level_of(srgb.at[0]) << 24 | level_of(srgb.at[1]) << 16 | level_of(srgb.at[2]) << 8 |
           level_of(alpha);
}

struct ct_triple ct_rgba_color(uint32_t rgba)
{
    return (struct ct_triple){
        {ct_rgba_alpha(rgba >> 24), ct_rgba_alpha(rgba >> 16), ct_rgba_alpha(rgba >> 8)}};
}

uint32_t ct_rgba_blend(uint32_t from, uint32_t to, double along)
{
    double far = along * ct_rgba_alpha(to);
    double alpha = (1 - along) * ct_rgba_alpha(from) + far;
    struct ct_triple color = ct_rgba_color(from);
    for (int i = 0; i < 3; i++)
        color.at[i] += (ct_rgba_color(to).at[i] - color.at[i]) * (alpha > 0 ? far / alpha : along);
    return ct_rgba_pack(color, alpha);
}
