/* The kernels in AVX-512. The Makefile adds its flags. */
#include "kernels/kernels.h"

#ifdef __x86_64__

#include "simd/avx512.h"

#define KERNELS ct_kernels_avx512
#define KERNELS_NAME "avx512"
#define KERNELS_FOR_SMALL_BLOCKS ct_kernels_avx2
#include "kernels/kernels_template.h"

#endif
