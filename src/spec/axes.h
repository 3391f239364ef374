/* Finds which of a table's columns, or of an object's members, are named for x and y. */
#ifndef CT_AXES_H
#define CT_AXES_H

#include "base/common.h"

enum { CT_AXES_SPELLINGS = 6 };

/* Zero-initialise it, and offer every name. */
struct ct_axes {
    size_t at[CT_AXES_SPELLINGS][2], count[CT_AXES_SPELLINGS][2];
};

void ct_axes_offer(struct ct_axes *axes, const char *name, size_t index);

enum ct_axes_verdict { CT_AXES_NONE, CT_AXES_FOUND, CT_AXES_AMBIGUOUS };

/* Unless there are none, sets `at` to the indexes of x and y. */
enum ct_axes_verdict ct_axes_choose(const struct ct_axes *axes, size_t at[2]);

#endif
