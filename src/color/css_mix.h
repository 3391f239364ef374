/* The arithmetic of color-mix(). */
#ifndef CT_CSS_MIX_H
#define CT_CSS_MIX_H

#include "color/css_spaces.h"

enum ct_hue_way { CT_HUE_SHORTER, CT_HUE_LONGER, CT_HUE_INCREASING, CT_HUE_DECREASING };

struct ct_css_mix {
    const struct ct_css_space *space;
    enum ct_hue_way way;
    struct ct_css_color colors[2];
    double shares[2]; /* from 0 to 1; negative if left out */
};

struct ct_css_color ct_css_mix(const struct ct_css_mix *mix);

#endif
