#include "playground/assets.h"

#include <string.h>

const struct ct_asset *ct_asset_find(const char *name)
{
    for (const struct ct_asset *asset = ct_assets; asset->name; asset++) {
        if (strcmp(name, asset->name) == 0)
            return asset;
    }
    return NULL;
}

const char *ct_asset_media_type(const struct ct_asset *asset)
{
    static const char *const types[][2] = {{".html", "text/html; charset=utf-8"},
                                           {".css", "text/css; charset=utf-8"},
                                           {".js", "text/javascript; charset=utf-8"},
                                           {".json", "application/json"},
                                           {".svg", "image/svg+xml"}};
    const char *ending = strrchr(asset->name, '.');
    for (size_t i = 0; ending && i < CT_COUNT(types); i++) {
        if (strcmp(ending, types[i][0]) == 0)
            return types[i][1];
    }
    return "text/plain; charset=utf-8";
}
