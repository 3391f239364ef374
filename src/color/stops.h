/* Colour stops as text. */
#ifndef CT_STOPS_H
#define CT_STOPS_H

#include "base/buffer.h"
#include "base/error.h"
#include "color/ramp.h"

/* Reads "stop,stop,..." or a whole CSS gradient, overwriting `text`, and places the stops as CSS
 * does. There may be just one. */
enum celltex_status ct_ramp_parse(char *text, struct ct_ramp *ramp, struct celltex_error *error);
void ct_ramp_print(const struct ct_ramp *ramp, struct ct_buffer *out);

#endif
