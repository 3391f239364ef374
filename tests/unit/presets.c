/* What /presets says of each preset, and what the backgrounds promise. */
#include <math.h>
#include <stdlib.h>

#include "color/css.h"
#include "runner/runner.h"
#include "spec/presets.h"
#include "support/colorimetry.h"
#include "support/textures.h"

static bool is_background(const struct ct_preset *preset)
{
    return strcmp(preset->group, "Backgrounds") == 0;
}

/* How far the mean over a few seeds, weighted by alpha, lies from a colour, in its worst channel.
 */
static double mean_error(const char *name, const char *extra, uint32_t rgba, int channels)
{
    double sums[4] = {0};
    int count = 0;
    for (int seed = 0; seed < 3; seed++) {
        struct picture picture = picture_of("preset=%s&seed=%d&dpr=0.5&%s", name, seed, extra);
        count += picture.width * picture.height;
        for (int i = 0; i < picture.width * picture.height * 4; i++)
            sums[i % 4] += picture.rgba[i] * (i % 4 == 3 ? 1.0 : picture.rgba[i | 3]);
        picture_free(&picture);
    }
    double worst = 0;
    for (int i = 0; i < channels; i++)
        worst =
            fmax(worst, fabs(sums[i] / (i == 3 ? count : sums[3]) - (rgba >> (24 - 8 * i) & 0xff)));
    return worst;
}

TEST_EACH(the_fallback_colour_is_the_mean, ct_preset_count)
{
    uint32_t rgba = 0;
    ck_assert(ct_color_parse(ct_presets[_i].color, &rgba));
    ck_assert_double_lt(mean_error(ct_presets[_i].name, "", rgba, 4),
                        is_background(&ct_presets[_i]) ? 3 : 9);
}

/* The WCAG ratio at the worst pixel, on a white page, for the better of two body greys. */
static double worst_contrast(const char *name, const char *extra)
{
    struct picture picture = picture_of("preset=%s&%s", name, extra);
    double least = 1;
    double most = 0;
    for (int i = 0; i < picture.width * picture.height; i++) {
        const uint16_t *pixel = picture_at(&picture, i % picture.width, i / picture.width);
        double level[3];
        for (int k = 0; k < 3; k++)
            level[k] = 1 + (pixel[k] / 255.0 - 1) * pixel[3] / 255;
        least = fmin(least, wcag_luminance(level));
        most = fmax(most, wcag_luminance(level));
    }
    picture_free(&picture);
    const double dark[3] = {0.25, 0.25, 0.25};
    const double light[3] = {0.9, 0.9, 0.9};
    return fmax((least + 0.05) / (wcag_luminance(dark) + 0.05),
                (wcag_luminance(light) + 0.05) / (most + 0.05));
}

TEST_EACH(a_background_takes_a_colour_keeps_text_legible_and_is_light, ct_preset_count)
{
    const struct ct_preset *preset = &ct_presets[_i];
    if (!is_background(preset)) {
        ck_assert(strcmp(preset->group, "Heroes") == 0 || strcmp(preset->group, "Materials") == 0 ||
                  strcmp(preset->group, "Patterns") == 0);
        return;
    }
    ck_assert_double_gt(worst_contrast(preset->name, "size=728x90"), 4.5);
    ck_assert_double_gt(worst_contrast(preset->name, "size=300&seed=5"), 4.5);
    ck_assert_double_gt(worst_contrast(preset->name, "size=200&color=0a2540"), 4.5);
    ck_assert_double_gt(worst_contrast(preset->name, "size=200&color=fde68a"), 4.5);
    ck_assert_double_lt(mean_error(preset->name, "color=635bff", 0x635bffff, 3), 9);
    ck_assert_double_lt(mean_error(preset->name, "color=0a2540", 0x0a2540ff, 3), 9);
    char query[96];
    snprintf(query, sizeof query, "preset=%s&dpr=2&format=%s", preset->name, preset->format);
    struct ct_buffer file = render_file(query, 2);
    ck_assert_uint_le(file.size, 25000);
    ct_buffer_free(&file);
}
