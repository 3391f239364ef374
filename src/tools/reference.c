/* Prints the documents that are made from the tables: `reference NAME`. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "server/catalog.h"
#include "server/settings.h"
#include "spec/presets.h"
#include "spec/values.h"

#define NOTICE "<!-- Made from %s by `make docs`; edit it there. -->\n\n"

static void print_condition(const struct ct_condition *condition, const char *quote)
{
    if (!condition->name)
        return;
    if (*condition->values[0] == '\0') {
        printf(" No effect %s %s%s%s.", condition->unless ? "without" : "with", quote,
               condition->name, quote);
        return;
    }
    printf(condition->unless ? " No effect with " : " Only with ");
    for (size_t i = 0; condition->values[i]; i++)
        printf("%s%s%s=%s%s", i > 0 ? " or " : "", quote, condition->name, condition->values[i],
               quote);
    printf(".");
}

static void print_parameters(void)
{
    printf("# Parameters\n\n" NOTICE, "src/spec/params.c");
    puts(
        "[pixels.md](pixels.md) gives the formula behind each, and [gallery.md](gallery.md) a "
        "picture.\nA parameter that has no effect is still checked, and does not change the ETag.");
    const char *group = "";
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (strcmp(group, param->group) != 0)
            printf("\n## %s\n\n| name | takes | default | effect |\n|---|---|---|---|\n",
                   param->group);
        group = param->group;
        printf("| `%s`", param->name);
        if (param->alias)
            printf(" (`%s`)", param->alias);
        printf(" | %s |", ct_value_describe(param).text);
        if (param->initial)
            printf(" `%s`", param->initial);
        printf(" | %s", param->help);
        print_condition(&param->applies, "`");
        puts(" |");
    }
}

static void print_setting_rows(bool limits)
{
    for (size_t i = 0; i < ct_setting_count; i++) {
        const struct ct_setting *setting = &ct_setting_table[i];
        if (limits != (setting->past_it != NULL))
            continue;
        printf("| `--%s` | `%s` |", setting->flag, ct_setting_variable(setting).name);
        if (*setting->initial)
            printf(" `%s`", setting->initial);
        printf(" | %s |", setting->help);
        printf(limits ? " %s |\n" : "\n", setting->past_it);
    }
}

static void print_settings(void)
{
    printf("# Settings and limits\n\n" NOTICE, "src/server/settings.c");
    puts("These are for `celltex serve`. A flag wins over its variable. "
         "[operations.md](operations.md)\nsays how the server behaves under load.\n\n"
         "## Settings\n\n| flag | variable | default | meaning |\n|---|---|---|---|");
    print_setting_rows(false);
    puts("\n## Limits\n\nA refusal names the limit's flag, and comes before any large "
         "allocation.\n\n"
         "| flag | variable | default | limits | past it |\n|---|---|---|---|---|");
    print_setting_rows(true);
}

/* In roff a plain "-" is a hyphen, which nobody can paste into a shell. */
static void print_roff(const char *text)
{
    for (; *text; text++)
        printf(*text == '-' ? "\\%c" : "%c", *text);
}

static void print_man_opening(void)
{
    print_roff(
        ".TH CELLTEX 1 \"\" \"celltex " CELLTEX_VERSION "\" \"User Commands\"\n"
        ".SH NAME\ncelltex - seamless cellular textures from a seed\n"
        ".SH SYNOPSIS\n.B celltex serve\n.RI [ flag ...]\n.br\n"
        ".B celltex render\n.IR input ...\n.RB [ -o\n.IR file ]\n.RB [ --threads\n.IR n ]\n.br\n"
        ".B celltex sign\n.IR url ...\n.RB [ --sign-key-file\n.IR file ]\n.br\n"
        ".B celltex health\n.RI [ flag ...]\n.br\n.B celltex\n.BR --help \" | \" --version\n"
        ".SH DESCRIPTION\nEqual parameters give equal pixels on every machine and in every "
        "release.\n"
        ".TP\n.B serve\nServes textures at /texture and a playground at /, and prints its URL.\n"
        "On SIGTERM or SIGINT it finishes the requests it has accepted.\n"
        ".TP\n.B render\nWrites one texture, with the same bytes as the server's.\nEach\n.I input\n"
        "is a query, a whole URL, or\n.BI @ file.json\n(@- for standard input).\n"
        "The ending of\n.IR file ,\n\\&.png, .webp, .jpg or .svg, sets the format; it "
        "appears whole or not at "
        "all.\nWith -o - or no -o the image goes to standard output, unless that is a terminal.\n"
        ".TP\n.B sign\nPrints each\n.I url\nwith its signature, for a server that has the same "
        "key.\n"
        ".TP\n.B health\nAsks the server that the same flags would start whether it is alive.\n");
}

static void print_man(void)
{
    print_man_opening();
    puts(".SH PARAMETERS");
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        printf(".TP\n.BR %s", param->name);
        if (param->initial)
            printf(" =%s", param->initial);
        printf(param->alias ? " \" (also %s)\"\n" : "\n", param->alias);
        print_roff(param->help);
        print_roff("\nTakes ");
        print_roff(ct_value_describe(param).text);
        printf(".");
        print_condition(&param->applies, "");
        puts("");
    }
    puts(".SH FLAGS\nEach is shown with its default and its variable. A flag wins over its "
         "variable.");
    for (size_t i = 0; i < ct_setting_count; i++) {
        const struct ct_setting *setting = &ct_setting_table[i];
        print_roff(".TP\n.BR --");
        print_roff(setting->flag);
        printf(" \" %s (%s)\"\n", setting->initial, ct_setting_variable(setting).name);
        print_roff(setting->help);
        printf(setting->past_it ? "\nPast this limit: %s.\n" : "\n", setting->past_it);
    }
    print_roff(
        ".SH EXIT STATUS\n0 on success, 2 for bad input to serve, render or sign, 1 for any other "
        "failure.\n.SH EXAMPLES\n.nf\n"
        "celltex render \\(aqseed=7&mode=product&tile=1\\(aq -o out.png\n"
        "celltex render preset=lava size=1024 -o lava.webp\n"
        "celltex serve --host 0.0.0.0 --cache-mb 512\n.fi\n");
}

/* For `npx celltex serve`, whose WebAssembly has no cJSON. */
static int print_json(char *text)
{
    bool failed = !text || fputs(text, stdout) == EOF || fflush(stdout) != 0;
    free(text);
    return failed;
}

int main(int argc, char **argv)
{
    const char *which = argc == 2 ? argv[1] : "";
    if (strcmp(which, "parameters") == 0) {
        print_parameters();
    } else if (strcmp(which, "settings") == 0) {
        print_settings();
    } else if (strcmp(which, "man") == 0) {
        print_man();
    } else if (strcmp(which, "presets") == 0) {
        for (size_t i = 0; i < ct_preset_count; i++)
            printf("%s %s %s %s\n", ct_presets[i].name, ct_presets[i].group, ct_presets[i].format,
                   ct_presets[i].description);
    } else if (strcmp(which, "presets.json") == 0) {
        return print_json(ct_catalog_presets());
    } else if (strcmp(which, "openapi.json") == 0 || strcmp(which, "openapi-signed.json") == 0) {
        return print_json(ct_catalog_openapi(strstr(which, "signed") != NULL));
    } else {
        fputs(
            "usage: reference parameters|settings|man|presets|presets.json|openapi[-signed].json\n",
            stderr);
        return 2;
    }
    return fflush(stdout) != 0;
}
