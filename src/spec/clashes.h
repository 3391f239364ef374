/* Pairs of values that cannot be drawn together. */
#ifndef CT_CLASHES_H
#define CT_CLASHES_H

#include "spec/reader.h"

/* Where one value of a pair comes from the preset, it gives way to the user's. A pair of the user's
 * own values is refused, by both names. */
enum celltex_status ct_clashes_settle(const struct ct_reader *reader, struct celltex_spec *spec);

#endif
