/* The parameter table. Parsing, defaults, the canonical form, help, the manual and the OpenAPI
 * description all walk it. */
#ifndef CT_PARAMS_H
#define CT_PARAMS_H

#include "spec/spec.h"

enum ct_kind {
    CT_KIND_BOOLEAN,
    CT_KIND_INTEGER,
    CT_KIND_NUMBER,
    CT_KIND_KEYWORD,
    CT_KIND_SEED,
    CT_KIND_SIZE,
    CT_KIND_SITES,
    CT_KIND_LEVELS,
    CT_KIND_SPAN,
    CT_KIND_DIRECTION,
    CT_KIND_COLORS,
    CT_KIND_COLOR,
    CT_KIND_PRESET
};

/* Holds while the parameter `name` has one of `values`, or with `unless` none of them. */
struct ct_condition {
    const char *name;
    const char *values[6]; /* as the canonical form prints them; NULL after the last */
    bool unless;
};

/* The last stage that a parameter changes. Two shortcuts depend on it. */
enum ct_acts {
    CT_ACTS_ON_PIXELS, /* unless a row says otherwise. Off its default, it rules out a palette */
    CT_ACTS_ON_PLACES, /* where the frame, the points or the samples lie */
    CT_ACTS_ON_VALUES, /* the values in a cell, so also the endless plane's remembered range */
    CT_ACTS_ON_RAMP,   /* t and the colour that it has, wherever the pixel is */
    CT_ACTS_ON_FILE    /* the encoding alone */
};

struct ct_param {
    const char *name;
    const char *alias;
    enum ct_kind kind;
    enum ct_acts acts;
    bool exclusive;              /* min and max themselves are refused */
    bool rounds;                 /* a fraction is rounded to the nearest whole number, halves up */
    bool rare;                   /* forms fold it away */
    size_t offset, size;         /* of its field in struct celltex_spec */
    double min, max;             /* of an integer, a number or a side */
    const char *unit;            /* may follow a number */
    const char *const *keywords; /* NULL after the last */
    const char *initial;         /* the default as a user would write it, or NULL for none */
    struct ct_condition applies; /* otherwise it has no effect and leaves the canonical form */
    const char *group;
    const char *help;
};

extern const struct ct_param ct_params[];
extern const size_t ct_param_count;

/* Looks a name or an alias up whatever its letter case, '-' and '_'. NULL if unknown. */
const struct ct_param *ct_param_find(const char *name);

/* Its place in a set of parameters. */
static inline uint64_t ct_param_bit(const struct ct_param *param)
{
    return (uint64_t)1 << (param - ct_params);
}

/* The index of the keyword that a word is, or stands for, whatever its letter case; otherwise -1.
 */
int ct_param_keyword(const struct ct_param *param, const char *word);

bool ct_param_takes_color(const struct ct_param *param);

/* The parameter's field within a spec. */
void *ct_param_field(const struct ct_param *param, struct celltex_spec *spec);
const void *ct_param_value(const struct ct_param *param, const struct celltex_spec *spec);

#endif
