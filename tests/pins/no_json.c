/* In the place of src/spec/json.c, which needs cJSON. A pin whose `sites` are JSON ends the run. */
#include <stdio.h>
#include <stdlib.h>

#include "spec/json.h"

static _Noreturn void refuse(void)
{
    fputs("pins: this program reads no JSON\n", stderr);
    abort();
}

struct ct_json *ct_json_parse(const char *text, const char **end)
{
    (void)text;
    (void)end;
    refuse();
}

struct ct_json_value ct_json_look(const struct ct_json *item)
{
    (void)item;
    refuse();
}

void ct_json_destroy(struct ct_json *root)
{
    if (root)
        refuse();
}
