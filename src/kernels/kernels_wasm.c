/* The kernels in WebAssembly SIMD. */
#include "kernels/kernels.h"

#ifdef __wasm_simd128__

#include "simd/wasm.h"

#define KERNELS ct_kernels_wasm
#define KERNELS_NAME "wasm"
#include "kernels/kernels_template.h"

#endif
