/* The server's settings. One table gives each its flag, variable, default, range and help. */
#ifndef CT_SETTINGS_H
#define CT_SETTINGS_H

#include "render/plan.h"
#include "server/origin.h"

/* How the flags of keys start. No message quotes a word that may be one. */
#define CT_KEY_FLAG "--sign-key"

struct ct_settings {
    const char *host;
    int port;
    int threads, io_threads; /* 0 to go by the CPUs */
    int cache_mb;
    const char *cors_origin;              /* as typed */
    const char *access_log;               /* "" for none */
    const char *sign_key, *sign_key_file; /* keys.h reads them */
    int drain_ms, grace_ms;

    struct ct_limits limits;
    int max_body_kb, max_url_kb, max_json_depth;
    int max_connections, queue, deadline_ms, memory_mb;
    int request_timeout_ms, idle_timeout_ms;

    struct ct_origin origin; /* `cors_origin` as browsers write it */
    uint64_t given;          /* a bit for each row of the table that is not left at its default */
};

struct ct_setting {
    const char *flag; /* without "--" */
    size_t offset;
    bool is_text;
    int min, max;
    const char *initial;
    const char *help;
    const char *past_it; /* for a limit, what happens past it; otherwise NULL */
};

extern const struct ct_setting ct_setting_table[];
extern const size_t ct_setting_count;

struct ct_variable {
    char name[48];
};

/* "cache-mb" gives CELLTEX_CACHE_MB. */
struct ct_variable ct_setting_variable(const struct ct_setting *setting);

/* Takes each setting from `flags` ("--name value" or "--name=value", up to a NULL), else from the
 * environment, else its default. The settings point into those strings. */
enum celltex_status ct_settings_read(struct ct_settings *settings, char *const *flags,
                                     struct celltex_error *error);
/* Whether a flag or a variable set `field`, which is a member of `settings`. */
bool ct_settings_given(const struct ct_settings *settings, const void *field);

#endif
