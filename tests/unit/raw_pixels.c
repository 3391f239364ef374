/* celltex_render_pixels, and the render without threads. */
#include "formats/pixels.h"
#include "render/serial.h"
#include "runner/runner.h"
#include "support/client.h"
#include "support/hash.h"
#include "support/pins.h"
#include "support/textures.h"

TEST(raw_pixels_are_the_pinned_ones)
{
    for (const struct pin *pin = pins_read(); pin->query[0] != '\0'; pin++) {
        struct celltex_spec *spec = spec_of("%s", pin->query);
        struct celltex_error error;
        size_t size = celltex_spec_pixels_size(spec);
        size_t samples = (size_t)celltex_spec_width(spec) * (size_t)celltex_spec_height(spec) * 4;
        samples *= (size_t)celltex_spec_frames(spec);
        bool deep = celltex_spec_depth(spec) == 16;
        ck_assert_uint_eq(size, deep ? samples * 2 : samples);
        void *pixels = malloc(size);
        ck_assert_int_eq(celltex_render_pixels(NULL, spec, pixels, size, &error), CELLTEX_OK);
        uint64_t hash = HASH_START;
        for (size_t i = 0; i < samples; i++)
            hash = hash_add(hash, deep ? ((uint16_t *)pixels)[i] : ((uint8_t *)pixels)[i]);
        ck_assert_msg(hash == pin->hash, "%s", pin->query);
        free(pixels);
        celltex_spec_destroy(spec);
    }
}

TEST(a_short_buffer_is_refused_and_a_long_one_keeps_its_end)
{
    struct celltex_spec *spec = spec_of("size=3x2");
    struct celltex_error error;
    uint8_t pixels[25] = {[24] = 7};
    ck_assert_int_eq(celltex_render_pixels(NULL, spec, pixels, 23, &error), CELLTEX_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.detail, "need 24 bytes, and the buffer has 23"));
    ck_assert_int_eq(pixels[3], 0);
    ck_assert_int_eq(celltex_render_pixels(NULL, spec, NULL, 24, &error), CELLTEX_BAD_INPUT);
    ck_assert_int_eq(celltex_render_pixels(NULL, spec, pixels, 25, &error), CELLTEX_OK);
    ck_assert_int_eq(pixels[23], 255);
    ck_assert_int_eq(pixels[24], 7);
    celltex_spec_destroy(spec);
}

static bool append(void *file, const void *bytes, size_t size)
{
    ct_buffer_append(file, bytes, size);
    return true;
}

static const char *const queries[] = {"preset=stone-path&size=90x200", "size=70&format=webp",
                                      "size=20x70&frames=3", "size=20x70&frames=3&format=webp"};

TEST_EACH(a_render_without_threads_gives_the_same_file, CT_COUNT(queries))
{
    struct celltex_spec *spec = spec_of("%s", queries[_i]);
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    struct celltex_error error;
    struct ct_buffer serial = {0};
    struct ct_buffer pooled = render_file(queries[_i], 2);
    ck_assert_int_eq(ct_render_serially(spec, &plan, append, &serial, &error), CELLTEX_OK);
    ck_assert(buffers_equal(&serial, &pooled));
    ct_buffer_free(&serial);
    ct_buffer_free(&pooled);
    celltex_spec_destroy(spec);
}

static bool take_two(void *calls, const void *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return ++*(int *)calls < 2;
}

TEST(a_render_without_threads_stops_when_its_write_refuses)
{
    struct celltex_spec *spec = spec_of("size=300");
    struct ct_plan plan = ct_plan_make(spec, &ct_format_pixels);
    struct celltex_error error;
    int calls = 0;
    ck_assert_int_eq(ct_render_serially(spec, &plan, take_two, &calls, &error), CELLTEX_CANCELLED);
    ck_assert_int_eq(calls, 2);
    celltex_spec_destroy(spec);
}
