/* A render on the calling thread alone, for WebAssembly, which has no other. */
#ifndef CT_SERIAL_H
#define CT_SERIAL_H

#include "render/render.h"

/* The limits of a render outside the server: only what the code itself cannot go past. */
extern const struct ct_limits ct_widest_limits;

/* Takes every step in turn. Without `write`, the pieces are thrown away. */
enum celltex_status ct_render_run(struct ct_render *render, const struct celltex_output *output);

/* The module and each encoder can address 2 GiB; the rest is room for the heap's gaps. */
#define CT_SERIAL_MAX_BYTES (1536 * CT_MIB)

/* Runs a checked plan. It fails with CELLTEX_OVER_LIMIT rather than hold more than
 * CT_SERIAL_MAX_BYTES. `write` gets the pieces in order, and returns false to cancel. */
enum celltex_status ct_render_serially(const struct celltex_spec *spec, const struct ct_plan *plan,

                                       bool (*write)(void *context, const void *bytes, size_t size),
                                       void *context, struct celltex_error *error);

#endif
