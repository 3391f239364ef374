#include "compat/builds.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "support/files.h"
#include "support/picture.h"
#include "support/require.h"

int release_minor(void)
{
    const char *release = getenv("RELEASE");
    REQUIRE(release && strncmp(release, "1.", 2) == 0);
    return (int)strtol(release + 2, NULL, 10);
}

static const char *in_release(const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "released-1.%d.0/%s", release_minor(), name);
    return built_program(path);
}

const char *release_caller(void)
{
    return in_release("caller");
}

const char *build_folder(enum build build)
{
    return build == RELEASED ? in_release("build") : built_program(".");
}

void servers_start(struct child servers[BUILDS], const char *variables, const char *flags)
{
    for (enum build build = RELEASED; build < BUILDS; build++) {
        char command[PATH_MAX + 512];
        snprintf(command, sizeof command, "%s exec '%s/celltex' serve %s", variables,
                 build_folder(build), flags);
        servers[build] = server_start_command(command);
    }
}

void servers_stop(struct child servers[BUILDS])
{
    server_stop(&servers[RELEASED]);
    server_stop(&servers[CURRENT]);
}

static bool is_lossy(const struct ct_buffer *file)
{
    /* The name of a lossy frame's chunk, which in an animation follows the first frame's header. */
    return file->size > 12 && memcmp(file->data + 8, "WEBP", 4) == 0 &&
           memmem(file->data, file->size, "VP8 ", 4);
}

static bool is_svg(const struct ct_buffer *file)
{
    return file->size > 0 && file->data[0] == '<';
}

/* An SVG is drawn on grey, so that the colour of a clear pixel does not count. */
static struct picture decode(const struct ct_buffer *file)
{
    if (!is_svg(file))
        return picture_decode(file);
    struct folder folder = folder_create();
    struct ct_buffer drawn = {0};
    file_write(&folder, "a.svg", file->data, file->size);
    REQUIRE(shell(&drawn, "rsvg-convert -b grey '%s/a.svg'", folder.path) == 0);
    folder_remove(&folder);
    struct picture picture = picture_decode(&drawn);
    ct_buffer_free(&drawn);
    return picture;
}

static double mean_distance(const struct picture *a, const struct picture *b)
{
    size_t count = (size_t)a->width * (size_t)a->height * 4;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += abs(a->rgba[i] - b->rgba[i]);
    return sum / (double)count;
}

void expect_same_picture(const struct ct_buffer files[BUILDS], const char *what)
{
    struct picture then = decode(&files[RELEASED]);
    struct picture now = decode(&files[CURRENT]);
    ck_assert_msg(then.rgba && now.rgba, "a broken file: %.900s", what);
    int distance = picture_distance(&then, &now);
    ck_assert_msg(distance != INT_MAX && then.depth == now.depth &&
                      then.color_chunk == now.color_chunk &&
                      is_lossy(&files[RELEASED]) == is_lossy(&files[CURRENT]),
                  "another kind of picture: %.900s", what);
    double mean = mean_distance(&then, &now);
    double allowed = is_lossy(&files[RELEASED]) ? 6 : is_svg(&files[RELEASED]) ? 0.05 : 0;
    ck_assert_msg(mean <= allowed, "pixels differ by up to %d, and by %g on average: %.900s",
                  distance, mean, what);
    picture_free(&then);
    picture_free(&now);
}
