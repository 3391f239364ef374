/* The kernels in NEON. */
#include "kernels/kernels.h"

#ifdef __aarch64__

#include "simd/neon.h"

#define KERNELS ct_kernels_neon
#define KERNELS_NAME "neon"
#include "kernels/kernels_template.h"

#endif
