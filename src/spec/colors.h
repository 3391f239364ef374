/* Colour stops as text. */
#ifndef CT_COLORS_H
#define CT_COLORS_H

#include "base/buffer.h"
#include "spec/spec.h"

/* Reads "stop,stop,...", overwriting `text`, and places the stops as CSS does. */
enum celltex_status ct_ramp_parse(char *text, struct ct_ramp *ramp, struct celltex_error *error);
void ct_ramp_print(const struct ct_ramp *ramp, struct ct_buffer *out);

struct ct_color_name {
    const char *name;
    uint32_t rgba;
};

/* The named colours of CSS Color Level 4. */
extern const struct ct_color_name ct_color_names[];
extern const size_t ct_color_name_count;

#endif
