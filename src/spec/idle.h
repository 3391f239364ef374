/* Which parameters have no effect on a picture, and why: for forms. */
#ifndef CT_IDLE_H
#define CT_IDLE_H

#include "base/buffer.h"
#include "spec/params.h"

/* Why a value of the parameter would change nothing; NULL if it would. `shown` is as in struct
 * ct_form, and `given` has a bit for each parameter that the user gave. The text may lie in `work`,
 * which the caller checks for a failure and frees. */
const char *ct_idle_reason(const struct ct_param *param, const struct celltex_spec *shown,
                           uint64_t given, struct ct_buffer *work);

#endif
