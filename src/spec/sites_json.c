#include "spec/sites_json.h"

#include "base/text.h"
#include "spec/axes.h"
#include "spec/json_text.h"

#define TAKEN "[[x, y], ...] or [{\"x\": ..., \"y\": ...}, ...]"

static const struct ct_json *next_of(const struct ct_json *item)
{
    return item ? ct_json_look(item).next : NULL;
}

static bool has_items(const struct ct_json *json)
{
    enum ct_json_kind kind = ct_json_look(json).kind;
    return kind == CT_JSON_ARRAY || kind == CT_JSON_OBJECT;
}

/* The first member of an object that has one of these names and holds items; or NULL. */
static const struct ct_json *member_of(const struct ct_json *json, const char *const *names)
{
    struct ct_json_value object = ct_json_look(json);
    for (; object.kind == CT_JSON_OBJECT && *names; names++) {
        for (const struct ct_json *item = object.first; item; item = next_of(item)) {
            if (ct_text_same_name(ct_json_look(item).name, *names) && has_items(item))
                return item;
        }
    }
    return NULL;
}

static bool is_geojson(const struct ct_json *json)
{
    static const char *const names[] = {"features", "geometry", "geometries", "coordinates", NULL};
    return member_of(json, names) != NULL;
}

/* The two items of a pair, or the members that are named for x and y. */
static bool find_axes(const struct ct_json *json, const struct ct_json *found[2])
{
    struct ct_json_value value = ct_json_look(json);
    if (value.kind != CT_JSON_OBJECT) {
        found[0] = value.first;
        found[1] = next_of(value.first);
        return found[1] && !next_of(found[1]);
    }
    struct ct_axes axes = {0};
    size_t index = 0;
    for (const struct ct_json *item = value.first; item; item = next_of(item))
        ct_axes_offer(&axes, ct_json_look(item).name, index++);
    size_t at[2] = {0, 0};
    bool named = ct_axes_choose(&axes, at) == CT_AXES_FOUND;
    for (size_t axis = 0; axis < 2; axis++) {
        for (found[axis] = value.first; at[axis] > 0; at[axis]--)
            found[axis] = next_of(found[axis]);
    }
    return named;
}

static enum celltex_status refuse(const struct ct_json *json, size_t site,
                                  struct celltex_error *error)
{
    if (is_geojson(json))
        return CT_BAD_INPUT(error, "sites",
                            "GeoJSON is not taken, since its coordinates are on the globe. Project "
                            "them, and send them as sites: " TAKEN ", as fractions of the image "
                            "or with site_units=px.");
    if (site == 0)
        return CT_BAD_INPUT(error, "sites", "sites must be " TAKEN "; got %s.",
                            ct_json_look(json).first ? "JSON of another shape" : "no points");
    return CT_BAD_INPUT(error, "sites",
                        "sites must be " TAKEN "; site %zu has the wrong shape, or lacks a number.",
                        site);
}

static bool append_point(const struct ct_json *const axes[2], struct ct_buffer *out)
{
    if (!axes[0] || !axes[1] || !ct_json_append_scalar(axes[0], out))
        return false;
    ct_buffer_text(out, ",");
    return ct_json_append_scalar(axes[1], out);
}

/* {"x": [...], "y": [...]}. pandas writes each column as an object, with the rows' names. */
static enum celltex_status append_columns(const struct ct_json *json, struct ct_buffer *out,
                                          struct celltex_error *error)
{
    const struct ct_json *axes[2];
    if (!find_axes(json, axes))
        return refuse(json, 0, error);
    if (!has_items(axes[0]))
        return append_point(axes, out) ? CELLTEX_OK : refuse(json, 1, error);
    const struct ct_json *at[2] = {ct_json_look(axes[0]).first, ct_json_look(axes[1]).first};
    for (size_t site = 1; site == 1 || at[0] || at[1]; site++) {
        ct_buffer_text(out, site > 1 ? "," : "");
        if (!append_point(at, out))
            return refuse(json, site, error);
        const char *names[2] = {ct_json_look(at[0]).name, ct_json_look(at[1]).name};
        if (names[0] && names[1] && !ct_text_equal(names[0], names[1]))
            return CT_BAD_INPUT(error, "sites", "sites: x and y list their rows in another order.");
        at[0] = next_of(at[0]);
        at[1] = next_of(at[1]);
    }
    return CELLTEX_OK;
}

enum celltex_status ct_sites_from_json(const struct ct_json *json, struct ct_buffer *out,
                                       struct celltex_error *error)
{
    static const char *const wrappers[] = {"sites", "points", NULL};
    const struct ct_json *inner = member_of(json, wrappers);
    json = inner ? inner : json;
    struct ct_json_value list = ct_json_look(json);
    if (list.kind == CT_JSON_OBJECT)
        return append_columns(json, out, error);
    if (!list.first)
        return refuse(json, 0, error);
    bool is_flat = !has_items(list.first);
    size_t index = 0;
    for (const struct ct_json *item = list.first; item; item = next_of(item), index++) {
        const struct ct_json *axes[2];
        ct_buffer_text(out, index > 0 ? "," : "");
        if (is_flat ? !ct_json_append_scalar(item, out)
                    : !find_axes(item, axes) || !append_point(axes, out))
            return refuse(item, 1 + (is_flat ? index / 2 : index), error);
    }
    return CELLTEX_OK;
}

bool ct_sites_are_json(const struct ct_json *json)
{
    struct ct_json_value list = ct_json_look(json);
    if (list.kind != CT_JSON_ARRAY || !list.first)
        return is_geojson(json);
    const struct ct_json *axes[2];
    return ct_json_look(list.first).kind == CT_JSON_ARRAY || find_axes(list.first, axes) ||
           is_geojson(list.first);
}
