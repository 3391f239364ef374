#include "render/cgroup.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* In cgroup v1, no limit on memory is written as a number near 2^63. */
#define ENORMOUS (INT64_MAX / 2)

const struct ct_cgroup ct_cgroup_own = {"/proc/self/cgroup", "/sys/fs/cgroup"};

/* The first or second number of a cgroup file. CT_UNLIMITED if it is missing, "max" or -1. */
static int64_t read_number(const char *folder, const char *name, bool second)
{
    char path[PATH_MAX + 32];
    char line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file))
            line[0] = '\0';
        fclose(file);
    }
    int64_t number = strtoll(line + (second ? strcspn(line, " ") : 0), NULL, 10);
    return number > 0 && number < ENORMOUS ? number : CT_UNLIMITED;
}

static int64_t folder_cpus(const char *folder)
{
    int64_t quota = read_number(folder, "cpu.max", false);
    int64_t period = read_number(folder, "cpu.max", true);
    if (quota == CT_UNLIMITED) {
        quota = read_number(folder, "cpu.cfs_quota_us", false);
        period = read_number(folder, "cpu.cfs_period_us", false);
    }
    return quota == CT_UNLIMITED || period == CT_UNLIMITED ? CT_UNLIMITED
                                                           : (quota - 1) / period + 1;
}

static int64_t folder_memory(const char *folder)
{
    /* Past memory.high a process is not killed, but slowed to a crawl. */
    static const char *const names[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
    int64_t limit = CT_UNLIMITED;
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        int64_t bytes = read_number(folder, names[i], false);
        limit = CT_MIN(limit, bytes);
    }
    return limit;
}

struct controller {
    const char *name;
    int64_t (*read)(const char *folder);
};

/* `line` is "id:controllers:path", with no controllers in cgroup v2. */
static int64_t line_limit(char *line, const char *root, struct controller controller)
{
    ct_text_split(&line, ':');
    const char *names = line ? ct_text_split(&line, ':') : NULL;
    if (!line || (*names != '\0' && !strstr(names, controller.name)))
        return CT_UNLIMITED;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/%s%s", root, names, ct_text_trim(line));
    int64_t limit = controller.read(folder);
    for (char *slash; (slash = strrchr(folder, '/')) && slash > folder + strlen(root);) {
        *slash = '\0';
        int64_t above = controller.read(folder);
        limit = CT_MIN(limit, above);
    }
    return limit;
}

static int64_t tightest(const struct ct_cgroup *cgroup, struct controller controller)
{
    int64_t limit = CT_UNLIMITED;
    FILE *file = fopen(cgroup->membership, "re");
    if (!file)
        return limit;
    for (char line[PATH_MAX / 2]; fgets(line, sizeof line, file);) {
        int64_t here = line_limit(line, cgroup->root, controller);
        limit = CT_MIN(limit, here);
    }
    fclose(file);
    return limit;
}

int64_t ct_cgroup_cpus(const struct ct_cgroup *cgroup)
{
    return tightest(cgroup, (struct controller){"cpu", folder_cpus});
}

int64_t ct_cgroup_memory_bytes(const struct ct_cgroup *cgroup)
{
    return tightest(cgroup, (struct controller){"memory", folder_memory});
}
