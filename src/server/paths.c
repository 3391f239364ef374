#include "server/paths.h"

#include <string.h>

#include "base/text.h"
#include "spec/values.h"

#define IMAGE_PATH "/texture"

static const char *const names[CT_ROUTE_ASSET] = {
    [CT_ROUTE_IMAGE] = IMAGE_PATH,   [CT_ROUTE_POINTS] = "/points",
    [CT_ROUTE_PRESETS] = "/presets", [CT_ROUTE_OPENAPI] = "/openapi.json",
    [CT_ROUTE_HEALTH] = "/healthz",  [CT_ROUTE_READINESS] = "/readyz",
    [CT_ROUTE_METRICS] = "/metrics", [CT_ROUTE_EXPLAIN] = "/explain"};

/* Whether the path is /texture, perhaps with a format's ending, perhaps with parameters after it.
 */
static bool is_image_path(const char *path)
{
    const char *rest = ct_text_after(path, IMAGE_PATH);
    if (!rest || *rest != '.')
        return rest && (*rest == '\0' || *rest == '/');
    char ending[8] = "";
    memcpy(ending, rest + 1, CT_MIN(strcspn(rest + 1, "/"), sizeof ending - 1));
    return ct_param_keyword(ct_param_find("format"), ending) >= 0;
}

enum ct_route ct_path_route(const char *path)
{
    if (is_image_path(path))
        return CT_ROUTE_IMAGE;
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        if (ct_text_equal(path, names[i]))
            return (enum ct_route)i;
    }
    return ct_path_asset(path) ? CT_ROUTE_ASSET : CT_ROUTE_NONE;
}

const struct ct_asset *ct_path_asset(const char *path)
{
    const char *name = *path == '\0' ? "index.html" : ct_text_after(path, "/assets/");
    return name ? ct_asset_find(name) : NULL;
}

void ct_path_refuse(const char *path, struct celltex_error *error)
{
    if (ct_text_after(path, IMAGE_PATH ".") && !strchr(path, '=')) {
        ct_error_set(error, CELLTEX_BAD_INPUT, NULL, "Nothing is at \"%s\". The ending must be %s.",
                     ct_quote(path).text, ct_value_describe(ct_param_find("format")).text);
        return;
    }
    struct ct_suggestion slip = {.typed = path};
    for (size_t i = 0; i < CT_COUNT(names); i++)
        ct_suggestion_offer(&slip, names[i]);
    ct_error_set(error, CELLTEX_BAD_INPUT, NULL, "Nothing is at \"%s\".%s%s", ct_quote(path).text,
                 ct_suggestion_text(&slip, "", "").text,
                 strchr(path, '=') ? " Parameters start after a question mark." : "");
}

const char *ct_route_name(enum ct_route route)
{
    return names[route];
}

const char *ct_route_methods(enum ct_route route)
{
    bool takes_post = route == CT_ROUTE_IMAGE || route == CT_ROUTE_POINTS || route == CT_ROUTE_NONE;
    return takes_post ? "GET, HEAD, POST, OPTIONS" : "GET, HEAD, OPTIONS";
}
