/* The rows of the formats that need a codec. Their pieces are pixels, which png.js, webp.js and
 * jpeg.js of lib/core encode. Every other format of src/formats runs in the module as it is. */
#include "formats/jpeg_config.h"
#include "formats/pixels.h"
#include "formats/webp_config.h"
#include "npm/host.h"

/* Beside the pixels that JavaScript holds: the encoder's copy, the filtered rows and the file. */
static struct ct_estimate estimate_png(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t bytes = raster.row_size * (size_t)raster.height;
    double ns_per_byte = spec->compress == CT_COMPRESS_SMALL ? 100 : 10;
    return (struct ct_estimate){.output_bytes = bytes,
                                .working_bytes = 2 * bytes,
                                .finish_ms = (double)bytes * ns_per_byte / 1e6};
}

/* A frame's rows as a PNG holds them, after the palette if there is one. */
static enum celltex_status add_png_band(const struct ct_encoding *encoding,
                                        const struct ct_painted *painted,
                                        struct ct_scratch *scratch, struct ct_chunk **piece)
{
    (void)scratch;
    const struct ct_shader *shader = encoding->shader;
    size_t row_size = shader->raster.row_size;
    *piece = ct_chunk_create(sizeof shader->palette + row_size * (size_t)painted->rows);
    if (!*piece)
        return CELLTEX_NO_MEMORY;
    if (painted->band == 0 && shader->raster.indexed)
        ct_chunk_append(*piece, shader->palette, sizeof shader->palette);
    for (size_t y = 0; y < (size_t)painted->rows; y++)
        ct_chunk_append(*piece, painted->pixels + y * painted->stride, row_size);
    return CELLTEX_OK;
}

const struct ct_format ct_format_png = {
    .name = "png",
    .media_type = "image/png",
    .has_pixels = true,
    .estimate = estimate_png,
    .add_band = add_png_band,
};

static size_t rgba_frame_size(const struct celltex_spec *spec)
{
    return (size_t)celltex_spec_width(spec) * (size_t)celltex_spec_height(spec) * CT_CHANNELS;
}

/* The frame is held four times on its way to the encoder, which at worst (a noisy picture with
 * alpha) takes ten times as much again. */
static struct ct_estimate estimate_webp(const struct celltex_spec *spec)
{
    size_t bytes = rgba_frame_size(spec);
    double ns_per_byte = ct_webp_is_lossless(spec) || !ct_raster_of(spec).opaque ? 40 : 15;
    return (struct ct_estimate){.output_bytes = bytes,
                                .working_bytes = bytes * 14,
                                .finish_ms = (double)bytes * ns_per_byte / 1e6};
}

/* The settings depend on a frame's pixels, so its bands are collected. Here they come in order. */
struct webp_frame {
    size_t size;
    uint32_t pixels[];
};

static enum celltex_status begin_webp(struct ct_encoding *encoding)
{
    encoding->state = ct_calloc(1, sizeof(struct webp_frame) + rgba_frame_size(encoding->spec));
    return encoding->state ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static void write_webp_frame(const struct celltex_spec *spec, struct webp_frame *frame)
{
    /* A whole number that stays at -1 is not reported, and takes the encoder's default. */
    WebPConfig config;
    memset(&config, 0xff, sizeof config);
    ct_webp_prepare(&config, spec, frame->pixels);
#define SETTING(field)               \
    {                                \
        "webp." #field, config.field \
    }
    const struct {
        const char *name;
        double value;
    } settings[] = {SETTING(lossless),
                    SETTING(quality),
                    SETTING(method),
                    SETTING(segments),
                    SETTING(sns_strength),
                    SETTING(filter_strength),
                    SETTING(filter_sharpness),
                    SETTING(filter_type),
                    SETTING(autofilter),
                    SETTING(alpha_compression),
                    SETTING(alpha_filtering),
                    SETTING(alpha_quality),
                    SETTING(pass),
                    SETTING(preprocessing),
                    SETTING(partitions),
                    SETTING(partition_limit),
                    SETTING(low_memory),
                    SETTING(near_lossless),
                    SETTING(exact),
                    SETTING(use_sharp_yuv)};
    for (size_t i = 0; i < CT_COUNT(settings); i++) {
        if (settings[i].value >= 0)
            ct_host_number(settings[i].name, settings[i].value);
    }
    ct_host_write(frame->pixels, frame->size);
    frame->size = 0;
}

static enum celltex_status add_webp_band(const struct ct_encoding *encoding,
                                         const struct ct_painted *painted,
                                         struct ct_scratch *scratch, struct ct_chunk **piece)
{
    (void)piece;
    (void)scratch;
    struct webp_frame *frame = encoding->state;
    struct ct_painted rgba =
        ct_pixels_expand(encoding->shader, painted, (uint8_t *)frame->pixels + frame->size);
    frame->size += (size_t)rgba.rows * rgba.stride;
    if (frame->size == rgba_frame_size(encoding->spec))
        write_webp_frame(encoding->spec, frame);
    return CELLTEX_OK;
}

const struct ct_format ct_format_webp = {
    .name = "webp",
    .media_type = "image/webp",
    .has_pixels = true,
    .holds_image = true,
    .pads_pixels = true,
    .estimate = estimate_webp,
    .begin = begin_webp,
    .add_band = add_webp_band,
    .destroy = ct_free,
};

/* The frame is held twice, and the encoder keeps each coefficient twice, in two bytes. */
static struct ct_estimate estimate_jpeg(const struct celltex_spec *spec)
{
    size_t bytes = rgba_frame_size(spec);
    return (struct ct_estimate){.output_bytes = bytes,
                                .working_bytes = bytes * 6,
                                .finish_ms = (double)bytes * 80 / 1e6,
                                .row_step = 2};
}

/* The same tables and resolution as in the native file. The names are those of @jsquash/jpeg. */
static void report_jpeg_settings(const struct ct_shader *shader)
{
    enum { GREY = 1, YCBCR = 3, STANDARD_TABLES = 0 };
    ct_host_number("jpeg.quality", shader->spec->quality);
    ct_host_number("jpeg.baseline", true);
    ct_host_number("jpeg.progressive", false);
    ct_host_number("jpeg.quant_table", STANDARD_TABLES);
    ct_host_number("jpeg.color_space", ct_jpeg_is_grey(&shader->raster) ? GREY : YCBCR);
    ct_host_number("jpeg.auto_subsample", false);
    ct_host_number("jpeg.chroma_subsample", ct_jpeg_color_step(shader->spec));
}

static enum celltex_status add_jpeg_band(const struct ct_encoding *encoding,
                                         const struct ct_painted *painted,
                                         struct ct_scratch *scratch, struct ct_chunk **piece)
{
    (void)scratch;
    const struct ct_shader *shader = encoding->shader;
    size_t size = (size_t)shader->raster.width * (size_t)painted->rows * CT_CHANNELS;
    *piece = ct_chunk_create(size);
    if (!*piece)
        return CELLTEX_NO_MEMORY;
    struct ct_painted rgba = ct_pixels_expand(shader, painted, (*piece)->bytes);
    ct_jpeg_prepare(shader, &rgba);
    (*piece)->size = size;
    if (painted->band == 0)
        report_jpeg_settings(shader);
    return CELLTEX_OK;
}

const struct ct_format ct_format_jpeg = {
    .name = "jpeg",
    .media_type = "image/jpeg",
    .has_pixels = true,
    .pads_pixels = true,
    .estimate = estimate_jpeg,
    .add_band = add_jpeg_band,
};

void ct_codecs_describe(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    ct_host_number("png.channels", raster.channels);
    ct_host_number("png.colors", raster.indexed ? CT_PALETTE_SIZE : 0);
    ct_host_number("png.small", spec->compress == CT_COMPRESS_SMALL);
}
