#include "server/sizing.h"

#include <stdio.h>

enum {
    PROGRAM_MB = 16,   /* code, libraries, I/O threads and the access log's buffers */
    WORKER_MB = 6,     /* a worker's scratch area, and what its allocator keeps */
    MIN_MEMORY_MB = 8, /* enough for a 1024-pixel PNG */
    MIN_CONNECTIONS = 16,
    CONNECTION_SHARE = 8 /* by default, connections get up to an eighth of the limit */
};

static void lower_default(struct ct_settings *settings, int *field, int64_t fits, int least)
{
    if (!ct_settings_given(settings, field) && fits < *field)
        *field = (int)CT_MAX(fits, least);
}

struct ct_sizing_note ct_sizing_fit(struct ct_settings *settings, int64_t limit_bytes,
                                    size_t connection_bytes)
{
    const struct ct_settings before = *settings;
    const int64_t mib = CT_MIB;
    int64_t limit_mb = limit_bytes / mib;
    lower_default(settings, &settings->max_connections,
                  limit_bytes / CONNECTION_SHARE / (int64_t)connection_bytes, MIN_CONNECTIONS);
    int64_t fixed_mb = PROGRAM_MB + (int64_t)WORKER_MB * settings->threads +
                       (settings->max_connections * (int64_t)connection_bytes + mib - 1) / mib;

    /* Two defaults shrink in proportion. Beside a given value, the default takes what is left. */
    int64_t room_mb = limit_mb - fixed_mb;
    int64_t cache_mb =
        ct_settings_given(settings, &settings->memory_mb)
            ? room_mb - settings->memory_mb
            : room_mb * settings->cache_mb / (settings->cache_mb + settings->memory_mb);
    lower_default(settings, &settings->cache_mb, CT_MIN(cache_mb, room_mb - MIN_MEMORY_MB), 0);
    lower_default(settings, &settings->memory_mb, room_mb - settings->cache_mb, MIN_MEMORY_MB);

    struct ct_sizing_note note = {""};
    char flags[96];
    snprintf(flags, sizeof flags, "--cache-mb %d --memory-mb %d --max-connections %d",
             settings->cache_mb, settings->memory_mb, settings->max_connections);
    int64_t need_mb = fixed_mb + settings->cache_mb + settings->memory_mb;
    if (need_mb > limit_mb)
        snprintf(
            note.text, sizeof note.text,
            "warning: %s --threads %d can use %lld MiB, more than the cgroup's limit of %lld MiB",
            flags, settings->threads, (long long)need_mb, (long long)limit_mb);
    else if (settings->cache_mb != before.cache_mb || settings->memory_mb != before.memory_mb ||
             settings->max_connections != before.max_connections)
        snprintf(note.text, sizeof note.text, "using %s to fit the cgroup's limit of %lld MiB",
                 flags, (long long)limit_mb);
    return note;
}
