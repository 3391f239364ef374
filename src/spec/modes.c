#include "spec/modes.h"

#define TRAITS(id, name, ...) {__VA_ARGS__},
#define NAME(id, name, ...) name,

const struct ct_mode_traits ct_modes[CT_MODE_COUNT] = {CT_MODE_ROWS(TRAITS)};
const char *const ct_mode_names[CT_MODE_COUNT + 1] = {CT_MODE_ROWS(NAME) NULL};
