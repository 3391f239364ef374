/* `celltex render` and the help. Each script runs in an empty folder, with the program as $C. */
#include <signal.h>

#include "http/expect.h"
#include "spec/params.h"
#include "support/files.h"

static int run(const struct folder *folder, struct ct_buffer *output, const char *script)
{
    return shell(output, "export C='%s'; cd '%s' && exec 2>&1 </dev/null && %s",
                 built_program("celltex"), folder->path, script);
}

static const struct {
    const char *script, *file, *target;
} renders[] = {
    {"\"$C\" render 'seed=7&mode=product&tile=1' -o out.png", "out.png",
     "/texture?seed=7&mode=product&tile=1"},
    {"\"$C\" render -o card.jpg seed=7 size=50", "card.jpg", "/texture.jpeg?seed=7&size=50"},
    {"\"$C\" render -o Out.WEBP seed=7 size=50", "Out.WEBP", "/texture.webp?seed=7&size=50"},
    {"\"$C\" render 'https://example.com/a/texture.webp?size=9&amp;seed=a/b' -o - >out", "out",
     "/texture.webp?size=9&seed=a/b"},
    {"printf '\\357\\273\\277{\"size\":2100}\\r\\n' >in.json && "
     "\"$C\" render @in.json --threads 3 -o out.png",
     "out.png", "/texture?size=2100"},
    {"echo '{\"preset\":\"lava\"}' | \"$C\" render @- size=30 >out", "out",
     "/texture?preset=lava&size=30"},
    {"printf 'id;x;y\\n1;2,5;5\\n2;-5;15\\n' >p.csv && "
     "\"$C\" render 'size=10&sites=@p.csv&site_units=px' >out",
     "out", "/texture?size=10&sites=0.25,0.5,-0.5,1.5"},
    {"echo old >real.png && ln -s real.png link.png && \"$C\" render size=9 -o link.png",
     "real.png", "/texture?size=9"},
};

TEST_EACH(render_gives_the_servers_bytes, CT_COUNT(renders))
{
    struct folder folder = folder_create();
    struct ct_buffer output = {0};
    ck_assert_int_eq(run(&folder, &output, renders[_i].script), 0);
    ck_assert_str_eq(ct_buffer_string(&output), "");
    struct child server = server_start(" ");
    REPLY reply = http_get(server.port, "%s", renders[_i].target);
    struct ct_buffer file = file_read("%s/%s", folder.path, renders[_i].file);
    ck_assert(buffers_equal(&file, &reply.body));
    ct_buffer_free(&file);
    server_stop(&server);
    folder_remove(&folder);
}

#define LONG_RENDER "\"$C\" render 'size=8192&mode=edge&warp=1&octaves=5&smooth=1' -o old.png"

static const struct {
    const char *script, *words;
    int status;
} failures[] = {
    {"\"$C\" render mdoe=product -o old.png", "Did you mean \"mode\"?", 2},
    {"\"$C\" render format=webp -o old.png", "disagrees with the ending .png", 2},
    {"\"$C\" render -o new.gif", "Cannot write .gif files", 2},
    {"\"$C\" render --seed 7 -o old.png", "Write parameters as a query", 2},
    {"\"$C\" render @absent.json -o old.png", "Cannot read absent.json", 2},
    {"\"$C\" render -o", "-o needs a value", 2},
    {"\"$C\" render -o absent/new.png", "Cannot write absent/new.png", 1},
    {"\"$C\" render >/dev/full", "No space left", 1},
    {"trap '' XFSZ; ulimit -f 8; \"$C\" render -o old.png", "File too large", 1},
    {"script -qec '\"$C\" render size=9' /dev/null", "would garble the terminal", 2},
    {"{ " LONG_RENDER " & } && until ls -A | grep celltex-; do sleep 0.05; done; sleep 0.2; "
     "kill $!; wait $!",
     "celltex-", 128 + SIGTERM},
};

TEST_EACH(a_failed_render_says_why_and_leaves_the_old_file, CT_COUNT(failures))
{
    struct folder folder = folder_create();
    file_write(&folder, "old.png", "old\n", 4);
    struct ct_buffer output = {0};
    ck_assert_int_eq(run(&folder, &output, failures[_i].script), failures[_i].status);
    ASSERT_HAS(ct_buffer_string(&output), failures[_i].words);
    ct_buffer_free(&output);
    run(&folder, &output, "ls -A; cat old.png");
    ck_assert_str_eq(output.data, "old.png\nold\n");
    ct_buffer_free(&output);
    folder_remove(&folder);
}

TEST(a_long_render_shows_progress_on_a_terminal)
{
    struct folder folder = folder_create();
    file_write(&folder, "render.sh", "echo $$ >pid; exec " LONG_RENDER,
               strlen("echo $$ >pid; exec " LONG_RENDER));
    ck_assert_int_eq(run(&folder, NULL,
                         "{ script -qfc 'sh render.sh' screen >/dev/null & } && "
                         "until grep -qs 'Rendering: *[0-9]*%' screen; do "
                         "kill -0 $! || exit 1; sleep 0.05; done; kill $(cat pid); wait"),
                     0);
    folder_remove(&folder);
}

TEST(help_lists_every_parameter_and_the_version_is_the_librarys)
{
    struct ct_buffer output = {0};
    ck_assert_int_eq(shell(&output, "'%s' --version", built_program("celltex")), 0);
    ck_assert_str_eq(output.data, "celltex " CELLTEX_VERSION "\n");
    ck_assert_int_eq(shell(&output, "'%s' --help", built_program("celltex")), 0);
    for (size_t i = 0; i < ct_param_count; i++) {
        char entry[32];
        snprintf(entry, sizeof entry, "\n  %s", ct_params[i].name);
        ASSERT_HAS(output.data, entry);
    }
    ASSERT_HAS(output.data, "--cache-mb");
    ct_buffer_free(&output);
}
