/* What we do to save libwebp's time, against libwebp given the whole picture. */
#include "formats/webp_config.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

/* With our settings and seams, or else with method 2 and libwebp's defaults. */
static struct ct_buffer encode_whole(const char *query, const struct picture *png, bool as_ours)
{
    struct celltex_spec *spec = spec_of("%s&format=webp", query);
    WebPConfig config;
    WebPPicture picture;
    ck_assert(WebPConfigInit(&config) && WebPPictureInit(&picture));
    picture.use_argb = 1;
    picture.width = png->width;
    picture.height = png->height;
    ck_assert(WebPPictureAlloc(&picture));
    for (int i = 0; i < png->width * png->height; i++) {
        const uint16_t *pixel = picture_at(png, i % png->width, i / png->width);
        picture.argb[i] = 0xff000000 | (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
    }
    config.method = 2;
    config.quality = (float)spec->quality;
    if (as_ours)
        ct_webp_prepare(&config, spec, picture.argb);
    WebPMemoryWriter writer;
    WebPMemoryWriterInit(&writer);
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = &writer;
    ck_assert(WebPEncode(&config, &picture));
    struct ct_buffer file = {0};
    ct_buffer_append(&file, writer.mem, writer.size);
    WebPMemoryWriterClear(&writer);
    WebPPictureFree(&picture);
    celltex_spec_destroy(spec);
    return file;
}

static struct ct_buffer ours(const char *query)
{
    char webp[160];
    snprintf(webp, sizeof webp, "%s&format=webp", query);
    return render_file(webp, 2);
}

static const char *const banded[] = {"preset=lava&size=301x203",
                                     "preset=flagstone&size=256x257",
                                     "preset=wash&size=99x130&samples=3",
                                     "size=70x65&tile=1&colors=red,blue",
                                     "size=70x130&mode=distance",
                                     "size=5x1&tile=1",
                                     "size=7x2&tile=1",
                                     "size=1x9&tile=1"};

/* The npm package takes the other way, so this also keeps its pictures like ours. */
TEST_EACH(planes_made_band_by_band_give_the_same_file, CT_COUNT(banded))
{
    struct picture png = picture_of("%s", banded[_i]);
    struct ct_buffer whole = encode_whole(banded[_i], &png, true);
    struct ct_buffer file = ours(banded[_i]);
    ck_assert_uint_eq(file.size, whole.size);
    ck_assert(memcmp(file.data, whole.data, file.size) == 0);
    ct_buffer_free(&whole);
    ct_buffer_free(&file);
    picture_free(&png);
}

static double psnr_of(struct ct_buffer *file, const struct picture *png)
{
    struct picture picture = picture_decode(file);
    double psnr = picture_psnr(&picture, png);
    picture_free(&picture);
    ct_buffer_free(file);
    return psnr;
}

/* Adds our size over the usual one, and the decibels that we lose. */
static void compare(const char *query, double *size, double *loss)
{
    struct picture png = picture_of("%s", query);
    struct ct_buffer usual = encode_whole(query, &png, false);
    struct ct_buffer file = ours(query);
    *size += (double)file.size / (double)usual.size;
    *loss += psnr_of(&usual, &png) - psnr_of(&file, &png);
    picture_free(&png);
}

TEST(grain_is_encoded_in_haste_yet_no_larger_and_as_close)
{
    const char *const names[] = {"flagstone", "lakebed", "magma", "marble", "ice"};
    const size_t count = CT_COUNT(names);
    double size = 0;
    double loss = 0;
    for (size_t i = 0; i < count; i++) {
        char query[64];
        snprintf(query, sizeof query, "preset=%s&size=384", names[i]);
        compare(query, &size, &loss);
    }
    ck_assert_double_le(size / (double)count, 1);
    ck_assert_double_le(loss / (double)count, 0.3);

    struct celltex_spec *spec = spec_of("preset=flagstone&format=webp");
    WebPConfig config;
    ct_webp_configure(&config, spec, &(struct ct_webp_spread){.high = {200, 200, 200, 20}});
    ck_assert_int_eq(config.method, 0);
    celltex_spec_destroy(spec);
}

static const char *const not_hastened[] = {"preset=marble&size=384&colors=666,fff",
                                           "preset=terrazzo&size=384&quality=80"};

/* In haste, each of these is a tenth larger or more. */
TEST_EACH(grey_grain_and_a_low_quality_stay_small, CT_COUNT(not_hastened))
{
    double size = 0;
    double loss = 0;
    compare(not_hastened[_i], &size, &loss);
    ck_assert_double_lt(size, 1.02);
}
