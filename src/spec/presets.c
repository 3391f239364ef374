#include "spec/presets.h"

#include <string.h>

#include "base/text.h"

const struct ct_preset ct_presets[] = {
    {"lava", "Dark crust over glowing cracks.", "tile=1&mode=edge&colors=fe8,f60,200,000"},
};

const size_t ct_preset_count = CT_COUNT(ct_presets);

static bool is_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " -_");
        b += strspn(b, " -_");
        if (*a == '\0' || *b == '\0')
            return *a == *b;
        if (!ct_text_after(a, (char[]){*b, '\0'}))
            return false;
    }
}

const struct ct_preset *ct_preset_find(const char *name)
{
    for (size_t i = 0; i < ct_preset_count; i++) {
        if (is_same_name(name, ct_presets[i].name))
            return &ct_presets[i];
    }
    return NULL;
}
