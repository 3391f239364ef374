/* `legible`: how a picture's lightness is changed so that text can be read on it. */
#ifndef CT_LEGIBLE_H
#define CT_LEGIBLE_H

#include "shade/palette.h"

/* Lightness here is the square root of WCAG's luminance. Glare is `base + sign * lightness`, which
 * grows towards the text's own side: the lightness under light text, and 1 less it under dark. */
struct ct_legible {
    float base, sign;
    /* With v = (glare - low) * per_glare, glare becomes start + span * v / (bend + (1 - bend) v).
     */
    float low, per_glare, start, span, bend;
    float most; /* and at most this, which leaves room for rounding, dither and lossy formats */
    /* Whether the picture's colours fail, so that all pixels are compressed. Otherwise only a pixel
     * whose luminance lies past `limit` changes, such as a highlight. */
    bool compresses;
    float limit;
};

/* `colors` are opaque samples of the finished picture, among them its lightest and darkest before
 * light and grain. */
struct ct_legible ct_legible_make(const struct celltex_spec *spec, const struct ct_colors *colors);

#endif
