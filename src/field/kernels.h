/* The inner loops that a field needs; src/kernels builds them. They read and write whole vectors.
 */
#ifndef CT_CELL_KERNELS_H
#define CT_CELL_KERNELS_H

#include "field/layer.h"
#include "points/crowds.h"

/* `work` has room for 5 floats for each point of `from`, which is padded; so is `to` afterwards. */
typedef void ct_narrow_kernel(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *from, struct ct_list *to, float *work);
/* `work` has room, for each point, for a vector and a float for each row in whole vectors. */
typedef void ct_fill_kernel(const struct ct_layer *layer, const struct ct_block *block,
                            const struct ct_list *list, float *work);

/* One octave of noise over a rectangle. */
struct ct_noise {
    /* For each column: the numbers of the knots at its sides, and how far past the left it is. */
    uint32_t *left, *right;
    float *past;
    struct ct_noise_row {
        uint32_t top, bottom; /* the numbers of the knots' rows */
        float weights[4];     /* of the value and the slope along the top, then the bottom */
    } * rows;
    int width, height;
};

enum { CT_WARP_WAVES = 3, CT_WARP_TAPS = 4 * CT_WARP_WAVES };

/* Rows that lie between the same lattice lines in every wave of the warp. */
struct ct_strip {
    int width, rows;
    size_t stride;
    float weights[CT_MIN_BLOCK][CT_WARP_TAPS];
};

struct ct_cell_kernels {
    const char *name; /* of the instruction set */
    /* These, or narrower ones if a vector is wider than CT_MIN_BLOCK. */
    const struct ct_cell_kernels *for_small_blocks;

    ct_narrow_kernel *narrow_points, *narrow_borders;
    ct_fill_kernel *fill[CT_FILL_COUNT];
    /* For a layer with a mesh, from the triangles that `list` names. */
    void (*fill_triangles)(const struct ct_layer *layer, const struct ct_block *block,
                           const uint32_t *list, size_t count);
    /* A range that holds every value of a box, for a padded list and needs.has_bounds. */
    struct ct_range (*bounds)(const struct ct_layer *layer, const struct ct_box *box,
                              const struct ct_list *list);
    /* The least and greatest of a rectangle of floats. */
    struct ct_range (*range)(const float *values, size_t stride, int width, int height);

    /* The weighted sum of four rows. */
    void (*blend)(const float *const rows[4], const float weights[4], float *out, int count);
    /* Adds one such sum for each wave, in their order, to each row of the strip. */
    void (*add_waves)(const float *const lines[CT_WARP_TAPS], const struct ct_strip *strip,
                      float *out);
    void (*add_noise)(const struct ct_noise *noise, uint32_t key, float amplitude, float *out,
                      size_t stride);
    void (*fill_row)(float value, float *out, int count);
    /* Rounds `out` to multiples of `step`, a power of two, and adds `places`. */
    void (*snap_and_add)(const float *places, float step, float *out, int count);
    /* Lowers `out` to `values` + `lift` where that is less. */
    void (*keep_least)(const float *values, float lift, float *out, int count);
    ct_repel_kernel *repel;
};

#endif
