/* A field's cells or triangles as polygons, less their stroke and with round corners. */
#ifndef CT_TRACER_H
#define CT_TRACER_H

#include "field/field.h"
#include "shapes/voronoi.h"

/* What tells one shape from the others. */
struct ct_shape {
    float x, y; /* a cell's point, or a triangle's first corner: its polygons are given from here */
    float id;
};

/* Finds the cores of a field's shapes, one after another. */
struct ct_tracer {
    const struct ct_field *field;
    double bleed; /* how far past the samples the shapes must still be right */
    /* The rest starts as zero. */
    struct ct_polygon cell, core;
    double radius; /* by which `core` is to be grown */
    struct ct_voronoi voronoi;
};

size_t ct_shapes_count(const struct ct_field *field);
struct ct_shape ct_shape_at(const struct ct_field *field, size_t index);
/* With fade_by=size, by how much it is scaled: from 0 to 1. */
double ct_shape_size(const struct ct_field *field, size_t index);

/* Sets `cell`, `core` and `radius` for a shape. A cell that is open, or that lies outside a window,
 * may be cut off where no sample can tell. False if out of memory, or stopped. */
bool ct_tracer_trace(struct ct_tracer *tracer, size_t index);
void ct_tracer_destroy(struct ct_tracer *tracer);
/* The time to trace every shape once, and the most memory that a tracer holds. */
double ct_tracer_ns(const struct celltex_spec *spec);
double ct_tracer_bytes(const struct celltex_spec *spec);

/* Fills in the shapes that a field needs, if any, once its first octave is planted. */
enum celltex_status ct_shapes_make(struct ct_field *field);
/* How far past the frame that lists triangles, in pixels. */
double ct_shapes_margin(const struct ct_field *field);
/* The time on one core and the memory that it takes for one moment; 0 without shapes. */
double ct_shapes_ns(const struct celltex_spec *spec);
double ct_shapes_bytes(const struct celltex_spec *spec);

#endif
