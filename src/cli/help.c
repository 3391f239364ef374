/* --help, from the tables of settings and parameters. */
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "server/settings.h"
#include "spec/values.h"

enum { INDENT = 6, LINE_WIDTH = 80 };

static void print_wrapped(const char *text)
{
    while (*text) {
        size_t length = strnlen(text, LINE_WIDTH - INDENT);
        while (text[length] != '\0' && text[length] != ' ' && memchr(text, ' ', length))
            length--;
        printf("%*s%.*s\n", INDENT, "", (int)length, text);
        text += length + (text[length] == ' ');
    }
}

void ct_command_help(void)
{
    puts("celltex makes seamless cellular textures from a seed.\n"
         "\n"
         "Usage:\n"
         "  celltex serve [FLAG...]          serve them over HTTP, with a playground at /\n"
         "  celltex render INPUT... -o FILE  write one to FILE.png, .webp, .jpg or .svg\n"
         "  celltex sign URL...              sign URLs for a server that has --sign-key\n"
         "  celltex health [FLAG...]         exit 0 if the local server answers\n"
         "  celltex --help | --version\n"
         "\n"
         "INPUT is a query, a whole URL, or @file.json (@- for standard input).\n"
         "sites=@points.csv reads points from CSV, TSV or JSON.\n"
         "-o - writes to standard output. render also takes --threads N.\n"
         "\n"
         "  celltex render 'seed=7&mode=product&tile=1' -o out.png\n"
         "\n"
         "Parameters, with their defaults:");
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        printf("  %s%s%s", param->name, param->initial ? "=" : "",
               param->initial ? param->initial : "");
        printf(param->alias ? "  (also %s)\n" : "\n", param->alias);
        char text[1024];
        snprintf(text, sizeof text, "%s Takes %s.", param->help, ct_value_describe(param).text);
        print_wrapped(text);
    }
    puts("\nFlags, with their defaults and variables:");
    for (size_t i = 0; i < ct_setting_count; i++) {
        const struct ct_setting *setting = &ct_setting_table[i];
        printf("  --%s %s  (%s)\n", setting->flag, *setting->initial ? setting->initial : "''",
               ct_setting_variable(setting).name);
        print_wrapped(setting->help);
    }
}
