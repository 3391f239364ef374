/* The elements that draw an SVG's cells and the stroke between them. */
#ifndef CT_SVG_LAYERS_H
#define CT_SVG_LAYERS_H

#include "formats/svg_cells.h"
#include "formats/svg_path.h"
#include "shapes/tracer.h"

/* Shapes are drawn this many pixels past the frame, so that no zoom finds an edge there. */
#define CT_SVG_BLEED 3.0

struct ct_drawing {
    const struct celltex_spec *spec;
    struct ct_flat_cells flat;
    struct ct_tracer tracer;
    struct ct_polygon trimmed;
    struct ct_pen pen;
    bool failed; /* out of memory, or stopped */
};

/* Fills the frame, unless the colour is clear. */
void ct_svg_ground(struct ct_drawing *drawing, uint32_t rgba);
/* Ends a path element that has been opened, with the frame as its shape. */
void ct_svg_end_as_frame(struct ct_drawing *drawing);
/* All but `opacity`, `background`, and a fade by opacity. */
void ct_svg_layers(struct ct_drawing *drawing);

#endif
