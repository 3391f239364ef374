#include "kernels/kernels.h"

size_t ct_kernels_available(const struct ct_kernels *variants[CT_MAX_KERNELS])
{
    size_t count = 0;
#ifdef __wasm_simd128__
    /* A module with SIMD does not load without it, so it needs no scalar kernels. */
    variants[count++] = &ct_kernels_wasm;
#else
    variants[count++] = &ct_kernels_scalar;
#endif
#if defined(__x86_64__)
    variants[count++] = &ct_kernels_sse2;
    if (__builtin_cpu_supports("avx2"))
        variants[count++] = &ct_kernels_avx2;
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
        variants[count++] = &ct_kernels_avx512;
#elif defined(__aarch64__)
    variants[count++] = &ct_kernels_neon;
#endif
    return count;
}

const struct ct_kernels *ct_kernels_best(void)
{
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    return variants[ct_kernels_available(variants) - 1];
}
