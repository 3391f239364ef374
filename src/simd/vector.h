/* What every instruction set's header starts from. */
#ifndef CT_VECTOR_H
#define CT_VECTOR_H

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/common.h"
#include "simd/lanes.h"

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "Pixels depend on plain IEEE arithmetic: no x87 (add -msse2 -mfpmath=sse), no -ffast-math."
#endif

#define CT_INLINE static inline __attribute__((always_inline))

#endif
