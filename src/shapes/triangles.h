/* The triangles of mode=triangles, from a field's points. */
#ifndef CT_TRIANGLES_H
#define CT_TRIANGLES_H

#include "field/field.h"

/* Fills in the mesh of a field whose first octave is planted, with every triangle that comes within
 * `margin` pixels of the frame. False if out of memory, or stopped. */
bool ct_triangles_make(struct ct_field *field, double margin);

/* At most so many are in that mesh. */
double ct_triangles_count(const struct celltex_spec *spec, double margin);
/* The time and the most memory that making a mesh of `count` takes. */
double ct_triangles_ns(const struct celltex_spec *spec, double count);
double ct_triangles_bytes(const struct celltex_spec *spec, double count);

#endif
