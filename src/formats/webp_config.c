#include "formats/webp_config.h"

#include <math.h>

#include "base/meter.h"

enum {
    /* A picture whose colours span up to LOW_CONTRAST levels gets the finest settings, and from
     * FULL_CONTRAST on it gets the usual ones. */
    LOW_CONTRAST = 40,
    FULL_CONTRAST = 80,
    /* How far a pixel at a seam may move. A larger step there is an edge of the picture's own. */
    SEAM_LEVELS = 3,
    /* The place in a spread of the difference of red and blue, and a range of it that is not grey.
     */
    HUE = 3,
    LEAST_HUES = 8
};

/* The range of the colour channel that varies most. */
static int contrast_of(const struct ct_webp_spread *spread)
{
    int contrast = 0;
    for (int i = 0; i < HUE; i++)
        contrast = CT_MAX(contrast, spread->high[i] - spread->low[i]);
    return contrast;
}

static bool has_hues(const struct ct_webp_spread *spread)
{
    return spread->high[HUE] - spread->low[HUE] >= LEAST_HUES;
}

void ct_webp_spread_join(struct ct_webp_spread *spread, const struct ct_webp_spread *other)
{
    for (int i = 0; i <= HUE; i++) {
        spread->low[i] = CT_MIN(spread->low[i], other->low[i]);
        spread->high[i] = CT_MAX(spread->high[i], other->high[i]);
    }
}

void ct_webp_spread_add(struct ct_webp_spread *spread, const uint8_t *pixels, size_t pixel_size,
                        size_t count)
{
    struct ct_webp_spread all = *spread;
    for (size_t at = 0; at < count; at++, pixels += pixel_size) {
        /* No setting depends on how much more there is. */
        if (at % 256 == 0 && contrast_of(&all) >= FULL_CONTRAST && has_hues(&all))
            break;
        const int levels[] = {pixels[0], pixels[1], pixels[2], pixels[0] - pixels[2]};
        for (int i = 0; i <= HUE; i++) {
            all.low[i] = CT_MIN(all.low[i], levels[i]);
            all.high[i] = CT_MAX(all.high[i], levels[i]);
        }
    }
    *spread = all;
}

/* The power that a low-contrast picture's share of lost quality is raised to. It falls with the
 * size, so that a background stays near 20 kB. The default quality of 90 becomes 99, 95 or 93; in
 * between, from 96 to 98, libwebp stops smoothing the edges of blocks while they still show. */
static double power_for(size_t count)
{
    if (count <= (size_t)512 * 512)
        return 2;
    return count <= (size_t)800 * 800 ? 1.3 : 1.15;
}

/* The encoder's errors are a level or two whatever the contrast, and show as blocks where the
 * picture has only a few dozen levels. */
static void refine_for_low_contrast(WebPConfig *config, int contrast, size_t count)
{
    double share = fmin(1, (double)(FULL_CONTRAST - contrast) / (FULL_CONTRAST - LOW_CONTRAST));
    double lost = pow(1 - (double)config->quality / 100, 1 + share * (power_for(count) - 1));
    config->quality = (float)round(100 - 100 * lost);
    config->method = 3; /* the first that weighs each block's error against its bits */
    config->filter_strength = 100;
    /* With several segments, flat blocks get so fine a step that they are not smoothed. */
    config->segments = 1;
    config->sns_strength = 0;
}

/* Grain cannot be predicted, so the search for each block's best prediction gains next to nothing,
 * at least near the default quality. Without it, libwebp sorts blocks into segments by their hues
 * alone. With only one segment left it would skip fitting its probabilities to the picture, which
 * costs a tenth of the size or more. */
static bool is_grainy(const struct celltex_spec *spec, const struct ct_webp_spread *spread)
{
    return spec->grain >= 0.4 && (spec->map == CT_MAP_COLOR || spec->map == CT_MAP_RELIEF) &&
           spec->contrast >= 1 && has_hues(spread) && spec->quality >= 90 && spec->quality <= 92 &&
           celltex_spec_width(spec) >= 256 && celltex_spec_height(spec) >= 256;
}

static void hasten_for_grain(WebPConfig *config)
{
    config->method = 0;
    config->segments = 2;
    config->filter_strength = 100;
    /* So the larger segment keeps the step of the usual settings, and does not round to a finer. */
    config->sns_strength = 35;
    config->quality -= 0.5F;
}

void ct_webp_configure(WebPConfig *config, const struct celltex_spec *spec,
                       const struct ct_webp_spread *spread)
{
    config->exact = 1; /* keep the colour under clear pixels, against dark fringes */
    config->lossless = ct_webp_is_lossless(spec);
    /* For lossless files `quality` is the effort. Greater efforts cost far more than they save. */
    config->quality = config->lossless ? 20 : (float)spec->quality;
    config->method = config->lossless ? 1 : 2;
    if (config->lossless)
        return;
    size_t count = (size_t)celltex_spec_width(spec) * (size_t)celltex_spec_height(spec);
    if (contrast_of(spread) < FULL_CONTRAST)
        refine_for_low_contrast(config, contrast_of(spread), count);
    else if (is_grainy(spec, spread))
        hasten_for_grain(config);
}

/* A decoder smooths the steps between blocks, but not the one from an edge of a tile to the
 * opposite edge, where the errors of both sides add to the picture's own slope. Taking that slope
 * out beforehand leaves only the errors. */
void ct_webp_hide_seam(uint8_t *first, uint8_t *last, size_t step, size_t count)
{
    for (size_t at = 0; at < count * step; at += step) {
        for (size_t i = at; i < at + 3; i++) {
            int slope = CT_MAX(-2 * SEAM_LEVELS, CT_MIN(last[i] - first[i], 2 * SEAM_LEVELS));
            first[i] = (uint8_t)(first[i] + slope / 2);
            last[i] = (uint8_t)(last[i] - (slope - slope / 2));
        }
    }
}

void ct_webp_prepare(WebPConfig *config, const struct celltex_spec *spec, uint32_t *pixels)
{
    size_t width = (size_t)celltex_spec_width(spec);
    size_t height = (size_t)celltex_spec_height(spec);
    size_t stride = width * sizeof *pixels;
    uint8_t *colors = (uint8_t *)pixels + (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    struct ct_webp_spread spread = CT_WEBP_NO_SPREAD;
    for (size_t y = 0; y < height && !ct_webp_is_lossless(spec) && !ct_stopped_after(width); y++)
        ct_webp_spread_add(&spread, colors + y * stride, sizeof *pixels, width);
    ct_webp_configure(config, spec, &spread);
    if (spec->tile && !config->lossless) {
        ct_webp_hide_seam(colors, colors + stride - sizeof *pixels, stride, height);
        ct_webp_hide_seam(colors, colors + (height - 1) * stride, sizeof *pixels, width);
    }
}
