/* The kernels in SSE2. */
#include "kernels/kernels.h"

#ifdef __x86_64__

#include "simd/sse2.h"

#define KERNELS ct_kernels_sse2
#define KERNELS_NAME "sse2"
#include "kernels/kernels_template.h"

#endif
