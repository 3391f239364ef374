#include "formats/webp_config.h"

#include <math.h>

enum {
    /* A picture whose colours span up to LOW_CONTRAST levels gets the finest settings, and from
     * FULL_CONTRAST on it gets the usual ones. */
    LOW_CONTRAST = 40,
    FULL_CONTRAST = 80,
    /* How far a pixel at a seam may move. A larger step there is an edge of the picture's own. */
    SEAM_LEVELS = 3
};

/* The range of the colour channel that varies most. */
static int contrast_of(const uint32_t *pixels, size_t count)
{
    int contrast = 0;
    for (int shift = 0; shift < 24 && contrast < FULL_CONTRAST; shift += 8) {
        uint8_t low = 255;
        uint8_t high = 0;
        for (size_t i = 0; i < count; i++) {
            uint8_t level = (uint8_t)(pixels[i] >> shift);
            low = CT_MIN(low, level);
            high = CT_MAX(high, level);
        }
        contrast = CT_MAX(contrast, high - low);
    }
    return contrast;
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

static void pull_together(uint32_t *a, uint32_t *b)
{
    for (int shift = 0; shift < 24; shift += 8) {
        int step = (int)(*b >> shift & 0xff) - (int)(*a >> shift & 0xff);
        step = CT_MAX(-2 * SEAM_LEVELS, CT_MIN(step, 2 * SEAM_LEVELS));
        /* Neither passes the other, so nothing carries into the next channel. */
        *a += (uint32_t)(step / 2) << shift;
        *b -= (uint32_t)(step - step / 2) << shift;
    }
}

/* A decoder smooths the steps between blocks, but not the one from an edge of a tile to the
 * opposite edge, where the errors of both sides add to the picture's own slope. Taking that slope
 * out beforehand leaves only the errors. */
static void smooth_seams(uint32_t *pixels, size_t width, size_t height)
{
    for (size_t y = 0; y < height; y++)
        pull_together(&pixels[y * width], &pixels[y * width + width - 1]);
    for (size_t x = 0; x < width; x++)
        pull_together(&pixels[x], &pixels[(height - 1) * width + x]);
}

void ct_webp_prepare(WebPConfig *config, const struct celltex_spec *spec, uint32_t *pixels)
{
    config->exact = 1; /* keep the colour under clear pixels, against dark fringes */
    config->lossless = ct_webp_is_lossless(spec);
    /* For lossless files `quality` is the effort. Greater efforts cost far more than they save. */
    config->quality = config->lossless ? 20 : (float)spec->quality;
    config->method = config->lossless ? 1 : 2;
    if (config->lossless)
        return;

    size_t width = (size_t)celltex_spec_width(spec);
    size_t height = (size_t)celltex_spec_height(spec);
    int contrast = contrast_of(pixels, width * height);
    if (contrast < FULL_CONTRAST)
        refine_for_low_contrast(config, contrast, width * height);
    if (spec->tile)
        smooth_seams(pixels, width, height);
}
