/* Settings that the server works out: its origin, and its size within a cgroup. */
#include <stdlib.h>

#include "render/cgroup.h"
#include "runner/runner.h"
#include "server/sizing.h"
#include "support/files.h"
#include "support/process.h"

static const char *const origins[][2] = {
    {"*", "*"},
    {"https://Example.com:443", "https://example.com"},
    {" HTTP://localhost:080/ ", "http://localhost"},
    {"http://localhost:443", "http://localhost:443"},
    {"http://127.1:05173", "http://127.0.0.1:5173"},
    {"http://[0:0:0:0:0:0:0:1]", "http://[::1]"},
    {"https://[2001:DB8::0A]:8443", "https://[2001:db8::a]:8443"},
    {"safari-web-extension://AB-12", "safari-web-extension://AB-12"},
};

TEST_EACH(an_origin_is_written_as_browsers_write_it, CT_COUNT(origins))
{
    struct ct_origin origin;
    ck_assert_pstr_eq(ct_origin_read(&origin, origins[_i][0]), NULL);
    ck_assert_str_eq(origin.text, origins[_i][1]);
}

static const char *const non_origins[][2] = {
    {"https://*.example.com", "wildcard"},
    {"https://a.example, https://b.example", "list"},
    {"https://a\r\nX: y", "list"},
    {"example.com", "scheme"},
    {"", "scheme"},
    {"https://example.com/app", "path"},
    {"https://me@example.com", "user"},
    {"https://example.com:65536", "port"},
    {"https://example.com:", "port"},
    {"https://", "host"},
    {"https://b\xc3\xbc.example", "xn--"},
    {"http://1.2.3.256", "host"},
    {"http://[::g]", "host"},
};

TEST_EACH(what_no_browser_would_match_is_refused_with_the_reason, CT_COUNT(non_origins))
{
    struct ct_origin origin;
    const char *reason = ct_origin_read(&origin, non_origins[_i][0]);
    ASSERT_HAS(reason ? reason : "", non_origins[_i][1]);
}

#define V1_CPU "echo 100000 >cpu/cpu.cfs_period_us; echo >cpu/cpu.cfs_quota_us "

static const struct {
    int64_t (*read)(const struct ct_cgroup *cgroup);
    const char *membership, *files;
    int64_t limit;
} cgroups[] = {
    {ct_cgroup_cpus, "0::/a/b", "echo max 100000 >a/b/cpu.max", CT_UNLIMITED},
    {ct_cgroup_cpus, "0::/a/b", "echo 150000 100000 >a/b/cpu.max", 2},
    {ct_cgroup_cpus, "0::/a/b", "echo 800000 100000 >a/b/cpu.max; echo 300000 100000 >a/cpu.max",
     3},
    {ct_cgroup_cpus, "0::/", "echo 10000 100000 >cpu.max", 1},
    {ct_cgroup_cpus, "3:cpu,cpuacct:/elsewhere", V1_CPU "400000", 4},
    {ct_cgroup_cpus, "3:cpu,cpuacct:/", V1_CPU "-1", CT_UNLIMITED},
    {ct_cgroup_memory_bytes, "0::/a/b", "echo max >a/b/memory.max", CT_UNLIMITED},
    {ct_cgroup_memory_bytes, "0::/", "echo 8589934592 >memory.max", 8589934592},
    {ct_cgroup_memory_bytes, "0::/a/b", "echo 900 >a/b/memory.max; echo 700 >a/memory.high", 700},
    {ct_cgroup_memory_bytes, "4:memory:/docker/1f", "echo 500 >memory/memory.limit_in_bytes", 500},
    {ct_cgroup_memory_bytes, "4:memory:/", "echo 9223372036854771712 >memory/memory.limit_in_bytes",
     CT_UNLIMITED},
};

TEST_EACH(the_tightest_cgroup_limit_is_found, CT_COUNT(cgroups))
{
    struct folder root = folder_create();
    ck_assert_int_eq(shell(NULL,
                           "cd '%s' && mkdir -p a/b memory cpu,cpuacct && ln -s cpu,cpuacct cpu && "
                           "echo %s >self && %s",
                           root.path, cgroups[_i].membership, cgroups[_i].files),
                     0);
    char membership[sizeof root.path + 8];
    snprintf(membership, sizeof membership, "%s/self", root.path);
    ck_assert_int_eq(cgroups[_i].read(&(struct ct_cgroup){membership, root.path}),
                     cgroups[_i].limit);
    folder_remove(&root);
}

static const struct {
    int64_t limit_mb;
    char *flag;
    int cache_mb, memory_mb, connections;
    const char *note;
} sizings[] = {
    {CT_UNLIMITED / CT_MIB, NULL, 256, 512, 4096, NULL},
    {1024, NULL, 256, 512, 1310, "using"},
    {256, NULL, 65, 131, 327, "using --cache-mb 65 --memory-mb 131 --max-connections 327 to fit"},
    {256, "--cache-mb=0", 0, 196, 327, "using"},
    {256, "--memory-mb=190", 6, 190, 327, "using"},
    {256, "--cache-mb=256", 256, 8, 327, "can use 324 MiB, more than the cgroup's limit of 256"},
    {256, "--memory-mb=512", 0, 512, 327, "warning"},
    {256, "--max-connections=4096", 0, 8, 4096, "warning"},
    {16, NULL, 0, 8, 20, "warning"},
};

TEST_EACH(defaults_shrink_to_a_memory_limit_and_given_values_are_warned_of, CT_COUNT(sizings))
{
    struct ct_settings settings;
    struct celltex_error error;
    char *const flags[] = {"--threads=2", sizings[_i].flag, NULL};
    ck_assert_int_eq(ct_settings_read(&settings, flags, &error), CELLTEX_OK);
    struct ct_sizing_note note =
        ct_sizing_fit(&settings, sizings[_i].limit_mb * (int64_t)CT_MIB, 100 * CT_KIB);
    ck_assert_int_eq(settings.cache_mb, sizings[_i].cache_mb);
    ck_assert_int_eq(settings.memory_mb, sizings[_i].memory_mb);
    ck_assert_int_eq(settings.max_connections, sizings[_i].connections);
    if (sizings[_i].note)
        ASSERT_HAS(note.text, sizings[_i].note);
    else
        ck_assert_str_eq(note.text, "");
}
