/* Colour stops as text. */
#ifndef CT_COLORS_H
#define CT_COLORS_H

#include "base/buffer.h"
#include "spec/spec.h"

/* Reads "stop,stop,..." or a whole CSS gradient, overwriting `text`, and places the stops as CSS
 * does. There may be just one. */
enum celltex_status ct_ramp_parse(char *text, struct ct_ramp *ramp, struct celltex_error *error);
void ct_ramp_print(const struct ct_ramp *ramp, struct ct_buffer *out);

/* The blend of two colours as CSS makes it: with premultiplied alpha. */
uint32_t ct_rgba_blend(uint32_t from, uint32_t to, double along);

#endif
