#ifndef CT_DEFAULTS_H
#define CT_DEFAULTS_H

#include "spec/spec.h"

/* Every parameter at its default. It owns no memory, so it may be copied. Thread-safe. */
const struct celltex_spec *ct_spec_defaults(void);

#endif
