/* Fits the settings that use memory to a container's limit. */
#ifndef CT_SIZING_H
#define CT_SIZING_H

#include "server/settings.h"

struct ct_sizing_note {
    char text[256]; /* a line for the operator; "" if there is nothing to say */
};

/* Lowers whichever of cache-mb, memory-mb and max-connections were left at their defaults. The note
 * says so, or warns that the settings still exceed the limit. `threads` must not be 0. */
struct ct_sizing_note ct_sizing_fit(struct ct_settings *settings, int64_t limit_bytes,
                                    size_t connection_bytes);

#endif
