/* JPEG, against the PNG of the same picture. */
#include <math.h>
#include <stdio.h>

#include <jpeglib.h>

#include "render/plan.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

static double psnr_against_png(const char *query, const char *more)
{
    struct picture png = picture_of("%s", query);
    struct picture jpeg = picture_of("%s&format=jpeg&%s", query, more);
    double psnr = picture_psnr(&png, &jpeg);
    picture_free(&png);
    picture_free(&jpeg);
    return psnr;
}

/* Every kind of row, odd sizes, bands of 21 and of 4 rows, and more bands than restart markers. */
static const char *const pictures[] = {
    "size=1&points=2",
    "size=301x203&preset=marble",
    "size=33x700&points=9&mode=distance",
    "size=75x131&points=5&mode=distance&colors=navy,gold",
    "size=99x131&points=5&samples=3&colors=navy,gold",
    "size=1100x37&points=5&samples=4&colors=navy,gold",
    "size=8192x17&points=9&colors=navy,gold",
    "size=200x130&points=4&smooth=1&mode=distance&map=normal",
};

TEST_EACH(a_jpeg_is_close_to_the_png, CT_COUNT(pictures))
{
    ck_assert_double_gt(psnr_against_png(pictures[_i], ""), 36);
}

TEST(quality_trades_bytes_for_likeness)
{
    const char *query = "size=200&preset=flagstone";
    double usual = psnr_against_png(query, "");
    ck_assert_double_lt(psnr_against_png(query, "quality=30"), usual - 4);
    ck_assert_double_gt(psnr_against_png(query, "quality=100"), usual + 8);
}

/* Encodes the decoded pixels in one go. */
static struct ct_buffer encode_whole(const struct picture *picture, int color_step)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = (JDIMENSION)picture->width;
    jpeg.image_height = (JDIMENSION)picture->height;
    jpeg.input_components = 4;
    jpeg.in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 90, TRUE);
    jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor = color_step;
    jpeg_start_compress(&jpeg, TRUE);
    for (int y = 0; y < picture->height; y++) {
        uint8_t row[4 * 256];
        for (int i = 0; i < 4 * picture->width; i++)
            row[i] = (uint8_t)picture_at(picture, 0, y)[i];
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return (struct ct_buffer){.data = (char *)bytes, .size = size};
}

static const struct {
    const char *query;
    int color_step;
} banded[] = {{"size=203x650&preset=lava&tile=0", 2},
              {"size=203x150&preset=mosaic&samples=3&tile=0", 2},
              {"size=203x150&preset=cobbles&map=normal&samples=3", 1}};

/* This also shows that a data map keeps its colour at full resolution. */
TEST_EACH(bands_decode_as_one_encoding_does, CT_COUNT(banded))
{
    struct picture png = picture_of("%s", banded[_i].query);
    struct ct_buffer file = encode_whole(&png, banded[_i].color_step);
    struct picture whole = picture_decode(&file);
    struct picture jpeg = picture_of("%s&format=jpeg", banded[_i].query);
    ck_assert_int_eq(picture_distance(&whole, &jpeg), 0);
    picture_free(&png);
    picture_free(&whole);
    picture_free(&jpeg);
    ct_buffer_free(&file);
}

static const struct {
    const char *look;
    int rgb[3];
} translucent[] = {{"", {0xbb, 0xbb, 0xff}},
                   {"samples=2", {0xbb, 0xbb, 0xff}},
                   {"background=f00", {0xbb, 0, 0x44}}};

TEST_EACH(translucent_pixels_stand_on_the_background_or_white, CT_COUNT(translucent))
{
    struct picture jpeg =
        picture_of("size=20&format=jpeg&colors=00f4,00f4&%s", translucent[_i].look);
    const uint16_t *pixel = picture_at(&jpeg, 9, 9);
    const int *rgb = translucent[_i].rgb;
    ck_assert_int_le(abs(pixel[0] - rgb[0]) + abs(pixel[1] - rgb[1]) + abs(pixel[2] - rgb[2]), 3);
    picture_free(&jpeg);
}

static const char *const tiles[] = {"preset=porcelain&size=384", "preset=obsidian&size=250",
                                    "preset=wash&size=300",      "preset=marble&size=256",
                                    "preset=lava&size=250",      "preset=water-caustics&size=256"};

/* The step across the seam is about the picture's own, plus what any border of blocks adds. With
 * the encoder left to itself, the ratio for lava is 1.37. */
TEST_EACH(a_tile_shows_no_seam, CT_COUNT(tiles))
{
    struct picture png = picture_of("%s", tiles[_i]);
    struct picture jpeg = picture_of("%s&format=jpeg", tiles[_i]);
    double own = picture_step(&png, 0, CT_MAX_SIDE);
    double seam = picture_step(&jpeg, 0, CT_MAX_SIDE);
    double blocks = picture_step(&jpeg, 8, 8) - picture_step(&png, 8, 8);
    ck_assert_double_lt(seam, 1.25 * (own + blocks));
    picture_free(&png);
    picture_free(&jpeg);
}

TEST(the_largest_streams_in_little_memory)
{
    struct celltex_spec *spec = spec_of("size=8192&colors=navy,gold&format=jpeg");
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    ck_assert(plan.streams);
    ck_assert_uint_lt(plan.working_bytes, 8 * CT_MIB);
    celltex_spec_destroy(spec);
}

static const char *const noisy[] = {"quality=100&colors=000,fff", "quality=90&colors=000,fff",
                                    "quality=100&map=normal&strength=16",
                                    "quality=90&map=normal&strength=16"};

TEST_EACH(noise_stays_within_the_estimate, CT_COUNT(noisy))
{
    char query[128];
    snprintf(query, sizeof query, "size=96&points=90000&levels=0.2,0.21&format=jpeg&%s", noisy[_i]);
    struct celltex_spec *spec = spec_of("%s", query);
    struct ct_buffer file = render_file(query, 1);
    ck_assert_uint_le(file.size, ct_format_jpeg.estimate(spec).output_bytes);
    ct_buffer_free(&file);
    celltex_spec_destroy(spec);
}
