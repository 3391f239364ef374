/* The kernels in AVX2. The Makefile adds -mavx2. */
#include "kernels/kernels.h"

#ifdef __x86_64__

#include "simd/avx2.h"

#define KERNELS ct_kernels_avx2
#define KERNELS_NAME "avx2"
#include "kernels/kernels_template.h"

#endif
