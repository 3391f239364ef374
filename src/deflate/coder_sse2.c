/* The coder's kernels in SSE2. */
#include "deflate/kernels.h"

#ifdef __x86_64__

#include "simd/bytes_sse2.h"

#define KERNELS ct_coder_sse2
#define KERNELS_NAME "sse2"
#include "deflate/kernels_template.h"

#endif
