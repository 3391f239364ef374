#include "spec/defaults.h"

#include "base/once.h"
#include "spec/values.h"

static struct celltex_spec defaults;

static void parse_defaults(void)
{
    for (size_t i = 0; i < ct_param_count; i++) {
        if (ct_params[i].initial)
            ct_value_set(&ct_params[i], ct_params[i].initial, &defaults);
    }
}

const struct celltex_spec *ct_spec_defaults(void)
{
    static struct ct_once once;
    ct_once(&once, parse_defaults);
    return &defaults;
}
