/* How a render allocates: as malloc does, but charged to the thread's meter. NULL means that the
 * system, or the render's budget, has no room. `make lint` keeps malloc out of a render's code. */
#ifndef CT_MEMORY_H
#define CT_MEMORY_H

#include "base/meter.h"

/* An estimate, from a function that stands beside the code that allocates. In doubles, since a
 * request that is to be refused may ask for more than a size_t holds. */
struct ct_bytes {
    double held;    /* by the result */
    double passing; /* on top of that, while it is made */
};

void *ct_alloc(size_t size);
void *ct_calloc(size_t count, size_t size);
/* After a failure, `memory` is as it was. */
void *ct_realloc(void *memory, size_t size);
/* Only for memory from the functions above. Accepts NULL. */
void ct_free(void *memory);

#endif
