/* --host ::, which the container image sets. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <netinet/in.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "http/expect.h"
#include "support/files.h"

/* From now on this process and its children see a kernel that was booted without IPv6. */
static void lose_ipv6(void)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, AF_INET6, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EAFNOSUPPORT),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    struct sock_fprog program = {CT_COUNT(rules), rules};
    ck_assert(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
              prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0);
    ck_assert_int_eq(socket(AF_INET6, SOCK_STREAM, 0), -1);
}

TEST_EACH(every_address_means_ipv4_and_ipv6_where_there_is_any, 2)
{
    if (_i)
        lose_ipv6();
    bool has_ipv6 = !_i && shell(NULL, "grep -qs ' lo$' /proc/net/if_inet6") == 0;
    struct folder folder = folder_create();
    struct child server = server_start("--host :: --access-log '%s/log'", folder.path);
    expect_status(http_get(server.port, "/healthz"), 200);
    int status =
        shell(NULL, "'%s' health --host ::1 --port %d 2>&1", built_program("celltex"), server.port);
    ck_assert_int_eq(status, !has_ipv6);
    server_stop(&server);
    struct ct_buffer log = file_read("%s/log", folder.path);
    ASSERT_HAS(log.data, "\"client\":\"127.0.0.1\"");
    ct_buffer_free(&log);
    folder_remove(&folder);
}
