/* The coder's kernels in AVX2. deflate.mk adds its flags. */
#include "deflate/kernels.h"

#ifdef __x86_64__

#include "simd/bytes_avx2.h"

#define KERNELS ct_coder_avx2
#define KERNELS_NAME "avx2"
#include "deflate/kernels_template.h"

#endif
