/* mode=blend: the cells' colours, melted into each other. */
#ifndef CT_BLEND_H
#define CT_BLEND_H

#include "shade/shader.h"

/* The colours of `rows` rows of the canvas from row `y` on, in CT_AREA_FIELD, as the `from_cones`
 * kernel takes them. *first is the first row, and field->stride leads to the next. False if out of
 * memory. */
bool ct_blend_make(const struct ct_shader *shader, const struct ct_field *field, int y, int rows,
                   struct ct_scratch *scratch, struct ct_colors *first);

/* About how many points are weighed for each pixel. */
double ct_blend_points(const struct celltex_spec *spec);
/* What a worker needs to list them. */
double ct_blend_bytes(const struct celltex_spec *spec);

#endif
