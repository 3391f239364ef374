/* Fills rows from the triangles of a mesh, as search.h does from the points of a tree. */
#ifndef CT_MESH_SEARCH_H
#define CT_MESH_SEARCH_H

#include "field/kernels.h"

/* For a layer with a mesh. False if out of memory, or stopped. */
bool ct_mesh_fill(const struct ct_cell_kernels *kernels, const struct ct_layer *layer,
                  const struct ct_block *rows, struct ct_scratch *scratch);
/* The most scratch memory that it takes for a mesh of `count`. */
double ct_mesh_fill_bytes(double count);

#endif
