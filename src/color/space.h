/* Conversions between sRGB and the Lab spaces of CSS Color 4. */
#ifndef CT_COLOR_SPACE_H
#define CT_COLOR_SPACE_H

#include "base/common.h"

/* Red, green and blue, or lightness, a and b. */
struct ct_triple {
    double at[3];
};

struct ct_triple ct_triple_times(const double matrix[3][3], struct ct_triple in);
/* What the matrix turns into `product`. */
struct ct_triple ct_triple_solve(const double matrix[3][3], struct ct_triple product);

/* From XYZ under Lab's white to linear sRGB. */
extern const double ct_xyz_d50_to_linear[3][3];

/* sRGB runs from 0 to 1 here, and lies outside that for colours that a screen cannot show. */
struct ct_triple ct_srgb_from_oklab(struct ct_triple oklab);
struct ct_triple ct_srgb_from_lab(struct ct_triple lab);
struct ct_triple ct_oklab_from_srgb(struct ct_triple srgb);
struct ct_triple ct_lab_from_srgb(struct ct_triple srgb);

/* To and from linear light. Below 0 the curve is mirrored, as in CSS. */
struct ct_triple ct_linear_from_srgb(struct ct_triple srgb);
struct ct_triple ct_srgb_from_linear(struct ct_triple linear);

/* The OKLab colour, with its chroma lowered as far as needed to lie within sRGB. */
struct ct_triple ct_srgb_fitted(struct ct_triple oklab);

/* To and from 0xRRGGBBAA. Packing clamps each channel and rounds it to the nearest level. */
uint32_t ct_rgba_pack(struct ct_triple srgb, double alpha);
struct ct_triple ct_rgba_color(uint32_t rgba);

/* The blend of two colours as CSS makes it: with premultiplied alpha. */
uint32_t ct_rgba_blend(uint32_t from, uint32_t to, double along);

static inline double ct_rgba_alpha(uint32_t rgba)
{
    return (double)(rgba & 0xff) / 255;
}

#endif
