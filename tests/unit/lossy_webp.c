/* Lossy WebP of tiles and of low-contrast pictures, against the PNG. */
#include <stdlib.h>

#include "formats/format.h"
#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

static double against_png(const char *query, int first, int period)
{
    struct picture png = picture_of("%s", query);
    struct picture webp = picture_of("%s&format=webp", query);
    double ratio = picture_step(&webp, first, period) / picture_step(&png, first, period);
    picture_free(&png);
    picture_free(&webp);
    return ratio;
}

static const char *const quiet[] = {"preset=porcelain&size=384", "preset=porcelain&size=250&seed=3",
                                    "preset=obsidian&size=384"};

/* With libwebp's own settings, this ratio and the next are about 2. */
TEST_EACH(a_low_contrast_tile_shows_no_seam, CT_COUNT(quiet))
{
    ck_assert_double_lt(against_png(quiet[_i], 0, CT_MAX_SIDE), 1.15);
}

TEST_EACH(a_low_contrast_picture_shows_no_blocks, CT_COUNT(quiet))
{
    ck_assert_double_lt(against_png(quiet[_i], 4, 4), 1.55);
}

static size_t webp_size(const char *query)
{
    struct ct_buffer file = render_file(query, 2);
    size_t size = file.size;
    ct_buffer_free(&file);
    return size;
}

TEST(a_low_contrast_background_stays_light_and_heeds_quality)
{
    size_t usual = webp_size("preset=porcelain&size=512&dpr=2&format=webp");
    ck_assert_uint_le(usual, 25000);
    ck_assert_uint_le(webp_size("preset=obsidian&size=512&dpr=2&format=webp"), 25000);
    ck_assert_uint_lt(webp_size("preset=porcelain&size=512&dpr=2&format=webp&quality=50"),
                      usual / 2);
}

/* The border of two flat cells, one dark and one light, lies on the seam. */
TEST(an_edge_on_the_seam_stays_sharp)
{
    const char *query = "size=64&tile=1&mode=cells&sites=0.25,0.5,0.75,0.5";
    struct picture png = picture_of("%s", query);
    ck_assert_double_gt(picture_step(&png, 0, CT_MAX_SIDE), 100);
    picture_free(&png);
    ck_assert_double_gt(against_png(query, 0, CT_MAX_SIDE), 0.95);
}

static const char *const translucent[] = {"colors=f000,00ff", "colors=f000,00ff&tint=1"};

/* The encoder has been measured at 38 bytes a pixel for these. */
TEST_EACH(the_estimate_counts_the_encoding_of_alpha, CT_COUNT(translucent))
{
    struct celltex_spec *spec = spec_of("size=1000&format=webp&%s", translucent[_i]);
    ck_assert_uint_ge(ct_format_webp.estimate(spec).working_bytes, 38000000);
    celltex_spec_destroy(spec);
}
