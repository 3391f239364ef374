#include "render/cpus.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "base/text.h"

/* Reads the one or two numbers of a cgroup file; those missing, and "max", read as 0. */
static void read_numbers(const char *folder, const char *name, long numbers[2])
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
    char *rest = line;
    numbers[0] = strtol(line, &rest, 10);
    numbers[1] = strtol(rest, NULL, 10);
}

static long folder_quota(const char *folder)
{
    long share[2];
    read_numbers(folder, "cpu.max", share); /* cgroup v2 */
    if (share[0] <= 0) {
        long period[2];
        read_numbers(folder, "cpu.cfs_quota_us", share);
        read_numbers(folder, "cpu.cfs_period_us", period);
        share[1] = period[0];
    }
    return share[0] > 0 && share[1] > 0 ? (share[0] - 1) / share[1] + 1 : CT_MAX_THREADS;
}

/* `line` is "id:controllers:path", with no controllers in cgroup v2. */
static long line_quota(char *line, const char *root)
{
    ct_text_split(&line, ':');
    const char *controllers = line ? ct_text_split(&line, ':') : NULL;
    if (!line || (*controllers != '\0' && !strstr(controllers, "cpu")))
        return CT_MAX_THREADS;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, ct_text_trim(line));
    long quota = folder_quota(folder);
    for (char *slash; (slash = strrchr(folder, '/')) && slash > folder + strlen(root);) {
        *slash = '\0';
        long above = folder_quota(folder);
        quota = CT_MIN(quota, above);
    }
    return quota;
}

int ct_cpus_quota(const char *membership, const char *root)
{
    long quota = CT_MAX_THREADS;
    FILE *file = fopen(membership, "re");
    if (!file)
        return CT_MAX_THREADS;
    for (char line[PATH_MAX / 2]; fgets(line, sizeof line, file);) {
        long here = line_quota(line, root);
        quota = CT_MIN(quota, here);
    }
    fclose(file);
    return (int)quota;
}

int ct_cpus_usable(void)
{
    cpu_set_t set;
    int allowed = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 1;
    int quota = ct_cpus_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    return CT_MIN(allowed, quota);
}
