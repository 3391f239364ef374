/* Which path is which route. It needs no HTTP library, so `npx celltex serve` uses it too. */
#ifndef CT_PATHS_H
#define CT_PATHS_H

#include "base/error.h"
#include "playground/assets.h"

enum ct_route {
    CT_ROUTE_IMAGE,
    CT_ROUTE_POINTS,
    CT_ROUTE_PRESETS,
    CT_ROUTE_OPENAPI,
    CT_ROUTE_HEALTH,
    CT_ROUTE_READINESS,
    CT_ROUTE_METRICS,
    CT_ROUTE_EXPLAIN,
    CT_ROUTE_ASSET,
    CT_ROUTE_NONE
};

/* Each `path` is not decoded, and has no trailing slash. */
enum ct_route ct_path_route(const char *path);
/* NULL unless the route is CT_ROUTE_ASSET. */
const struct ct_asset *ct_path_asset(const char *path);
/* The words of its 404. */
void ct_path_refuse(const char *path, struct celltex_error *error);

/* The path, such as "/points", of a route before CT_ROUTE_ASSET. */
const char *ct_route_name(enum ct_route route);
/* The methods that it takes, as the header Allow lists them. */
const char *ct_route_methods(enum ct_route route);

#endif
