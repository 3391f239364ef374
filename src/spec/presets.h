/* Named sets of parameters. Like every URL, a preset keeps its pixels for good. */
#ifndef CT_PRESETS_H
#define CT_PRESETS_H

#include "color/scheme.h"

struct ct_preset {
    const char *name;
    const char *group;  /* "Heroes", "Backgrounds", "Materials" or "Patterns" */
    const char *format; /* the lightest that suits it */
    const char *color;  /* its mean, as CSS, for a fallback; the tests measure it */
    const char *description;
    const char *query;
};

extern const struct ct_preset ct_presets[];
extern const size_t ct_preset_count;

/* Ignores letter case, spaces, '-' and '_', so "Stained Glass" works. NULL if unknown. */
const struct ct_preset *ct_preset_find(const char *name);

/* How a hero takes `color`. NULL for any other preset, which is recoloured in one hue. */
const struct ct_scheme *ct_preset_scheme(const struct ct_preset *preset);

#endif
