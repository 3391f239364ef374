/* An allocation that succeeds may still set errno, and then no answer may change. */
#include "faults/faults.h"
#include "http/expect.h"
#include "support/files.h"

static struct child start_with_stray_errno(const struct folder *folder)
{
    file_write(folder, "faults", &(struct faults){.stray_errno = true}, sizeof(struct faults));
    char command[2048];
    snprintf(command, sizeof command, "CELLTEX_FAULTS='%s/faults' exec '%s' serve", folder->path,
             built_program("celltex-faulty"));
    return server_start_command(command);
}

TEST(broken_json_is_not_taken_for_a_lack_of_memory)
{
    struct folder folder = folder_create();
    struct child server = start_with_stray_errno(&folder);
    expect_problem(http_post(server.port, "/texture", "{\"size\":}", 9), 400, NULL, "column 9");
    expect_image(http_post(server.port, "/texture", "{\"size\":9}", 10), "size=9");
    server_stop(&server);
    folder_remove(&folder);
}

static const char *const webp_queries[] = {
    "format=webp&size=16",
    "format=webp&size=40&colors=red,0000",
    "format=webp&size=40&colors=red,0000&quality=100",
};

TEST_EACH(a_webp_is_not_taken_for_a_lack_of_memory, CT_COUNT(webp_queries))
{
    struct folder folder = folder_create();
    struct child server = start_with_stray_errno(&folder);
    expect_image(http_get(server.port, "/texture?%s", webp_queries[_i]), webp_queries[_i]);
    server_stop(&server);
    folder_remove(&folder);
}
