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
     "The address to listen on: 0.0.0.0 for all of IPv4, :: for IPv6 as well.", NULL},
    {"port", FIELD(port), 0, 65535, "8080",
     "The port to listen on; 0 picks a free one. PORT is honoured too.", NULL},
    {"threads", FIELD(threads), 0, CT_MAX_THREADS, "0",
     "Render workers; 0 is one for each CPU that affinity and cgroup quota allow.", NULL},
    {"io-threads", FIELD(io_threads), 0, 64, "0",
     "Threads that read requests and send answers; 0 is one for each two CPUs, up to 8.", NULL},
    {"cache-mb", FIELD(cache_mb), 0, MAX_MB, "256", "The cache's size in MiB; 0 turns it off.",
     NULL},
    {"cors-origin", FIELD(cors_origin), 0, 0, "*", "The value of Access-Control-Allow-Origin.",
     NULL},
    {"access-log", FIELD(access_log), 0, 0, "",
     "A file to append a JSON line to for each request; - for standard output.", NULL},
    {"drain-ms", FIELD(drain_ms), 0, HOUR_MS, "0",
     "How long after SIGTERM new requests are still served, while /readyz says 503.", NULL},
    {"grace-ms", FIELD(grace_ms), 0, HOUR_MS, "20000",
     "How long accepted requests then have to finish.", NULL},

    {"max-side", FIELD(limits.side), 1, CT_MAX_SIDE, "8192", "Width or height, dpr included.",
     "400"},
    {"max-pixels", FIELD(limits.pixels), 1, MAX_PIXELS, "67108864", "Width times height.", "400"},
    {"max-webp-pixels", FIELD(limits.webp_pixels), 1, MAX_PIXELS, "4194304",
     "Width times height for WebP, which cannot be streamed.", "400"},
    {"max-points", FIELD(limits.points), 1, CT_MAX_TOTAL_POINTS, "2000000",
     "Points in all octaves together.", "400"},
    {"max-cost-ms", FIELD(limits.cost_ms), 1, HOUR_MS, "15000",
     "The time on one core that a render is estimated to take, all parameters considered.", "400"},
    {"max-body-kb", FIELD(max_body_kb), 1, 16384, "256", "A request's body, in KiB.", "413"},
    {"max-url-kb", FIELD(max_url_kb), 1, 1024, "64", "A request's path and query, in KiB.", "414"},
    {"max-json-depth", FIELD(max_json_depth), 1, 100, "8", "Nested arrays and objects.", "400"},
    {"max-connections", FIELD(max_connections), 1, 1000000, "4096", "Open connections.",
     "the longest idle one is closed; if all are busy, 503"},
    {"queue", FIELD(queue), 1, 65536, "256", "Renders waiting or running.", "503"},
    {"deadline-ms", FIELD(deadline_ms), 1, HOUR_MS, "30000",
     "A render's time, its wait in the queue included and waits for its reader not.",
     "503, or a stream is cut"},
    {"memory-mb", FIELD(memory_mb), 1, MAX_MB, "512",
     "Memory in flight beside the cache, in MiB: bodies, renders and unsent answers.",
     "503; 400 if the request alone is too much"},
    {"request-timeout-ms", FIELD(request_timeout_ms), 1, HOUR_MS, "10000",
     "The time from a request's first line to its last byte.", "408"},
    {"idle-timeout-ms", FIELD(idle_timeout_ms), 1, HOUR_MS, "75000",
     "How long a connection may send no request, or read less than 16 KiB of an answer.",
     "it is closed"},
};

const size_t ct_setting_count = CT_COUNT(ct_setting_table);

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
};

static struct choice from_environment(const struct ct_setting *setting)
{
    struct choice choice = {.source = ct_setting_variable(setting)};
    choice.text = getenv(choice.source.name);
    /* Kubernetes sets CELLTEX_PORT=tcp://... wherever there is a Service named celltex. */
    if (strcmp(setting->flag, "port") == 0 &&
        (!choice.text || !*choice.text || ct_text_after(choice.text, "tcp://")))
        choice = (struct choice){getenv("PORT"), {"PORT"}};
    if (!choice.text || !*choice.text)
        choice.text = setting->initial;
    return choice;
}

/* Reads the flag at *flags and its value, and moves on to the last word it used. */
static enum celltex_status from_flag(char *const **flags, struct choice *choices,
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
        memcpy(choices[i].source.name, name, sizeof name);
        return choices[i].text ? CELLTEX_OK : CT_BAD_INPUT(error, NULL, "%s needs a value.", name);
    }
    return CT_BAD_INPUT(error, NULL, "Unknown flag \"%s\". Did you mean --%s?", ct_quote(name).text,
                        slip.best);
}

static bool is_origin(const char *text)
{
    const char *host = strstr(text, "://");
    for (const char *letter = text; *letter; letter++) {
        if (!isalnum((unsigned char)*letter) && !strchr("*:/.-_[]+", *letter))
            return false;
    }
    return strcmp(text, "*") == 0 || (host && host[3] != '\0' && !strchr(host + 3, '/'));
}

static enum celltex_status apply(struct ct_settings *settings, const struct ct_setting *setting,
                                 const struct choice *choice, struct celltex_error *error)
{
    void *field = (char *)settings + setting->offset;
    if (field == &settings->cors_origin && !is_origin(choice->text))
        return CT_BAD_INPUT(error, NULL,
                            "%s must be * or one origin without a path, such as "
                            "https://example.com; got \"%s\".",
                            choice->source.name, ct_quote(choice->text).text);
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
    for (; *flags; flags++) {
        if (from_flag(&flags, choices, error) != CELLTEX_OK)
            return error->status;
    }
    for (size_t i = 0; i < ct_setting_count; i++) {
        if (apply(settings, &ct_setting_table[i], &choices[i], error) != CELLTEX_OK)
            return error->status;
    }
    return CELLTEX_OK;
}
