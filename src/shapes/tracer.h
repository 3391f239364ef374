/* A field's cells as polygons, less their stroke and with round corners. */
#ifndef CT_TRACER_H
#define CT_TRACER_H

#include "field/field.h"
#include "shapes/voronoi.h"

/* Finds the cores of a tree's cells, one after another. */
struct ct_tracer {
    const struct celltex_spec *spec;
    const struct ct_canvas *canvas;
    const struct ct_tree *tree;
    double shift; /* how far past the frame samples may lie */
    /* The rest starts as zero. */
    struct ct_polygon cell, core;
    double radius; /* by which `core` is to be grown */
    struct ct_voronoi voronoi;
};

/* Sets `cell`, `core` and `radius` for the tree's point `index`. A cell that is open, or that lies
 * outside a window, may be cut off where no sample can tell. False if out of memory, or stopped.
 */
bool ct_tracer_trace(struct ct_tracer *tracer, size_t index);
void ct_tracer_destroy(struct ct_tracer *tracer);
/* The time to trace every cell once, and the most memory that a tracer holds. */
double ct_tracer_ns(const struct celltex_spec *spec);
double ct_tracer_bytes(const struct celltex_spec *spec);

/* Fills in the shapes that a field needs, if any, once its first octave is planted. */
enum celltex_status ct_shapes_make(struct ct_field *field);
/* The time on one core and the memory that this takes for one moment; 0 without shapes. */
double ct_shapes_ns(const struct celltex_spec *spec);
double ct_shapes_bytes(const struct celltex_spec *spec);

#endif
