/* One colour as text: whatever CSS takes, rounded to 8-bit sRGB as 0xRRGGBBAA. */
#ifndef CT_CSS_H
#define CT_CSS_H

#include "base/buffer.h"
#include "base/text.h"

/* It also takes hex without "#", a design token's bare channels, "_" for a space, and a last ";".
 */
bool ct_color_parse(const char *text, uint32_t *rgba);
/* For text that ct_color_parse refused: sentences on how to mend it. */
struct ct_color_advice {
    char text[256];
};
struct ct_color_advice ct_color_advise(const char *text);
/* Whether the text has a part such as var(). If so, `advice` names it. */
bool ct_color_needs_browser(const char *text, struct ct_color_advice *advice);
/* "rgb(" or "hsl(" if the text starts with the channels of a design token; otherwise NULL. */
const char *ct_color_token_function(const char *text);

/* As 6 hex digits, or 8 unless it is opaque. */
void ct_color_print(uint32_t rgba, struct ct_buffer *out);

struct ct_color_name {
    const char *name;
    uint32_t rgba;
};

/* The named colours of CSS Color Level 4. */
extern const struct ct_color_name ct_color_names[];
extern const size_t ct_color_name_count;

#endif
