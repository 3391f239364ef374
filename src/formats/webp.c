/* WebP. The encoder needs the whole picture, so bands are collected first: as YUV planes for an
 * opaque lossy file, and otherwise as ARGB. The frames of an animation are encoded as stills, each
 * by the worker that paints it, and joined at the end. */
#include "formats/format.h"
#include "formats/webp_animation.h"
#include "formats/webp_planes.h"

/* What the encoder allocates for the smallest picture. */
#define LEAST_ENCODER_BYTES (768 * CT_KIB)

struct frame {
    /* While it is painted, one of these two. */
    struct ct_webp_planes *planes;
    uint32_t *argb;
    struct ct_chunk *still; /* once it is encoded */
};

static bool uses_planes(const struct celltex_spec *spec)
{
    return !ct_webp_is_lossless(spec) && ct_raster_of(spec).opaque;
}

/* For each pixel of the noisiest pictures, beside the picture itself. The benchmark's part `memory`
 * checks the bytes. */
struct pixel_cost {
    size_t bytes;
    double ns;
};

static struct pixel_cost pixel_cost_of(const struct celltex_spec *spec)
{
    if (ct_webp_is_lossless(spec))
        return (struct pixel_cost){28, 250};
    /* The lossless encoder runs too, on the alpha plane. */
    if (!ct_raster_of(spec).opaque)
        return (struct pixel_cost){36, 300};
    /* For a low-contrast picture the encoder keeps every coefficient until the end. */
    return (struct pixel_cost){spec->quality > 90 ? 24 : 12, 70};
}

/* The lossy encoder works in whole blocks of 16 by 16. */
static size_t padded_pixels(const struct celltex_spec *spec)
{
    return ct_round_up((size_t)celltex_spec_width(spec), 16) *
           ct_round_up((size_t)celltex_spec_height(spec), 16);
}

static size_t encoder_bytes(const struct celltex_spec *spec)
{
    return LEAST_ENCODER_BYTES + padded_pixels(spec) * pixel_cost_of(spec).bytes;
}

static size_t argb_bytes(const struct celltex_spec *spec)
{
    return (size_t)celltex_spec_width(spec) * (size_t)celltex_spec_height(spec) * sizeof(uint32_t);
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t picture = uses_planes(spec) ? ct_webp_planes_bytes(spec) : argb_bytes(spec);
    double ns = 1e5 + (double)padded_pixels(spec) * pixel_cost_of(spec).ns;
    return (struct ct_estimate){.output_bytes =
                                    2 * CT_KIB + raster.row_size * (size_t)raster.height,
                                .working_bytes = picture + encoder_bytes(spec),
                                .held_bytes = argb_bytes(spec),
                                .finish_ms = ns / 1e6,
                                .row_step = 2};
}

static bool allocate_pixels(const struct ct_encoding *encoding, struct frame *frame)
{
    if (uses_planes(encoding->spec))
        frame->planes = ct_webp_planes_create(encoding);
    else
        frame->argb = ct_alloc(argb_bytes(encoding->spec));
    return frame->planes || frame->argb;
}

static void free_pixels(struct frame *frame)
{
    ct_free(frame->planes);
    ct_free(frame->argb);
    frame->planes = NULL;
    frame->argb = NULL;
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    struct frame *frames = encoding->state = ct_calloc(CT_MAX_FRAMES, sizeof *frames);
    return frames && allocate_pixels(encoding, frames) ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static void destroy(void *state)
{
    struct frame *frames = state;
    for (int i = 0; i < CT_MAX_FRAMES; i++) {
        free_pixels(&frames[i]);
        ct_chunk_free(frames[i].still);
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

static enum celltex_status run_encoder(const struct ct_encoding *encoding, struct frame *frame,
                                       struct ct_chunk **piece)
{
    const struct ct_shader *shader = encoding->shader;
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigInit(&config) || !WebPPictureInit(&picture))
        return CELLTEX_FAILED;
    if (frame->argb)
        ct_webp_prepare(&config, shader->spec, frame->argb);
    else if (!ct_webp_planes_finish(frame->planes, &config, &picture))
        return CELLTEX_NO_MEMORY;
    if (ct_stopped())
        return CELLTEX_CANCELLED;

    WebPMemoryWriter file;
    WebPMemoryWriterInit(&file);
    picture.use_argb = frame->argb != NULL;
    picture.argb = frame->argb;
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
static enum celltex_status encode(const struct ct_encoding *encoding, struct frame *frame,
                                  struct ct_chunk **piece)
{
    size_t bytes = encoder_bytes(encoding->spec);
    if (!ct_charge(bytes))
        return CELLTEX_NO_MEMORY;
    enum celltex_status status = run_encoder(encoding, frame, piece);
    ct_refund(bytes);
    free_pixels(frame);
    return status;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    (void)piece;
    struct frame *frame = (struct frame *)encoding->state + painted->frame;
    if (!frame->planes && !frame->argb && !allocate_pixels(encoding, frame))
        return CELLTEX_NO_MEMORY;
    if (frame->argb)
        collect(encoding->shader, painted, frame->argb);
    else if (!ct_webp_planes_add(frame->planes, encoding->shader, painted, scratch))
        return CELLTEX_NO_MEMORY;
    bool is_whole = encoding->spec->frames > 1 && painted->band + 1 == encoding->bands;
    return is_whole ? encode(encoding, frame, &frame->still) : CELLTEX_OK;
}

static enum celltex_status finish(const struct ct_encoding *encoding, struct ct_chunk **piece)
{
    struct frame *frames = encoding->state;
    if (encoding->spec->frames == 1)
        return encode(encoding, frames, piece);
    struct ct_chunk *stills[CT_MAX_FRAMES];
    for (int i = 0; i < CT_MAX_FRAMES; i++) {
        stills[i] = frames[i].still;
        frames[i].still = NULL;
    }
    return ct_webp_animate(encoding->spec, stills, piece);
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
