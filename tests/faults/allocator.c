#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "faults/faults.h"

/* These run before a sanitizer is ready. */
#define EARLY __attribute__((no_sanitize("address", "thread", "undefined")))
#define REPLACES EARLY __attribute__((visibility("default")))

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define REAL(name) __asm__("__interceptor_" name)
#else
#define REAL(name) __asm__("__libc_" name)
#endif

void *real_malloc(size_t size) REAL("malloc");
void *real_calloc(size_t count, size_t size) REAL("calloc");
void *real_realloc(void *memory, size_t size) REAL("realloc");
void *real_memalign(size_t alignment, size_t size) REAL("memalign");

static struct faults *faults;

__attribute__((constructor)) static void map_faults(void)
{
    const char *path = getenv("CELLTEX_FAULTS");
    int fd = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
    void *memory = mmap(NULL, sizeof *faults, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (memory == MAP_FAILED)
        abort();
    faults = memory;
}

EARLY static bool fails(void)
{
    long number = faults ? ++faults->count : 0;
    bool failing = faults && number >= faults->first && number <= faults->last;
    if (failing || (faults && faults->stray_errno))
        errno = ENOMEM;
    return failing;
}

REPLACES void *malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

REPLACES void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : real_calloc(nmemb, size);
}

REPLACES void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : real_realloc(ptr, size);
}

REPLACES void *aligned_alloc(size_t alignment, size_t size)
{
    return fails() ? NULL : real_memalign(alignment, size);
}

REPLACES int posix_memalign(void **memptr, size_t alignment, size_t size)
{
    *memptr = aligned_alloc(alignment, size);
    return *memptr ? 0 : ENOMEM;
}

/* Sanitizers have their own, which would bypass malloc. */
REPLACES char *strdup(const char *s)
{
    char *copy = malloc(strlen(s) + 1);
    return copy ? memcpy(copy, s, strlen(s) + 1) : NULL;
}
