/* The kernels in plain C. */
#include "kernels/kernels.h"

#include "simd/scalar.h"

#define KERNELS ct_kernels_scalar
#define KERNELS_NAME "scalar"
#include "kernels/kernels_template.h"
