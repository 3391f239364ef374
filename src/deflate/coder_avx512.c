/* The coder's kernels in AVX-512. deflate.mk adds its flags. */
#include "deflate/kernels.h"

#ifdef __x86_64__

#include "deflate/write_avx512.h"

#define KERNELS ct_coder_avx512
#define KERNELS_NAME "avx512"
#define WRITE_MOST write_wide
#include "deflate/kernels_template.h"

#endif
