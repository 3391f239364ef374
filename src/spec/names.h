/* Names that are no parameter: those to ignore, and hints for the rest. */
#ifndef CT_NAMES_H
#define CT_NAMES_H

#include "base/text.h"

/* Whether it is a cache-buster or a tracker, which tools add to URLs unasked. `bare` says that it
 * came without a value. */
bool ct_name_is_ignored(const char *name, bool bare);

/* The parameter that an unknown name is a slip for, or other tools' word for. */
struct ct_hint ct_name_hint(const char *name);

#endif
