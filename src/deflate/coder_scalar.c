/* The coder's kernels in plain C. */
#include "deflate/kernels.h"

#include "simd/bytes_scalar.h"

#define KERNELS ct_coder_scalar
#define KERNELS_NAME "scalar"
#include "deflate/kernels_template.h"
