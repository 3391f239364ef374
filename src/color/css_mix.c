/* Both colours are brought into the mix's space, where a channel that one lacks is taken from the
 * other. Hues turn the way that is asked for, and all else blends with premultiplied alpha. Shares
 * are scaled to add up to 1; what they lacked of that is taken from the alpha. */
#include "color/css_mix.h"

#include <math.h>

static double turn_between(double from, double to, enum ct_hue_way way)
{
    double turn = (to - floor(to)) - (from - floor(from));
    /* Rounding must not choose the way between hues that are equal or opposite. */
    double halves = floor(2 * turn + 0.5);
    turn = fabs(2 * turn - halves) < 1e-9 ? halves / 2 : turn;
    switch (way) {
    case CT_HUE_SHORTER:
        return fabs(turn) > 0.5 ? turn - copysign(1, turn) : turn;
    case CT_HUE_LONGER:
        return fabs(turn) < 0.5 ? turn + (turn > 0 ? -1 : 1) : turn;
    case CT_HUE_INCREASING:
        return turn < 0 ? turn + 1 : turn;
    default:
        return turn > 0 ? turn - 1 : turn;
    }
}

static void fill_in(struct ct_css_color *color, const struct ct_css_color *other)
{
    for (int i = 0; i < 3; i++) {
        if (color->missing >> color->space->roles[i] & 1)
            color->channels.at[i] = other->channels.at[i];
    }
    if (color->missing >> CT_ROLE_ALPHA & 1)
        color->alpha = other->alpha;
}

struct ct_css_color ct_css_mix(const struct ct_css_mix *mix)
{
    struct ct_css_color from = ct_css_convert(&mix->colors[0], mix->space);
    struct ct_css_color to = ct_css_convert(&mix->colors[1], mix->space);
    fill_in(&from, &to);
    fill_in(&to, &from);
    const double *shares = mix->shares;
    double first = shares[0] >= 0 ? shares[0] : 1 - (shares[1] >= 0 ? shares[1] : 0.5);
    double second = shares[1] >= 0 ? shares[1] : 1 - first;
    double along = first + second > 0 ? second / (first + second) : 0.5;

    double alpha = (1 - along) * from.alpha + along * to.alpha;
    double weight = alpha > 0 ? along * to.alpha / alpha : along;
    for (int i = 0; i < 3; i++) {
        double *own = &from.channels.at[i];
        *own += mix->space->roles[i] == CT_ROLE_HUE
                    ? along * turn_between(*own, to.channels.at[i], mix->way)
                    : weight * (to.channels.at[i] - *own);
    }
    from.alpha = alpha * fmin(first + second, 1);
    from.missing &= to.missing;
    return from;
}
