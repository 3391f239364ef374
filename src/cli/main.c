#include <malloc.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "server/server.h"

enum { EXIT_BAD_INPUT = 2 };

static enum celltex_status serve(char *const *words, struct celltex_error *error)
{
    struct ct_settings settings;
    if (ct_settings_read(&settings, words, error) != CELLTEX_OK)
        return error->status;
    return ct_server_run(&settings, error);
}

static const struct {
    const char *name;
    enum celltex_status (*run)(char *const *words, struct celltex_error *error);
    bool takes_key;
} commands[] = {{"serve", serve, true},
                {"render", ct_command_render, false},
                {"sign", ct_command_sign, true},
                {"health", ct_command_health, true}};

static bool has_word(char *const *words, const char *word)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

static bool has_key_flag(char *const *words)
{
    while (*words && !ct_text_after(*words, CT_KEY_FLAG))
        words++;
    return *words != NULL;
}

static enum celltex_status run(char *const *words, struct celltex_error *error)
{
    if (!*words)
        return CT_BAD_INPUT(error, NULL,
                            "Name a command: serve, render, sign or health. See --help.");
    if (has_word(words, "--help") || has_word(words, "-h") || strcmp(*words, "help") == 0) {
        ct_command_help();
        return CELLTEX_OK;
    }
    if (has_word(words, "--version")) {
        printf("celltex %s\n", celltex_version());
        return CELLTEX_OK;
    }
    struct ct_suggestion slip = {.typed = *words};
    for (size_t i = 0; i < CT_COUNT(commands); i++) {
        if (strcmp(*words, commands[i].name) == 0 &&
            (commands[i].takes_key || !has_key_flag(words)))
            return commands[i].run(words + 1, error);
        ct_suggestion_offer(&slip, commands[i].name);
    }
    /* Any other message could quote the key. */
    if (has_key_flag(words))
        return CT_BAD_INPUT(error, NULL, "A key's flag goes after serve or sign. See --help.");
    return CT_BAD_INPUT(error, NULL, "Unknown command \"%s\".%s See --help.", ct_quote(*words).text,
                        ct_suggestion_text(&slip, "", "").text);
}

static void tune_allocator(void)
{
#ifdef __GLIBC__
    /* Left alone, glibc raises this threshold as large blocks are freed, and then keeps them. */
    mallopt(M_MMAP_THRESHOLD, 512 * CT_KIB);
    mallopt(M_TRIM_THRESHOLD, 4 * CT_MIB);
#endif
}

int main(int argc, char **argv)
{
    tune_allocator();
    struct celltex_error error;
    enum celltex_status status = run(argv + (argc > 0), &error);
    if (status == CELLTEX_OK)
        return EXIT_SUCCESS;
    fprintf(stderr, "celltex: %s\n", error.detail);
    /* Docker reserves a health check's status 2. */
    bool bad_input = status == CELLTEX_BAD_INPUT || status == CELLTEX_OVER_LIMIT;
    return bad_input && !(argc > 1 && strcmp(argv[1], "health") == 0) ? EXIT_BAD_INPUT
                                                                      : EXIT_FAILURE;
}
