#include "server/catalog.h"

#include <cjson/cJSON.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "playground/assets.h"
#include "spec/presets.h"
#include "spec/values.h"

/* Remembers whether any part of a document could not be made. */
struct builder {
    bool failed;
};

/* Adds `item` to an object, or with a NULL name to an array. Either may be NULL after a failure. */
static cJSON *add(struct builder *builder, cJSON *parent, const char *name, cJSON *item)
{
    if (name ? cJSON_AddItemToObject(parent, name, item) : cJSON_AddItemToArray(parent, item))
        return item;
    cJSON_Delete(item);
    builder->failed = true;
    return NULL;
}

static void add_text(struct builder *builder, cJSON *parent, const char *name, const char *text)
{
    add(builder, parent, name, cJSON_CreateString(text));
}

static char *finish(const struct builder *builder, cJSON *root)
{
    char *text = builder->failed ? NULL : cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    return text;
}

char *ct_catalog_presets(void)
{
    struct builder builder = {0};
    cJSON *root = cJSON_CreateObject();
    cJSON *list = add(&builder, root, "presets", cJSON_CreateArray());
    for (size_t i = 0; i < ct_preset_count; i++) {
        cJSON *entry = add(&builder, list, NULL, cJSON_CreateObject());
        add_text(&builder, entry, "name", ct_presets[i].name);
        add_text(&builder, entry, "group", ct_presets[i].group);
        add_text(&builder, entry, "format", ct_presets[i].format);
        add_text(&builder, entry, "color", ct_presets[i].color);
        add_text(&builder, entry, "description", ct_presets[i].description);
        add_text(&builder, entry, "query", ct_presets[i].query);
    }
    return finish(&builder, root);
}

static const struct {
    const char *name;
    const char *type;      /* in a query */
    const char *json_form; /* the schema of a further form in a JSON body */
} kinds[] = {
    [CT_KIND_BOOLEAN] = {"boolean", "boolean", NULL},
    [CT_KIND_INTEGER] = {"integer", "integer", NULL},
    [CT_KIND_NUMBER] = {"number", "number", NULL},
    [CT_KIND_KEYWORD] = {"keyword", "string", NULL},
    [CT_KIND_PRESET] = {"preset", "string", NULL},
    [CT_KIND_SEED] = {"seed", "string", "SeedNumber"},
    [CT_KIND_SIZE] = {"size", "string", "SizeNumbers"},
    [CT_KIND_SITES] = {"sites", "string", "Points"},
    [CT_KIND_LEVELS] = {"levels", "string", "UnitPair"},
    [CT_KIND_SPAN] = {"span", "string", "UnitPair"},
    [CT_KIND_DIRECTION] = {"direction", "string", "Degrees"},
    [CT_KIND_COLOR] = {"color", "string", NULL},
    [CT_KIND_COLORS] = {"colors", "string", "ColorStops"},
};

/* A value as a user would write it, as JSON of the parameter's type. */
static cJSON *typed(const struct ct_param *param, const char *text)
{
    double number = 0;
    if (param->kind == CT_KIND_BOOLEAN)
        return cJSON_CreateBool(strcmp(text, "1") == 0);
    bool textual = strcmp(kinds[param->kind].type, "string") == 0 && param->kind != CT_KIND_KEYWORD;
    return !textual && ct_number_scan(text, &number) ? cJSON_CreateNumber(number)
                                                     : cJSON_CreateString(text);
}

static cJSON *schema_of(struct builder *builder, const struct ct_param *param)
{
    cJSON *schema = cJSON_CreateObject();
    double number = 0;
    bool numeric_keywords = param->keywords && ct_number_scan(param->keywords[0], &number);
    add_text(builder, schema, "type", numeric_keywords ? "integer" : kinds[param->kind].type);
    if (param->kind == CT_KIND_INTEGER || param->kind == CT_KIND_NUMBER) {
        add(builder, schema, param->exclusive ? "exclusiveMinimum" : "minimum",
            cJSON_CreateNumber(param->min));
        add(builder, schema, param->exclusive ? "exclusiveMaximum" : "maximum",
            cJSON_CreateNumber(param->max));
    }
    if (ct_value_choice(param, 0)) {
        cJSON *choices = add(builder, schema, "enum", cJSON_CreateArray());
        for (size_t i = 0; ct_value_choice(param, i); i++)
            add(builder, choices, NULL, typed(param, ct_value_choice(param, i)));
    }
    if (param->initial)
        add(builder, schema, "default", typed(param, param->initial));
    return schema;
}

static void add_reference(struct builder *builder, cJSON *list, const char *section,
                          const char *name)
{
    char pointer[96];
    snprintf(pointer, sizeof pointer, "#/components/%s/%s", section, name);
    add_text(builder, add(builder, list, NULL, cJSON_CreateObject()), "$ref", pointer);
}

/* What a form needs beyond the schema. */
static void add_hints(struct builder *builder, cJSON *parameter, const struct ct_param *param)
{
    add_text(builder, parameter, "x-kind", kinds[param->kind].name);
    add_text(builder, parameter, "x-group", param->group);
    add(builder, parameter, "x-rare", cJSON_CreateBool(param->rare));
    add_text(builder, parameter, "x-accepts", ct_value_describe(param).text);
    if (param->alias)
        add_text(builder, parameter, "x-alias", param->alias);
    if (!param->applies.name)
        return;
    cJSON *applies = add(builder, parameter, "x-applies", cJSON_CreateObject());
    add_text(builder, applies, "parameter", param->applies.name);
    cJSON *values =
        add(builder, applies, param->applies.unless ? "unless" : "when", cJSON_CreateArray());
    for (const char *const *value = param->applies.values; *value; value++)
        add_text(builder, values, NULL, *value);
}

static cJSON *query_parameter(struct builder *builder, const struct ct_param *param)
{
    cJSON *parameter = cJSON_CreateObject();
    add_text(builder, parameter, "name", param->name);
    add_text(builder, parameter, "in", "query");
    add_text(builder, parameter, "description", param->help);
    add(builder, parameter, "schema", schema_of(builder, param));
    add_hints(builder, parameter, param);
    return parameter;
}

static cJSON *body_property(struct builder *builder, const struct ct_param *param)
{
    cJSON *property = schema_of(builder, param);
    if (kinds[param->kind].json_form) {
        cJSON *as_text = property;
        property = cJSON_CreateObject();
        cJSON *forms = add(builder, property, "anyOf", cJSON_CreateArray());
        add(builder, forms, NULL, as_text);
        add_reference(builder, forms, "schemas", kinds[param->kind].json_form);
    }
    add_text(builder, property, "description", param->help);
    return property;
}

static cJSON *member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

/* Adds each format's media type, and its path as a copy of the GET of /texture. */
static void add_formats(struct builder *builder, cJSON *root)
{
    cJSON *paths = member(root, "paths");
    cJSON *image = member(member(member(root, "components"), "responses"), "Image");
    cJSON *content = add(builder, image, "content", cJSON_CreateObject());
    const char *const *keywords = ct_param_find("format")->keywords;
    for (int i = 0; keywords[i]; i++) {
        const char *media_type = celltex_spec_media_type(&(struct celltex_spec){.format = i});
        add(builder, content, media_type, cJSON_CreateObject());
        char text[64];
        snprintf(text, sizeof text, "/texture.%s", keywords[i]);
        cJSON *path = add(builder, paths, text, cJSON_CreateObject());
        add(builder, path, "parameters", cJSON_CreateArray());
        cJSON *get = add(builder, path, "get", cJSON_CreateObject());
        snprintf(text, sizeof text, "getTexture%c%s", toupper(*keywords[i]), keywords[i] + 1);
        add_text(builder, get, "operationId", text);
        snprintf(text, sizeof text, "A texture as %s", media_type);
        add_text(builder, get, "summary", text);
        const cJSON *responses = member(member(member(paths, "/texture"), "get"), "responses");
        add(builder, get, "responses", cJSON_Duplicate(responses, true));
    }
}

/* The playground goes by this scheme to say that its server wants signatures. */
static void add_signatures(struct builder *builder, cJSON *root)
{
    cJSON *schemes =
        add(builder, member(root, "components"), "securitySchemes", cJSON_CreateObject());
    cJSON *scheme = add(builder, schemes, "signature", cJSON_CreateObject());
    add_text(builder, scheme, "type", "apiKey");
    add_text(builder, scheme, "in", "query");
    add_text(builder, scheme, "name", "sig");
    add_text(builder, scheme, "description",
             "The first 32 hex digits of HMAC-SHA256 over the path and query before it, as "
             "`celltex sign` prints them. A body is refused.");
    cJSON *path = NULL;
    cJSON_ArrayForEach(path, member(root, "paths"))
    {
        if (!ct_text_after(path->string, "/texture") && !ct_text_after(path->string, "/points"))
            continue;
        for (cJSON *operation = path->child; operation; operation = operation->next) {
            if (!member(operation, "responses"))
                continue;
            cJSON *choices = add(builder, operation, "security", cJSON_CreateArray());
            add(builder, add(builder, choices, NULL, cJSON_CreateObject()), "signature",
                cJSON_CreateArray());
        }
    }
}

/* openapi-routes.json, completed with every format and parameter. */
char *ct_catalog_openapi(bool needs_signatures)
{
    struct builder builder = {0};
    cJSON *root = cJSON_Parse(ct_asset_find("openapi-routes.json")->text);
    add_text(&builder, member(root, "info"), "version", CELLTEX_VERSION);
    add_formats(&builder, root);
    if (needs_signatures)
        add_signatures(&builder, root);
    cJSON *components = member(root, "components");
    cJSON *parameters = add(&builder, components, "parameters", cJSON_CreateObject());
    cJSON *properties = add(&builder, member(member(components, "schemas"), "Parameters"),
                            "properties", cJSON_CreateObject());
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        add(&builder, parameters, param->name, query_parameter(&builder, param));
        add(&builder, properties, param->name, body_property(&builder, param));
        /* A path takes the table's parameters if it has a list for them. */
        const cJSON *path = NULL;
        cJSON_ArrayForEach(path, member(root, "paths"))
        {
            if (member(path, "parameters"))
                add_reference(&builder, member(path, "parameters"), "parameters", param->name);
        }
    }
    return finish(&builder, root);
}
