/* The coder's kernels in NEON. */
#include "deflate/kernels.h"

#ifdef __aarch64__

#include "simd/bytes_neon.h"

#define KERNELS ct_coder_neon
#define KERNELS_NAME "neon"
#include "deflate/kernels_template.h"

#endif
