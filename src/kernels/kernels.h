/* The inner loops, compiled from one template for each instruction set. All variants give the same
 * bits. They read and write whole vectors: see CT_MAX_LANES. */
#ifndef CT_KERNELS_H
#define CT_KERNELS_H

#include "field/kernels.h"
#include "shade/kernels.h"

struct ct_kernels {
    struct ct_cell_kernels cells;
    struct ct_shade_kernels shade;
};

/* Each exists only on its own kind of CPU. */
extern const struct ct_kernels ct_kernels_scalar, ct_kernels_sse2, ct_kernels_avx2,
    ct_kernels_avx512, ct_kernels_neon, ct_kernels_wasm;

enum { CT_MAX_KERNELS = 4 };

/* Lists the variants that this CPU can run, slowest first, and returns how many there are. */
size_t ct_kernels_available(const struct ct_kernels *variants[CT_MAX_KERNELS]);
const struct ct_kernels *ct_kernels_best(void);

#endif
