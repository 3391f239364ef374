#include "server/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "render/cpus.h"

/* clang-format off */
#define FIELD(field) offsetof(struct ct_settings, field), \
    _Generic(((struct ct_settings *)0)->field, const char *: true, int: false)
/* clang-format on */

enum { HOUR_MS = 3600000, MAX_PIXELS = CT_MAX_SIDE * CT_MAX_SIDE, MAX_MB = 1048576 };

const struct ct_setting ct_setting_table[] = {
    {"host", FIELD(host), 0, 0, "127.0.0.1",
     "The address to listen on. Use 0.0.0.0 for every IPv4 address, or :: for IPv6 as well.", NULL},
    {"port", FIELD(port), 0, 65535, "8080",
     "The port to listen on; 0 picks a free one. The variable PORT also sets it.", NULL},
    {"threads", FIELD(threads), 0, CT_MAX_THREADS, "0",
     "The number of render threads. 0 starts one for each CPU that the process's affinity and "
     "cgroup quota allow.",
     NULL},
    {"io-threads", FIELD(io_threads), 0, 64, "0",
     "The number of threads that read requests and send answers. 0 starts one for every two CPUs, "
     "up to 8.",
     NULL},
    {"cache-mb", FIELD(cache_mb), 0, MAX_MB, "256",
     "The size of the image cache in MiB; 0 turns it off. The default shrinks to fit a cgroup's "
     "memory limit.",
     NULL},
    {"cors-origin", FIELD(cors_origin), 0, 0, "*",
     "The one origin whose scripts may read answers, such as https://example.com, or * for all.",
     NULL},
    {"access-log", FIELD(access_log), 0, 0, "",
     "A file that gets one line of JSON for each request; - means standard output.", NULL},
    {"sign-key", FIELD(sign_key), 0, 0, "",
     "Keys of at least 16 bytes, between commas. With them, /texture and /points answer only "
     "signed "
     "URLs. The first key signs, and all are accepted.",
     NULL},
    {"sign-key-file", FIELD(sign_key_file), 0, 0, "",
     "A file that holds those keys, one to a line. Unlike a flag's value, it does not show in ps.",
     NULL},
    {"drain-ms", FIELD(drain_ms), 0, HOUR_MS, "0",
     "How long the server keeps taking new requests after SIGTERM, while /readyz answers 503.",
     NULL},
    {"grace-ms", FIELD(grace_ms), 0, HOUR_MS, "20000",
     "How long requests under way have to finish once --drain-ms has passed.", NULL},

    {"max-side", FIELD(limits.side), 1, CT_MAX_SIDE, "8192",
     "The largest width or height in pixels, after multiplying by dpr.", "400"},
    {"max-pixels", FIELD(limits.pixels), 1, MAX_PIXELS, "67108864",
     "The most pixels in an image (width times height times frames).", "400"},
    {"max-webp-pixels", FIELD(limits.webp_pixels), 1, MAX_PIXELS, "16777216",
     "The most pixels in a WebP image, counting all frames. WebP is held in memory whole.", "400"},
    {"max-points", FIELD(limits.points), 1, CT_MAX_TOTAL_POINTS, "2000000",
     "The most points in an image, counting all octaves.", "400"},
    {"max-cost-ms", FIELD(limits.cost_ms), 1, HOUR_MS, "15000",
     "The longest a render may take on one core, as estimated from its parameters.", "400"},
    {"max-body-kb", FIELD(max_body_kb), 1, 16384, "256", "The largest request body, in KiB.",
     "413"},
    {"max-url-kb", FIELD(max_url_kb), 1, 1024, "64", "The longest URL (path and query), in KiB.",
     "414"},
    {"max-json-depth", FIELD(max_json_depth), 1, 100, "8",
     "The deepest nesting of arrays and objects in a JSON body.", "400"},
    {"max-connections", FIELD(max_connections), 1, 1000000, "4096",
     "The most open connections. The default shrinks to fit a cgroup's memory limit.",
     "the connection idle for longest is closed; 503 if all are busy"},
    {"queue", FIELD(queue), 1, 65536, "256", "The most renders waiting or running at once.", "503"},
    {"deadline-ms", FIELD(deadline_ms), 1, HOUR_MS, "30000",
     "The longest a render may take. Time in the queue counts; time waiting for a slow client does "
     "not.",
     "503, or a reset if streaming has begun"},
    {"memory-mb", FIELD(memory_mb), 1, MAX_MB, "512",
     "The most memory for request bodies, renders and unsent answers, in MiB. The cache is extra. "
     "The default shrinks to fit a cgroup's memory limit.",
     "503; 400 if one request alone needs too much"},
    {"request-timeout-ms", FIELD(request_timeout_ms), 1, HOUR_MS, "10000",
     "How long a client has to send a request, from its first line to its last byte.", "408"},
    {"idle-timeout-ms", FIELD(idle_timeout_ms), 1, HOUR_MS, "75000",
     "How long a connection may stay idle, or take to read the next 16 KiB of an answer.",
     "the connection is closed"},
};

const size_t ct_setting_count = CT_COUNT(ct_setting_table);
_Static_assert(CT_COUNT(ct_setting_table) <= 64, "a bit of `given` for each");

struct ct_variable ct_setting_variable(const struct ct_setting *setting)
{
    struct ct_variable variable;
    snprintf(variable.name, sizeof variable.name, "CELLTEX_%s", setting->flag);
    for (char *letter = variable.name; *letter; letter++)
        *letter = (char)(*letter == '-' ? '_' : toupper(*letter));
    return variable;
}

/* A setting's text, and the flag or variable it came from. */
struct choice {
    const char *text;
    struct ct_variable source;
    bool given; /* otherwise it is the default */
};

static struct choice from_environment(const struct ct_setting *setting)
{
    struct choice choice = {.source = ct_setting_variable(setting)};
    choice.text = getenv(choice.source.name);
    /* Kubernetes sets CELLTEX_PORT=tcp://... wherever there is a Service named celltex. */
    if (strcmp(setting->flag, "port") == 0 &&
        (!choice.text || !*choice.text || ct_text_after(choice.text, "tcp://")))
        choice = (struct choice){.text = getenv("PORT"), .source = {"PORT"}};
    choice.given = choice.text && *choice.text;
    if (!choice.given)
        choice.text = setting->initial;
    return choice;
}

/* Reads the flag at *flags and its value, and moves on to the last word it used. */
static enum celltex_status from_flag(char *const **flags, struct choice *choices, bool follows_key,
                                     struct celltex_error *error)
{
    const char *word = **flags;
    char name[sizeof choices->source.name];
    int length = (int)strcspn(word, "=");
    snprintf(name, sizeof name, "%.*s", length, word);
    struct ct_suggestion slip = {.typed = name + strspn(name, "-")};
    for (size_t i = 0; i < ct_setting_count; i++) {
        ct_suggestion_offer(&slip, ct_setting_table[i].flag);
        if (strncmp(name, "--", 2) != 0 || strcmp(name + 2, ct_setting_table[i].flag) != 0)
            continue;
        choices[i].text = word[length] == '=' ? word + length + 1 : *++*flags;
        choices[i].given = true;
        memcpy(choices[i].source.name, name, sizeof name);
        return choices[i].text && !ct_text_after(choices[i].text, CT_KEY_FLAG)
                   ? CELLTEX_OK
                   : CT_BAD_INPUT(error, NULL, "%s needs a value.", name);
    }
    if (!slip.best && (follows_key || ct_text_after(word, CT_KEY_FLAG)))
        return CT_BAD_INPUT(error, NULL,
                            "A word beside --sign-key is no flag; it is not shown, in case it is a "
                            "key. Give keys as one word, between commas.");
    return CT_BAD_INPUT(error, NULL, "Unknown flag \"%s\".%s See --help.", ct_quote(name).text,
                        ct_suggestion_text(&slip, "--", "").text);
}

static enum celltex_status apply(struct ct_settings *settings, const struct ct_setting *setting,
                                 const struct choice *choice, struct celltex_error *error)
{
    void *field = (char *)settings + setting->offset;
    const char *fault =
        field == &settings->cors_origin ? ct_origin_read(&settings->origin, choice->text) : NULL;
    if (fault)
        return CT_BAD_INPUT(
            error, NULL, "%s must be * or one origin, such as https://example.com; got \"%s\". %s",
            choice->source.name, ct_quote(choice->text).text, fault);
    if (setting->is_text) {
        *(const char **)field = choice->text;
        return CELLTEX_OK;
    }
    char *rest = NULL;
    long value = strtol(choice->text, &rest, 10);
    if (rest == choice->text || rest[strspn(rest, CT_SPACES)] != '\0' || value < setting->min ||
        value > setting->max)
        return CT_BAD_INPUT(error, NULL, "%s must be a whole number from %d to %d; got \"%s\".",
                            choice->source.name, setting->min, setting->max,
                            ct_quote(choice->text).text);
    *(int *)field = (int)value;
    return CELLTEX_OK;
}

enum celltex_status ct_settings_read(struct ct_settings *settings, char *const *flags,
                                     struct celltex_error *error)
{
    struct choice choices[CT_COUNT(ct_setting_table)];
    for (size_t i = 0; i < ct_setting_count; i++)
        choices[i] = from_environment(&ct_setting_table[i]);
    for (bool follows_key = false; *flags; flags++) {
        bool is_key = ct_text_after(*flags, CT_KEY_FLAG) != NULL;
        if (from_flag(&flags, choices, follows_key, error) != CELLTEX_OK)
            return error->status;
        follows_key = is_key;
    }
    settings->given = 0;
    for (size_t i = 0; i < ct_setting_count; i++) {
        settings->given |= (uint64_t)choices[i].given << i;
        if (apply(settings, &ct_setting_table[i], &choices[i], error) != CELLTEX_OK)
            return error->status;
    }
    return CELLTEX_OK;
}

bool ct_settings_given(const struct ct_settings *settings, const void *field)
{
    for (size_t i = 0; i < ct_setting_count; i++) {
        if ((const char *)settings + ct_setting_table[i].offset == field)
            return settings->given >> i & 1;
    }
    return false;
}
