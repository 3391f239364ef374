#include "image/webp_writer.h"

#include <errno.h>
#include <webp/encode.h>

void ct_webp_collect(const struct ct_shader *shader, int rows, const uint8_t *pixels, size_t stride,
                     uint32_t *argb)
{
    const struct ct_raster *raster = &shader->raster;
    for (int y = 0; y < rows; y++, pixels += stride) {
        const uint8_t *pixel = pixels;
        for (int x = 0; x < raster->width; x++, pixel += raster->channels) {
            const uint8_t *color = raster->indexed ? shader->palette[*pixel] : pixel;
            uint32_t alpha = raster->indexed || raster->channels == 4 ? color[CT_ALPHA] : 0xff;
            uint32_t rgb =
                !raster->indexed && raster->channels == 1
                    ? *pixel * 0x010101U
                    : (uint32_t)(color[CT_RED] << 16 | color[CT_GREEN] << 8 | color[CT_BLUE]);
            *argb++ = alpha << 24 | rgb;
        }
    }
}

static int on_progress(int percent, const WebPPicture *picture)
{
    (void)percent;
    return !ct_stop_due(picture->user_data);
}

static void configure(WebPConfig *config, int quality)
{
    config->lossless = quality == 100;
    /* For lossless files `quality` is the effort. Greater efforts cost far more than they save. */
    config->quality = config->lossless ? 20 : (float)quality;
    config->method = config->lossless ? 1 : 2;
    config->exact = 1; /* keep the colour under clear pixels, against dark fringes */
}

enum celltex_status ct_webp_encode(const struct ct_shader *shader, uint32_t *argb,
                                   const struct ct_stop *stop, struct ct_chunk **piece)
{
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigInit(&config) || !WebPPictureInit(&picture))
        return CELLTEX_FAILED;
    configure(&config, shader->spec->quality);

    WebPMemoryWriter file;
    WebPMemoryWriterInit(&file);
    picture.use_argb = 1;
    picture.argb = argb;
    picture.width = picture.argb_stride = shader->raster.width;
    picture.height = shader->raster.height;
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = &file;
    picture.progress_hook = on_progress;
    picture.user_data = (void *)stop;
    /* libwebp carries on after some failed allocations, and returns another file. */
    errno = 0;
    bool encoded = WebPEncode(&config, &picture) && errno != ENOMEM;
    *piece = encoded ? ct_chunk_copy(file.mem, file.size) : NULL;
    WebPEncodingError error = picture.error_code;
    WebPPictureFree(&picture);
    WebPMemoryWriterClear(&file);

    if (*piece)
        return CELLTEX_OK;
    if (error == VP8_ENC_ERROR_USER_ABORT)
        return CELLTEX_CANCELLED;
    /* A write into memory, too, fails only for want of it. */
    bool no_memory =
        error <= VP8_ENC_ERROR_BITSTREAM_OUT_OF_MEMORY || error == VP8_ENC_ERROR_BAD_WRITE;
    return no_memory ? CELLTEX_NO_MEMORY : CELLTEX_FAILED;
}
