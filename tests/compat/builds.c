#include "compat/builds.h"

#include <limits.h>
#include <stdlib.h>
#include <webp/decode.h>

#include "support/picture.h"

const char *build_folder(enum build build)
{
    return built_program(build == RELEASED ? "released/build" : ".");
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
    WebPBitstreamFeatures features;
    return WebPGetFeatures((const uint8_t *)file->data, file->size, &features) == VP8_STATUS_OK &&
           features.format == 1;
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
    struct picture then = picture_decode(&files[RELEASED]);
    struct picture now = picture_decode(&files[CURRENT]);
    ck_assert_msg(then.rgba && now.rgba, "a broken file: %.900s", what);
    int distance = picture_distance(&then, &now);
    ck_assert_msg(distance != INT_MAX && then.depth == now.depth &&
                      then.color_chunk == now.color_chunk &&
                      is_lossy(&files[RELEASED]) == is_lossy(&files[CURRENT]),
                  "another kind of picture: %.900s", what);
    ck_assert_msg(is_lossy(&files[RELEASED]) ? mean_distance(&then, &now) < 6 : distance == 0,
                  "pixels differ by up to %d: %.900s", distance, what);
    picture_free(&then);
    picture_free(&now);
}
