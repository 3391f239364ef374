/* The colour spaces that CSS names, and colours in them before they are clipped and rounded. */
#ifndef CT_CSS_SPACES_H
#define CT_CSS_SPACES_H

#include "color/space.h"

/* What a channel stands for. `none` carries over to the channel of another space that agrees. */
enum ct_role {
    CT_ROLE_RED,
    CT_ROLE_GREEN,
    CT_ROLE_BLUE,
    CT_ROLE_LIGHTNESS,
    CT_ROLE_CHROMA,
    CT_ROLE_HUE,
    CT_ROLE_A,
    CT_ROLE_B,
    CT_ROLE_WHITE,
    CT_ROLE_BLACK,
    CT_ROLE_ALPHA
};

typedef struct ct_triple ct_conversion(struct ct_triple in);

/* Channels are in the units of CSS, but that hues are in turns. */
struct ct_css_space {
    const char *name;
    enum ct_role roles[3];
    /* Any of these four may be NULL. */
    ct_conversion *decode, *encode;   /* to and from sRGB */
    const struct ct_css_curve *curve; /* between its channels and linear light */
    const double (*to_linear)[3];     /* from that light to linear sRGB */
    double grey;                      /* at or below this chroma, a converted colour has no hue */
};

/* The space whose whole name starts *text, which it moves past the name; or NULL. */
const struct ct_css_space *ct_css_space_scan(const char **text);
/* For a name that is known. */
const struct ct_css_space *ct_css_space_named(const char *name);

struct ct_css_color {
    const struct ct_css_space *space;
    struct ct_triple channels;
    double alpha;
    unsigned missing; /* a bit for each role that is `none`; its value is 0 */
};

/* Not clipped. */
struct ct_triple ct_css_to_srgb(const struct ct_css_color *color);
struct ct_css_color ct_css_convert(const struct ct_css_color *color,
                                   const struct ct_css_space *space);

#endif
