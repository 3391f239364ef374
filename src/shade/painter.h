/* From rows of the field to rows of pixels. */
#ifndef CT_PAINTER_H
#define CT_PAINTER_H

#include "shade/shadows.h"

/* What a band of pixels is made from. */
struct ct_band {
    int y, rows; /* of the canvas: whole rows of the image */
    /* From its first row. For slopes they also hold the rows beside it, where there are any. */
    struct ct_planes planes;
    bool has_above, has_below;
    const struct ct_shadows *shadows; /* with needs.shadows */
    struct ct_colors blended;         /* with needs.blends: its first row, from ct_blend_make */
};

/* Writes rows `out_stride` bytes apart, a multiple of CT_MAX_GROUP. False if stopped or out of
 * memory. */
bool ct_shader_paint(const struct ct_shader *shader, const struct ct_band *band, uint8_t *out,
                     size_t out_stride, struct ct_scratch *scratch);
/* The scratch memory that it takes for a canvas of that width. */
size_t ct_painter_bytes(int width);

#endif
