#include "bounds/counters.h"

#include <malloc.h>
#include <stdlib.h>

#define REPLACES __attribute__((visibility("default")))

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__libc_realloc");
void *real_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");
void real_free(void *memory) __asm__("__libc_free");
/* What -fsanitize-coverage=trace-pc calls. */
void count_block(void) __asm__("__sanitizer_cov_trace_pc");

struct counters counters;

void count_block(void)
{
    counters.blocks++;
}

static void *counted(void *memory)
{
    counters.bytes += (int64_t)malloc_usable_size(memory);
    if (counters.bytes > counters.peak_bytes)
        counters.peak_bytes = counters.bytes;
    return memory;
}

REPLACES void *malloc(size_t size)
{
    return counted(real_malloc(size));
}

REPLACES void *calloc(size_t nmemb, size_t size)
{
    return counted(real_calloc(nmemb, size));
}

REPLACES void *realloc(void *ptr, size_t size)
{
    counters.bytes -= (int64_t)malloc_usable_size(ptr);
    return counted(real_realloc(ptr, size));
}

REPLACES void *aligned_alloc(size_t alignment, size_t size)
{
    return counted(real_memalign(alignment, size));
}

REPLACES void free(void *ptr)
{
    counters.bytes -= (int64_t)malloc_usable_size(ptr);
    real_free(ptr);
}
