#include "spec/names.h"

#include <string.h>

#include "spec/params.h"

/* Each is compared whatever its letter case, '-' and '_'. */
static const char *const ignored[] = {
    /* Cache-busters */
    "v", "ver", "version", "t", "ts", "timestamp", "mtime", "updated", "cb", "cache", "nocache",
    "cachebust", "cachebuster", "cachebreak", "cachebreaker", "cachekey", "bust", "buster",
    "random", "rand", "rnd", "nonce", "rev", "revision", "hash", "build", "dummy", "dc", "dpl",
    "wbrevision",
    /* Trackers */
    "fbclid", "gclid", "dclid", "gbraid", "wbraid", "msclkid", "twclid", "ttclid", "yclid",
    "igshid", "mccid", "mceid", "ga", "gl",
    /* A signature, which a server without a key has no use for */
    "sig"};

bool ct_name_is_ignored(const char *name, bool bare)
{
    for (size_t i = 0; i < CT_COUNT(ignored); i++) {
        if (ct_text_same_name(name, ignored[i]))
            return true;
    }
    if (ct_text_consists_of(name, "_") || ct_text_after(name, "utm_"))
        return true;
    /* A short word of the letters a to f is more likely a slip than a hash. */
    bool hash =
        ct_text_consists_of(name, CT_HEX_DIGITS) && (strlen(name) >= 6 || strpbrk(name, CT_DIGITS));
    return bare && (*name == '\0' || hash || ct_text_consists_of(name, CT_DIGITS "."));
}

/* What noise libraries, image services and CSS call our parameters. */
static const char *const other_words[][2] = {
    {"seamless", "tile"},       {"tileable", "tile"},     {"tiling", "tile"},
    {"repeat", "tile"},         {"wrap", "tile"},         {"randomness", "jitter"},
    {"cells", "points"},        {"count", "points"},      {"density", "points"},
    {"frequency", "points"},    {"distance", "metric"},   {"feature", "mode"},
    {"type", "mode"},           {"detail", "octaves"},    {"persistence", "gain"},
    {"smoothness", "smooth"},   {"distortion", "warp"},   {"palette", "colors"},
    {"resolution", "size"},     {"bump", "strength"},     {"alpha", "opacity"},
    {"border", "stroke"},       {"outline", "stroke"},    {"linewidth", "stroke_width"},
    {"borderradius", "radius"}, {"antialias", "samples"}, {"cellsize", "cell"},
    {"scale", "cell"},          {"noise", "grain"},       {"angle", "gradient"},
    {"direction", "gradient"},  {"mask", "fade"},         {"fill", "color"},
};

struct ct_hint ct_name_hint(const char *name)
{
    struct ct_suggestion slip = {.typed = name};
    for (size_t i = 0; i < ct_param_count; i++)
        ct_suggestion_offer(&slip, ct_params[i].name);
    for (size_t i = 0; i < CT_COUNT(other_words); i++) {
        if (ct_text_same_name(name, other_words[i][0]))
            slip.best = other_words[i][1];
    }
    return ct_suggestion_text(&slip, "\"", "\"");
}
