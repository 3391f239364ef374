/* The access log. */
#include <cjson/cJSON.h>
#include <signal.h>
#include <sys/wait.h>

#include "http/expect.h"
#include "support/files.h"

TEST(the_access_log_is_json_lines_whatever_was_sent)
{
    struct folder folder = folder_create();
    struct child server = server_start("--io-threads 1 --access-log '%s/log'", folder.path);
    REPLY image = http_get(server.port, "/texture?size=9");
    expect_status(http_get(server.port, "/\"\\\x1b[2J\xff"), 404);
    server_stop(&server);
    struct ct_buffer log = file_read("%s/log", folder.path);
    const char *rest = NULL;
    cJSON *first = cJSON_ParseWithOpts(log.data, &rest, false);
    ck_assert(first && *rest == '\n');
    cJSON *second = cJSON_ParseWithOpts(rest, NULL, true);
    ck_assert_str_eq(cJSON_GetObjectItem(first, "target")->valuestring, "/texture?size=9");
    ck_assert_str_eq(cJSON_GetObjectItem(first, "cache")->valuestring, "MISS");
    ck_assert_int_eq(cJSON_GetObjectItem(first, "bytes")->valueint, (int)image.body.size);
    ck_assert(cJSON_IsTrue(cJSON_GetObjectItem(first, "complete")));
    ck_assert_str_eq(cJSON_GetObjectItem(second, "target")->valuestring, "/\"\\?[2J?");
    ck_assert_int_eq(cJSON_GetObjectItem(second, "status")->valueint, 404);
    cJSON_Delete(first);
    cJSON_Delete(second);
    ct_buffer_free(&log);
    folder_remove(&folder);
}

static void ask_until_lines_are_dropped(const struct child *server)
{
    for (int i = 0; i < 5000 && http_metric(server->port, "access_log_dropped_total") == 0; i++)
        expect_status(http_get(server->port, "/healthz?v=%01500d", i), 200);
    ck_assert(http_metric(server->port, "access_log_dropped_total") > 0);
}

TEST(a_log_that_nobody_reads_holds_up_neither_requests_nor_the_exit)
{
    struct child server = server_start("--access-log -");
    ask_until_lines_are_dropped(&server);
    kill(server.pid, SIGTERM);
    siginfo_t ending;
    ck_assert_int_eq(waitid(P_PID, (id_t)server.pid, &ending, WEXITED | WNOWAIT), 0);
    struct ct_buffer log = {0};
    ck_assert_int_eq(child_finish(&server, &log), 0);
    ck_assert(log.size > 0 && log.data[log.size - 1] == '\n');
    ct_buffer_free(&log);
}

/* A pipe that nobody has opened, and a full disk. */
static const char *const blocked_logs[] = {"mkfifo log", "ln -s /dev/full log"};

TEST_EACH(a_file_that_takes_no_lines_has_them_counted, CT_COUNT(blocked_logs))
{
    struct folder folder = folder_create();
    ck_assert_int_eq(shell(NULL, "cd '%s' && %s", folder.path, blocked_logs[_i]), 0);
    struct child server = server_start("--access-log '%s/log'", folder.path);
    ask_until_lines_are_dropped(&server);
    server_stop(&server);
    folder_remove(&folder);
}
