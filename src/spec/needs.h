/* What a render of a spec needs. It is worked out once, when the spec is finished. Planning, the
 * estimates and drawing all read it, so that they cannot disagree. */
#ifndef CT_NEEDS_H
#define CT_NEEDS_H

#include <stdbool.h>

struct ct_needs {
    /* The planes that are filled for each band: see struct ct_planes. */
    bool values; /* flat cells take their colours from the owners alone */
    bool owners, stroke, bumps, mottle;

    bool cell_positions; /* the owners come with their positions along `gradient` */

    bool shifted;     /* samples lie away from the pixels' centres */
    bool moves;       /* points are wanted at another moment than at rest */
    bool triangles;   /* the shapes are the points' Delaunay triangles, not their cells */
    bool shrinks;     /* `fade` makes the shapes smaller */
    bool fixed_range; /* the range of the values is known without a look at the picture */
    bool outlines;    /* cells are traced as polygons, for the stroke */
    bool has_bounds;  /* the field's range can be found without making all of it */

    bool slopes;       /* a pixel depends on the height of its neighbours */
    bool shadows;      /* and on the surface farther round it */
    bool cell_heights; /* the height depends on the owners */
    /* Borders blend the colours of two flat cells. Blending their values would fringe the border
     * with the stops in between. */
    bool mixes_cells;
    bool blends;     /* the colours come straight from the points, with no values or range */
    bool steers;     /* `gradient` moves t */
    bool fades;      /* `fade` lowers alpha */
    bool plain_ramp; /* t is the grey itself */
    bool is_lookup;  /* a pixel depends on t alone, so a palette of 256 colours can serve */

    double reach;  /* in an octave's cells: how far from a sample a point can matter on the plane */
    double wander; /* in the first octave's cells: how far `warp` and motion move things */
};

struct celltex_spec;

/* For a spec whose values are canonical. */
struct ct_needs ct_needs_of(const struct celltex_spec *spec);

#endif
