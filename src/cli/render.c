/* `celltex render`: one image, the same bytes as the server's, without a server. */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/clock.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "server/settings.h"
#include "spec/reader.h"

#define MAX_FILE_BYTES (16 * CT_MIB)
#define SITES_FILE "sites=@"
/* A render that ends sooner than this shows no progress. */
#define QUIET_MS 300.0

struct arguments {
    const char *output;
    int threads;
    struct celltex_spec *spec;
};

typedef void read_bytes(struct ct_reader *reader, const void *bytes, size_t size);

static void read_file(struct ct_reader *reader, const char *name, read_bytes *take)
{
    FILE *file = strcmp(name, "-") == 0 ? stdin : fopen(name, "re");
    struct ct_buffer body = {0};
    char block[4096];
    while (file && !feof(file) && !ferror(file) && body.size <= MAX_FILE_BYTES && !body.failed)
        ct_buffer_append(&body, block, fread(block, 1, sizeof block, file));
    if (!file || ferror(file) || body.failed)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL, "Cannot read %.300s: %s.", name,
                     strerror(errno));
    else if (body.size == 0 || body.size > MAX_FILE_BYTES)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL, "%.300s is %s.", name,
                     body.size == 0 ? "empty" : "over 16 MiB");
    take(reader, body.data, body.size);
    ct_buffer_free(&body);
    if (file && file != stdin)
        fclose(file);
}

/* A query, in which "sites=@NAME" stands for a file's points. A whole URL names no files. */
static void read_query(struct ct_reader *reader, char *word)
{
    bool is_query = strcspn(word, "/?") >= strcspn(word, "=");
    for (char *pair = word; is_query && *pair != '\0'; pair += strspn(pair, "&")) {
        size_t length = strcspn(pair, "&");
        if (ct_text_after(pair, SITES_FILE) && ct_reader_ok(reader)) {
            char after = pair[length];
            pair[length] = '\0';
            read_file(reader, pair + strlen(SITES_FILE), ct_reader_sites_file);
            pair[length] = after;
            memset(pair, '&', length);
        }
        pair += length;
    }
    ct_reader_input(reader, word);
}

static void read_input(struct ct_reader *reader, char *input)
{
    if (*input == '@')
        read_file(reader, input + 1, ct_reader_body);
    else if (*input == '{')
        ct_reader_body(reader, input, strlen(input));
    else
        read_query(reader, input);
}

/* The value of the flag at *words, if it is `name`; moves on to the last word it used. */
static char *flag_value(struct ct_reader *reader, char *const **words, const char *name)
{
    size_t length = strlen(name);
    char *word = **words;
    if (strncmp(word, name, length) != 0 || (word[length] != '\0' && word[length] != '='))
        return NULL;
    if (word[length] == '=')
        return word + length + 1;
    if (!(*words)[1])
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL, "%s needs a value.", name);
    return (*words)[1] ? *++*words : word;
}

static enum celltex_status read_arguments(char *const *words, struct arguments *arguments,
                                          struct celltex_error *error)
{
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    char *flags[] = {NULL, NULL, NULL};
    for (char *value = NULL; *words && ct_reader_ok(&reader); words++) {
        if ((value = flag_value(&reader, &words, "-o")) != NULL ||
            (value = flag_value(&reader, &words, "--output")) != NULL) {
            arguments->output = value;
        } else if ((value = flag_value(&reader, &words, "--threads")) != NULL) {
            flags[0] = "--threads";
            flags[1] = value;
        } else if (**words == '-') {
            ct_error_set(error, CELLTEX_BAD_INPUT, NULL,
                         "render takes only -o and --threads, not \"%s\". Write parameters as a "
                         "query: 'seed=7&size=256'.",
                         ct_quote(*words).text);
        } else {
            read_input(&reader, *words);
        }
    }
    ct_reader_output_name(&reader, arguments->output);
    struct ct_settings settings;
    if (ct_reader_ok(&reader) && ct_settings_read(&settings, flags, error) == CELLTEX_OK)
        arguments->threads = settings.threads;
    return ct_reader_finish(&reader, &arguments->spec);
}

static atomic_int interruption;

static void on_signal(int number)
{
    interruption = number;
}

struct run {
    struct ct_output output;
    double started_ms;
    bool on_terminal, showing;
};

static bool on_bytes(void *context, const void *bytes, size_t size)
{
    struct run *run = context;
    return ct_output_write(&run->output, bytes, size);
}

static bool on_progress(void *context, double done)
{
    struct run *run = context;
    run->showing = run->on_terminal && ct_now_ms() - run->started_ms > QUIET_MS;
    if (run->showing)
        fprintf(stderr, "\rRendering: %3d%%", (int)(done * 100));
    return interruption == 0;
}

static enum celltex_status render(const struct arguments *arguments, struct celltex_pool *pool,
                                  struct celltex_error *error)
{
    struct run run = {.started_ms = ct_now_ms(), .on_terminal = isatty(STDERR_FILENO)};
    if (ct_output_open(&run.output, arguments->output, error) != CELLTEX_OK)
        return error->status;
    /* A temporary file must not outlive an interrupted render. */
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; run.output.temporary[0] != '\0' && i < CT_COUNT(signals); i++) {
        if (signal(signals[i], on_signal) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    }
    struct celltex_output output = {on_bytes, on_progress, &run};
    enum celltex_status status = celltex_render(pool, arguments->spec, &output, error);
    if (run.showing)
        fputs("\r\033[K", stderr);
    return ct_output_close(&run.output, status, error);
}

enum celltex_status ct_command_render(char *const *words, struct celltex_error *error)
{
    struct arguments arguments = {.output = "-"};
    struct celltex_pool *pool = NULL;
    enum celltex_status status = read_arguments(words, &arguments, error);
    if (status == CELLTEX_OK)
        status = celltex_pool_create(arguments.threads, &pool, error);
    if (status == CELLTEX_OK)
        status = render(&arguments, pool, error);
    celltex_pool_destroy(pool);
    celltex_spec_destroy(arguments.spec);
    if (interruption != 0) { /* so that a calling shell stops too */
        signal(interruption, SIG_DFL);
        raise(interruption);
    }
    return status;
}
