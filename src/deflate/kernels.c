#include "deflate/kernels.h"

size_t ct_coder_kernels_available(const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS])
{
    size_t count = 0;
    variants[count++] = &ct_coder_scalar;
#if defined(__x86_64__)
    variants[count++] = &ct_coder_sse2;
    bool bmi = __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    if (bmi && __builtin_cpu_supports("avx2"))
        variants[count++] = &ct_coder_avx2;
    if (bmi && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
        __builtin_cpu_supports("avx512vbmi2"))
        variants[count++] = &ct_coder_avx512;
#elif defined(__aarch64__)
    variants[count++] = &ct_coder_neon;
#endif
    return count;
}

const struct ct_coder_kernels *ct_coder_kernels_best(void)
{
    const struct ct_coder_kernels *variants[CT_MAX_CODER_KERNELS];
    return variants[ct_coder_kernels_available(variants) - 1];
}
