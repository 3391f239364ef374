/* The web files of this folder, which the build embeds in the program. */
#ifndef CT_ASSETS_H
#define CT_ASSETS_H

#include "base/common.h"

/* Previews are fetched, to read their headers, and then shown from blob: URLs. */
#define CT_PAGE_POLICY                                                                \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; " \
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

struct ct_asset {
    const char *name;
    const char *text;
};

/* Made by src/tools/embed.sh. Ends at a NULL name. */
extern const struct ct_asset ct_assets[];

/* NULL if there is no such file. */
const struct ct_asset *ct_asset_find(const char *name);
const char *ct_asset_media_type(const struct ct_asset *asset);

#endif
