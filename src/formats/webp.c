/* WebP. The encoder needs the whole picture, so bands are collected first. The frames of an
 * animation are encoded as stills, each by the worker that paints it, and joined at the end. */
#include "formats/format.h"
#include "formats/webp_animation.h"
#include "formats/webp_config.h"

struct frames {
    uint32_t *argb[CT_MAX_FRAMES];          /* while it is painted */
    struct ct_chunk *stills[CT_MAX_FRAMES]; /* once it is encoded */
};

/* For each pixel of the noisiest pictures, our own 4 bytes included. The benchmark's part `memory`
 * checks the bytes. */
struct pixel_cost {
    size_t bytes;
    double ns;
};

static struct pixel_cost pixel_cost_of(const struct celltex_spec *spec, bool translucent)
{
    if (ct_webp_is_lossless(spec))
        return (struct pixel_cost){32, 250};
    /* The lossless encoder runs too, on the alpha plane. */
    if (translucent)
        return (struct pixel_cost){40, 300};
    /* For a low-contrast picture the encoder keeps every coefficient until the end. */
    return (struct pixel_cost){spec->quality > 90 ? 28 : 16, 70};
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t pixels = (size_t)raster.width * (size_t)raster.height;
    struct pixel_cost cost = pixel_cost_of(spec, !raster.opaque);
    return (struct ct_estimate){.output_bytes = raster.row_size * (size_t)raster.height,
                                .working_bytes = pixels * cost.bytes,
                                .held_bytes = pixels * sizeof(uint32_t),
                                .finish_ms = (double)pixels * cost.ns / 1e6};
}

static enum celltex_status allocate_pixels(const struct ct_encoding *encoding, int frame)
{
    struct frames *frames = encoding->state;
    struct ct_raster raster = ct_raster_of(encoding->spec);
    frames->argb[frame] = ct_alloc((size_t)raster.width * (size_t)raster.height * sizeof(uint32_t));
    return frames->argb[frame] ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    encoding->state = ct_calloc(1, sizeof(struct frames));
    return encoding->state ? allocate_pixels(encoding, 0) : CELLTEX_NO_MEMORY;
}

static void destroy(void *state)
{
    struct frames *frames = state;
    for (int frame = 0; frame < CT_MAX_FRAMES; frame++) {
        ct_free(frames->argb[frame]);
        ct_chunk_free(frames->stills[frame]);
    }
    ct_free(frames);
}

/* Converts the band to 0xAARRGGBB, in its place in the whole picture. */
static void collect(const struct ct_shader *shader, const struct ct_painted *painted,
                    uint32_t *argb)
{
    const struct ct_raster *raster = &shader->raster;
    argb += (size_t)painted->y * (size_t)raster->width;
    const uint8_t *pixels = painted->pixels;
    for (int y = 0; y < painted->rows; y++, pixels += painted->stride) {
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
    (void)picture;
    return !ct_stopped();
}

/* When a certain allocation fails, libwebp before 1.3.1 reports success, with the lossless stream
 * (the picture, or a lossy picture's alpha) cut short. Its statistics then do not add up. errno
 * cannot tell, since a malloc that succeeds may set it too. */
static bool is_cut_short(const WebPAuxStats *stats, bool lossless)
{
    /* A lossless picture's size counts 25 bytes of headers, and is padded to be even. */
    int parts = stats->lossless_hdr_size + stats->lossless_data_size;
    int whole = lossless ? (25 + parts + 1) / 2 * 2 : parts;
    return stats->lossless_size > 0 && (parts == 0 || stats->lossless_size != whole);
}

static enum celltex_status run_encoder(const struct ct_encoding *encoding, uint32_t *argb,
                                       struct ct_chunk **piece)
{
    const struct ct_shader *shader = encoding->shader;
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigInit(&config) || !WebPPictureInit(&picture))
        return CELLTEX_FAILED;
    ct_webp_prepare(&config, shader->spec, argb);

    WebPMemoryWriter file;
    WebPMemoryWriterInit(&file);
    picture.use_argb = 1;
    picture.argb = argb;
    picture.width = picture.argb_stride = shader->raster.width;
    picture.height = shader->raster.height;
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = &file;
    picture.progress_hook = on_progress;
    WebPAuxStats stats = {0};
    picture.stats = WebPGetEncoderVersion() < 0x010301 ? &stats : NULL;
    bool encoded = WebPEncode(&config, &picture) && !is_cut_short(&stats, config.lossless);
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

/* libwebp takes no allocator, so the most that it can use is charged while it runs. */
static enum celltex_status encode(const struct ct_encoding *encoding, uint32_t *argb,
                                  struct ct_chunk **piece)
{
    struct ct_estimate file = estimate(encoding->spec);
    size_t bytes = file.working_bytes - file.held_bytes;
    if (!ct_charge(bytes))
        return CELLTEX_NO_MEMORY;
    enum celltex_status status = run_encoder(encoding, argb, piece);
    ct_refund(bytes);
    return status;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)scratch;
    (void)piece;
    struct frames *frames = encoding->state;
    int frame = painted->frame;
    if (!frames->argb[frame] && allocate_pixels(encoding, frame) != CELLTEX_OK)
        return CELLTEX_NO_MEMORY;
    collect(encoding->shader, painted, frames->argb[frame]);
    if (encoding->spec->frames == 1 || painted->band + 1 < encoding->bands)
        return CELLTEX_OK;
    enum celltex_status status = encode(encoding, frames->argb[frame], &frames->stills[frame]);
    ct_free(frames->argb[frame]);
    frames->argb[frame] = NULL;
    return status;
}

static enum celltex_status finish(const struct ct_encoding *encoding, struct ct_chunk **piece)
{
    struct frames *frames = encoding->state;
    if (encoding->spec->frames > 1)
        return ct_webp_animate(encoding->spec, frames->stills, piece);
    return encode(encoding, frames->argb[0], piece);
}

const struct ct_format ct_format_webp = {
    .name = "webp",
    .media_type = "image/webp",
    .has_pixels = true,
    .holds_image = true,
    .estimate = estimate,
    .begin = begin,
    .add_band = add_band,
    .finish = finish,
    .destroy = destroy,
};
