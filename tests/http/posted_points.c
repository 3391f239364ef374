/* What /points answers, sent back as sites. */
#include "http/expect.h"

static const char *const looks[][2] = {{"seed=7&points=9", "size=40&mode=edge"},
                                       {"seed=7&points=1", "size=40"},
                                       {"layout=even&points=4096", "size=90x70&tile=1"}};

TEST_EACH(posted_points_give_the_same_picture, CT_COUNT(looks))
{
    struct child server = server_start("--threads 1");
    REPLY points = http_get(server.port, "/points?%s&%s", looks[_i][0], looks[_i][1]);
    REPLY first = http_get(server.port, "/texture?%s&%s", looks[_i][0], looks[_i][1]);
    char target[64];
    snprintf(target, sizeof target, "/texture?%s", looks[_i][1]);
    REPLY again = http_post(server.port, target, points.body.data, points.body.size);
    ck_assert_msg(again.status == 200, "%s", again.body.data);
    ck_assert(buffers_equal(&first.body, &again.body));
    server_stop(&server);
}
