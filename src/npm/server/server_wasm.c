/* What `npx celltex serve` needs beside the package's own module: the native server's settings,
 * routes, files, limits and /explain. It is linked into a larger module of its own, which no
 * browser downloads. lib/cli-serve is the other side. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "http/codings.h"
#include "npm/host.h"
#include "render/serial.h"
#include "server/explain.h"
#include "server/paths.h"
#include "server/settings.h"

static struct celltex_error error;
static struct ct_settings settings;

/* Texts that JavaScript has added, with a NULL after the last. They live as long as the module. */
struct words {
    char **all;
    size_t count;
};

static struct words flags, variables;

static void add(struct words *words, const char *text)
{
    char **all = realloc(words->all, (words->count + 2) * sizeof *all);
    if (!all || !(all[words->count] = strdup(text)))
        abort();
    all[++words->count] = NULL;
    words->all = all;
}

CT_EXPORT(void, add_flag, const char *word)
{
    add(&flags, word);
}

/* Takes "NAME=value". */
CT_EXPORT(void, add_variable, const char *pair)
{
    add(&variables, pair);
}

/* In place of libc's, which would ask a system that is not there. */
char *getenv(const char *name)
{
    for (size_t i = 0; i < variables.count; i++) {
        char *pair = variables.all[i];
        if (strncmp(pair, name, strlen(name)) == 0 && pair[strlen(name)] == '=')
            return pair + strlen(name) + 1;
    }
    return NULL;
}

/* Reports `values` by flag, and which of them are `given`. */
CT_EXPORT(enum celltex_status, read_settings, void)
{
    if (ct_settings_read(&settings, flags.all ? flags.all : (char *[]){NULL}, &error) != CELLTEX_OK)
        return ct_host_report(error.status, &error);
    for (const struct ct_setting *row = ct_setting_table; row < ct_setting_table + ct_setting_count;
         row++) {
        const void *field = (const char *)&settings + row->offset;
        char name[64];
        snprintf(name, sizeof name, "values.%s", row->flag);
        if (row->is_text)
            ct_host_text(name, *(const char *const *)field);
        else
            ct_host_number(name, *(const int *)field);
        snprintf(name, sizeof name, "given.%s", row->flag);
        if (ct_settings_given(&settings, field))
            ct_host_number(name, 1);
    }
    ct_host_text("origin", settings.origin.text);
    return CELLTEX_OK;
}

CT_EXPORT(void, describe_setting, const char *flag)
{
    for (size_t i = 0; i < ct_setting_count; i++) {
        if (strcmp(flag, ct_setting_table[i].flag) != 0)
            continue;
        ct_host_text("initial", ct_setting_table[i].initial);
        ct_host_text("variable", ct_setting_variable(&ct_setting_table[i]).name);
        ct_host_text("help", ct_setting_table[i].help);
    }
}

static void report_etag(XXH128_hash_t hash)
{
    char text[40];
    snprintf(text, sizeof text, "\"%016llx%016llx\"", (unsigned long long)hash.high64,
             (unsigned long long)hash.low64);
    ct_host_text("tag", text);
}

CT_EXPORT(void, tag_text, const char *text, size_t size)
{
    report_etag(XXH3_128bits(text, size));
}

/* Reports the `methods`, and a route's `name`, a file's `text` and `type`, or a `refusal`. */
CT_EXPORT(void, route, const char *path)
{
    enum ct_route route = ct_path_route(path);
    ct_host_text("methods", ct_route_methods(route));
    ct_host_text("policy", CT_PAGE_POLICY);
    if (route == CT_ROUTE_NONE) {
        ct_path_refuse(path, &error);
        ct_host_text("refusal", error.detail);
    } else if (route == CT_ROUTE_ASSET) {
        ct_host_text("text", ct_path_asset(path)->text);
        ct_host_text("type", ct_asset_media_type(ct_path_asset(path)));
    } else {
        ct_host_text("name", ct_route_name(route));
    }
}

CT_EXPORT(void, weigh_codings, const char *accept_encoding)
{
    struct ct_codings codings = CT_NO_CODINGS;
    ct_codings_read(&codings, accept_encoding);
    ct_host_number("gzip", ct_codings_want_gzip(&codings));
}

static enum celltex_status report_json(enum celltex_status status, struct ct_buffer *json)
{
    if (status == CELLTEX_OK)
        ct_host_text("json", ct_buffer_string(json));
    ct_buffer_free(json);
    return ct_host_report(status, &error);
}

CT_EXPORT(enum celltex_status, explain, const char *query)
{
    struct ct_buffer json = {0};
    return report_json(ct_explain(query, &settings.limits, &json, &error), &json);
}

/* Checks an image, or its points, against the limits, and reports what its headers need. */
CT_EXPORT(enum celltex_status, admit, const char *canonical, size_t size, bool points)
{
    struct celltex_spec *spec = NULL;
    if (celltex_spec_parse(canonical, NULL, 0, &spec, &error) != CELLTEX_OK)
        return ct_host_report(error.status, &error);
    const struct ct_format *format = points ? &ct_format_points : ct_format_of(spec);
    struct ct_plan plan = ct_plan_make(spec, format);
    enum celltex_status status = ct_plan_check(&plan, spec, &settings.limits, &error);
    celltex_spec_destroy(spec);
    report_etag(XXH3_128bits_withSeed(canonical, size, format->key_seed)); /* as in ct_key_make */
    ct_host_text("type", format->media_type);
    ct_host_number("compresses", ct_gzip_suits(format->media_type));
    if (format->policy)
        ct_host_text("policy", format->policy);
    return ct_host_report(status, &error);
}

static bool append_piece(void *json, const void *bytes, size_t size)
{
    ct_buffer_append(json, bytes, size);
    return true;
}

CT_EXPORT(enum celltex_status, points, const char *canonical)
{
    struct celltex_spec *spec = NULL;
    if (celltex_spec_parse(canonical, NULL, 0, &spec, &error) != CELLTEX_OK)
        return ct_host_report(error.status, &error);
    struct ct_buffer json = {0};
    struct ct_plan plan = ct_plan_make(spec, &ct_format_points);
    enum celltex_status status = ct_render_serially(spec, &plan, append_piece, &json, &error);
    celltex_spec_destroy(spec);
    return report_json(json.failed ? CT_NO_MEMORY(&error) : status, &json);
}
