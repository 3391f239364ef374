/* The cells of a vector picture: their points, and the colours that the PNG would give them. */
#ifndef CT_SVG_CELLS_H
#define CT_SVG_CELLS_H

#include "formats/format.h"

struct ct_flat_cell {
    uint32_t index; /* among the tree's points */
    uint32_t id;
    uint32_t rgba; /* before `opacity` */
};

/* It points into itself, so it must not be copied. */
struct ct_flat_cells {
    struct ct_field field;      /* only its first tree is planted */
    struct ct_flat_cell *cells; /* in the order of their ids */
    size_t count;
    uint32_t stroke; /* after `contrast` */
};

/* Destroy `flat` also after a failure. */
enum celltex_status ct_flat_cells_make(struct ct_flat_cells *flat,
                                       const struct ct_encoding *encoding);
void ct_flat_cells_destroy(struct ct_flat_cells *flat);

#endif
