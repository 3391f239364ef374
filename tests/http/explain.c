/* /explain. */
#include "http/expect.h"
#include "spec/presets.h"

static const char *const answers[][2] = {
    {"preset=lava&warp=0.6&points=9&jitter=1",
     "\"changed\":[],\"needed\":[\"preset\",\"points\",\"format\"]"},
    {"preset=porcelain&mode=cells", "\"smooth\":\"0\""},
    {"preset=porcelain&mode=cells", "\"changed\":[]"},
    {"mode=edge&metric=manhattan", "\"mode\":\"difference\",\"metric\":\"manhattan\""},
    {"metric=manhattan&mode=edge", "\"changed\":[\"metric\"]"},
    {"format=svg&warp=1", "\"changed\":[\"format\"]"},
    {"preset=lava&format=svg", "\"changed\":[\"mode\"]"},
    {"x=5&cell=9&tile=1", "\"changed\":[\"x\"]"},
    {"w=30&h=20&dpr=2&mode=inverted",
     "\"size\":\"30x20\",\"width\":\"30\",\"height\":\"20\",\"dpr\":\"2\""},
    {"mode=inverted", "\"invert\":\"0\""},
    {"", "\"jitter\":\"No effect unless layout is grid or hex.\""},
    {"preset=mesh&tile=0", "\"endless\":true"},
    {"preset=pebbles&x=0", "\"needed\":[\"preset\",\"x\",\"format\"]"},
    {"preset=pebbles&x=0", "\"endless\":true"},
    {"stroke=red&map=normal", "\"radius\":\"No effect unless map is color or relief"},
    {"layout=hex&sites=0,0", "\"jitter\":\"No effect unless sites is empty.\""},
    {"gradient=90&map=ao", "\"scatter\":\"No effect unless map is"},
    {"mode=triangles", "\"format\":\"svg\""},
    {"mode=triangles&gradient=right&fade=top", "\"format\":\"svg\""},
    {"mode=triangles&points=5000", "\"format\":\"webp\""},
    {"mode=triangles&warp=0.5", "\"format\":\"webp\""},
    {"mode=blend", "\"format\":\"webp\""},
    {"map=orm", "\"format\":\"png\""},
    {"map=normal", "\"format\":\"png\""},
    {"depth=16", "\"format\":\"png\""},
    {"size=5000", "\"format\":\"png\""},
    {"mode=cells&points=5000", "\"format\":\"webp\""},
    {"preset=pebbles&size=1920x600", "\"format\":\"svg\""},
    {"preset=pebbles&size=1920x600&cell=12", "\"format\":\"webp\""},
    {"preset=pebbles&frames=2", "\"format\":\"webp\""},
};

TEST(a_query_is_explained)
{
    struct child server = server_start("--threads 1");
    for (size_t i = 0; i < CT_COUNT(answers); i++) {
        REPLY reply = http_get(server.port, "/explain?%s", answers[i][0]);
        ck_assert_int_eq(reply.status, 200);
        ck_assert_msg(strstr(reply.body.data, answers[i][1]), "%s: %.1500s", answers[i][0],
                      reply.body.data);
    }
    for (size_t i = 0; i < ct_preset_count; i++) {
        char format[32];
        snprintf(format, sizeof format, "\"format\":\"%s\"", ct_presets[i].format);
        REPLY reply = http_get(server.port, "/explain?preset=%s", ct_presets[i].name);
        ASSERT_HAS(reply.body.data, format);
    }
    expect_problem(http_get(server.port, "/explain?points=0"), 400, "points", "from 1 to");
    server_stop(&server);
}
