/* A URL keeps its pixels: on every kernel, through every encoder, on any number of threads. */
#include <inttypes.h>

#include "runner/runner.h"
#include "spec/params.h"
#include "spec/values.h"
#include "support/chance.h"
#include "support/files.h"
#include "support/picture.h"
#include "support/pins.h"
#include "support/process.h"
#include "support/textures.h"

enum { SHARES = 8 };

static void check_kernels(const char *query, uint64_t expected)
{
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    for (size_t i = ct_kernels_available(variants); i > 0; i--) {
        uint64_t hash = unencoded_hash(query, variants[i - 1]);
        ck_assert_msg(hash == expected, "%s gives %016" PRIx64 " for %.900s",
                      variants[i - 1]->cells.name, hash, query);
    }
}

TEST_EACH(pinned_pixels_hold, SHARES)
{
    const struct pin *pins = pins_read();
    for (int i = 0; *pins[i].query; i++) {
        if (i % SHARES != _i)
            continue;
        check_kernels(pins[i].query, pins[i].hash);
        /* svg.c pins its text, and a JPEG is only close. */
        if (strstr(pins[i].query, "format=svg") || strstr(pins[i].query, "format=jpeg"))
            continue;
        struct picture picture = picture_of("%s", pins[i].query);
        ck_assert_msg(picture_hash(&picture) == pins[i].hash, "%016" PRIx64 " %s",
                      picture_hash(&picture), pins[i].query);
        picture_free(&picture);
    }
}

TEST(every_parameter_keyword_and_preset_has_a_pin)
{
    struct ct_buffer all = {0};
    for (const struct pin *pin = pins_read(); *pin->query; pin++)
        ct_buffer_printf(&all, "&%s&", pin->query);
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        char pair[96];
        snprintf(pair, sizeof pair, "&%s=", param->name);
        ASSERT_HAS(ct_buffer_string(&all), pair);
        for (size_t i = 0; ct_value_choice(param, i); i++) {
            snprintf(pair, sizeof pair, "&%s=%s&", param->name, ct_value_choice(param, i));
            if (!param->initial || strcmp(param->initial, ct_value_choice(param, i)) != 0)
                ASSERT_HAS(ct_buffer_string(&all), pair);
        }
    }
    ct_buffer_free(&all);
}

static void check_png(const struct ct_buffer *file, const char *query)
{
    struct folder folder = folder_create();
    file_write(&folder, "out.png", file->data, file->size);
    ck_assert_msg(shell(NULL, "pngcheck -q '%s/out.png' >&2", folder.path) == 0, "%.900s", query);
    folder_remove(&folder);
}

TEST_EACH(random_files_are_sound_and_equal_on_every_kernel, 12)
{
    uint64_t state = 1000 + (uint64_t)_i;
    for (int round = 0; round < 18; round++) {
        struct ct_buffer query = round < 12 ? chance_query(&state) : chance_hero_query(&state);
        struct ct_buffer file = render_file(query.data, 3);
        struct picture picture = picture_decode(&file);
        ck_assert_msg(picture.rgba, "%.900s", query.data);
        check_png(&file, query.data);
        check_kernels(query.data, picture_hash(&picture));
        picture_free(&picture);
        ct_buffer_free(&file);
        ct_buffer_free(&query);
    }
}

static const char *const banded[] = {
    "size=1024&points=256&mode=product&tile=1",
    "size=2100x2200&mode=difference",
    "size=333x1001&preset=lava",
    "size=400x700&colors=red,transparent&compress=small",
    "size=300x500&map=normal&depth=16&tile=1",
    "size=200x300&preset=mosaic&format=webp",
    "size=200x700&preset=lava&format=jpeg",
    "size=300x500&preset=aurora&legible=fff",
    "size=90x150&frames=9&tint=1",
    "size=90x150&frames=9&format=webp",
};

TEST_EACH(bytes_are_equal_on_1_2_and_7_threads, CT_COUNT(banded))
{
    struct ct_buffer one = render_file(banded[_i], 1);
    for (int threads = 2; threads <= 7; threads += 5) {
        struct ct_buffer many = render_file(banded[_i], threads);
        ck_assert_uint_eq(many.size, one.size);
        ck_assert(memcmp(many.data, one.data, one.size) == 0);
        ct_buffer_free(&many);
    }
    if (!strstr(banded[_i], "format="))
        check_png(&one, banded[_i]);
    ct_buffer_free(&one);
}
