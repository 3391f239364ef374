/* The inner loop of the plane's `even` layout; src/kernels builds it. */
#ifndef CT_CROWDS_H
#define CT_CROWDS_H

#include <stddef.h>

enum { CT_CROWD = 4 };

/* Buckets of 2 x 2 cells, row after row. For each of a bucket's points, there is a plane of x and
 * one of y, measured from the bucket's corner. */
struct ct_crowds {
    float *x, *y;
    ptrdiff_t columns, plane_size;
};

/* Moves the points of `count` buckets away from each other, and from their neighbours'. */
typedef void ct_repel_kernel(const struct ct_crowds *from, const struct ct_crowds *to,
                             ptrdiff_t first, ptrdiff_t count);

#endif
