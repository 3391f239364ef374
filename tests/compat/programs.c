/* The release's commands and public functions still work. */
#include <stdlib.h>

#include "compat/builds.h"
#include "support/files.h"

/* Each prints a line of text, and then perhaps a picture. $B is the build's folder, and $CALLER a
 * program that was linked against the released library. */
static const char *const scripts[] = {
    "\"$B/celltex\" render 'seed=7&mode=product&tile=1' -o a.png; echo $?; cat a.png",
    "\"$B/celltex\" render preset=hull size=64 quality=100 -o a.webp; echo $?; cat a.webp",
    "echo; \"$B/celltex\" render 'http://a/texture.png?size=33&amp;seed=x' --threads 3 -o -",
    "echo '{\"size\":[20,30]}' >a.json; echo; \"$B/celltex\" render @a.json -o -",
    "echo; echo '{\"size\":21}' | \"$B/celltex\" render @- -o -",
    "\"$B/celltex\" render mdoe=sum -o a.png 2>/dev/null; echo $?",
    "\"$B/celltex\" render size=9 -o missing/a.png 2>/dev/null; echo $?",
    "\"$B/celltex\" --version | cut -d. -f1",
    "\"$B/celltex\" --help >/dev/null; echo $?",
    "\"$B/celltex\" health --port $SERVER_PORT >/dev/null; echo $?",
    "PORT=$SERVER_PORT \"$B/celltex\" health >/dev/null; echo $?",
    "LD_LIBRARY_PATH=$B \"$CALLER\" 'preset=lava&size=90x60&dpr=2'",
    "LD_LIBRARY_PATH=$B \"$CALLER\" 'size=40&tint=1&format=webp&quality=100'",
    "LD_LIBRARY_PATH=$B \"$CALLER\" 'mode=nonsense'",
    /* Since 1.1.0. */
    "LD_LIBRARY_PATH=$B \"$CALLER\" 'preset=magma&size=40x30&frames=3&depth=16'",
    "\"$B/celltex\" render preset=pebbles color=0a2540 -o a.svg; echo $?; cat a.svg",
};

TEST_EACH(a_command_prints_what_it_did, CT_COUNT(scripts) - (release_minor() < 1 ? 2 : 0))
{
    struct child servers[BUILDS];
    servers_start(servers, "", "");
    setenv("CALLER", release_caller(), 1);
    struct ct_buffer printed[BUILDS] = {{0}};
    struct ct_buffer files[BUILDS];
    for (enum build build = RELEASED; build < BUILDS; build++) {
        struct folder folder = folder_create();
        ck_assert_int_eq(shell(&printed[build], "cd '%s' && B='%s' SERVER_PORT=%d && %s",
                               folder.path, build_folder(build), servers[build].port, scripts[_i]),
                         0);
        folder_remove(&folder);
        char *end = strchr(ct_buffer_string(&printed[build]), '\n');
        ck_assert(end);
        *end++ = '\0';
        files[build] = (struct ct_buffer){
            .data = end, .size = printed[build].size - (size_t)(end - printed[build].data)};
    }
    ck_assert_str_eq(printed[RELEASED].data, printed[CURRENT].data);
    if (files[RELEASED].size > 0 || files[CURRENT].size > 0)
        expect_same_picture(files, scripts[_i]);
    ct_buffer_free(&printed[RELEASED]);
    ct_buffer_free(&printed[CURRENT]);
    servers_stop(servers);
}

TEST(the_caller_uses_every_released_function)
{
    struct ct_buffer exported = {0};
    struct ct_buffer used = {0};
    const char *names = "grep -o 'celltex_.*' | sort";
    shell(&exported, "nm -D --defined-only '%s/libcelltex.so.1' | %s", build_folder(RELEASED),
          names);
    shell(&used, "nm -D -u '%s' | %s", release_caller(), names);
    ASSERT_HAS(ct_buffer_string(&exported), "celltex_render\n");
    ck_assert_str_eq(exported.data, ct_buffer_string(&used));
    ct_buffer_free(&exported);
    ct_buffer_free(&used);
}
